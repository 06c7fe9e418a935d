# Yu and Qiao (2021), Table 1. Its rotations multiply a row vector, hence `transpose`.
f1: {name: sphere, start: [-100, 50]}
f2: {name: schwefel-2.22, start: [-10, 5]}
f3: {name: rosenbrock, bounds: [-10, 10]}
f4: {name: schwefel-1.2, start: [-100, 50]}
f5: {name: rastrigin, start: [-5.12, 2]}
# The published results fit this form, and not `rastrigin-noncontinuous`, which is the printed one.
f6: {name: rastrigin-truncated, start: [-5.12, 2]}
f7: {name: ackley, start: [-32, 20]}
f8: {name: griewank, start: [-600, 200]}
f9: {name: schwefel}
f10: {name: rosenbrock, bounds: [-100, 100], shift: cec2005-f6, bias: 390}
f11: {name: griewank, shift: cec2005-f7}
f12: {name: schwefel-1.2, shift: cec2005-f2, bias: -450}
f13: {name: rastrigin, start: [-5.12, 2], <<: &rotated {rotate: salomon, angle: 0.1, transpose: true}}
f14: {name: schwefel, pivot: 420.96, <<: *rotated}
f15: {name: griewank, start: [-600, 200], <<: *rotated}
f16: {name: ackley, shift: cec2005-f8-stored, <<: *rotated}
