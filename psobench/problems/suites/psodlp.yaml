# Shen et al. (2016), Table 1. F19 and F20 have no formula there; they are CEC 2005's F8 and F10.
f1: {name: sphere, target: 1.0e-6}
f2: {name: schwefel-1.2, target: 1.0e-6}
f3: {name: quartic, added_noise: 1, target: 1.0e-2}
f4: {name: rosenbrock, bounds: [-10, 10], target: 1.0e-2}
f5: {name: ackley, bounds: [-32.768, 32.768], target: 1.0e-6}
f6: {name: griewank, target: 1.0e-6}
f7: {name: rastrigin, target: 1.0e-6}
f8: {name: rastrigin-noncontinuous, target: 1.0e-6}
f9: {name: expanded-schaffer, target: 1.0e-6}
f10: {name: rosenbrock, bounds: [-10, 10], pivot: 0, <<: &rotated {rotate: liang, target: 10}}
f11: {name: ackley, bounds: [-32.768, 32.768], <<: *rotated}
f12: {name: griewank, <<: *rotated}
f13: {name: rastrigin, <<: *rotated}
f14: {name: rastrigin-noncontinuous, <<: *rotated}
f15: {name: sphere, bias: -450, <<: &shifted {shift: random, target: 1.0e-6}}
f16: {name: rosenbrock, bounds: [-10, 10], bias: 390, <<: *shifted}
f17: {name: rastrigin, bias: -330, <<: *shifted}
f18: {name: rastrigin-noncontinuous, bias: -330, <<: *shifted}
f19: {name: ackley, bounds: [-32.76, 32.76], shift: cec2005-f8, rotate: cec2005-f8, bias: -140, target: 1.0e-6}
f20: {name: rastrigin, shift: cec2005-f9, rotate: cec2005-f10, bias: -330, target: 1.0e-6}
