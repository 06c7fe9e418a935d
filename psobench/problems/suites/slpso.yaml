# Wang et al. (2011), Tables 4 and 5. The paper gives no ranges, shifts, matrices or biases.
f1: {name: sphere, <<: &shifted {shift: random, target: 1.0e-5}}
f2: {name: schwefel-1.2, <<: *shifted}
f3: {name: schwefel-2.22, <<: *shifted}
f4: {name: schwefel-2.21, <<: *shifted}
f5: {name: rosenbrock, bounds: [-100, 100], <<: *shifted}
f6: {name: ackley, <<: *shifted}
f7: {name: griewank, <<: *shifted}
f8: {name: rastrigin, <<: *shifted}
f9: {name: rastrigin-noncontinuous, <<: *shifted}
f10: {name: penalized-1, <<: *shifted}
f11: {name: penalized-2, <<: *shifted}
f12: {name: rosenbrock, bounds: [-100, 100], scale: 100, <<: *shifted}
f13: {name: rastrigin, scale: 10, <<: *shifted}
f14: {name: rastrigin, scale: 100, <<: *shifted}
f15: {name: schwefel-1.2, relative_noise: 0.4, <<: *shifted}
f16: {name: sphere, <<: &rotated {rotate: haar, <<: *shifted}}
f17: {name: tablet, <<: *rotated}
f18: {name: ellipse, <<: *rotated}
f19: {name: different-powers, <<: *rotated}
f20: {name: schwefel-2.21, <<: *rotated}
f21: {name: rosenbrock, bounds: [-100, 100], <<: *rotated}
f22: {name: ackley, <<: *rotated}
f23: {name: griewank, <<: *rotated}
f24: {name: rastrigin, <<: *rotated}
f25: {name: schwefel-1.2, relative_noise: 0.4, <<: *rotated}
f26: {name: quartic, added_noise: 1, <<: *rotated}
# Section 6. These are not part of the suite `slpso`, as each has its own dimension.
eld10: {name: dispatch}
eld20: {name: dispatch, units: 20}
eld40: {name: dispatch, units: 40}
eld80: {name: dispatch, units: 80}
eld160: {name: dispatch, units: 160}
