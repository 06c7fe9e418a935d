# Yu and Zhang (2014), Table 2.
f1: {name: sphere, start: [-100, 50]}
f2: {name: schwefel-2.22, start: [-10, 5]}
f3: {name: rosenbrock, bounds: [-10, 10]}
f4: {name: quartic, start: [-1.28, 0.64], added_noise: 1}
f5: {name: schwefel}
f6: {name: rastrigin, start: [-5.12, 2]}
f7: {name: ackley, start: [-32, 16]}
f8: {name: griewank, start: [-600, 200]}
f9: {name: penalized-1, start: [-50, 25]}
f10: {name: penalized-2, start: [-50, 25]}
f11: {name: schwefel, rotate: salomon, angle: 0.1, pivot: 420.96}
f12: {name: rastrigin, start: [-5.12, 2], rotate: salomon, angle: 0.1}
f13: {name: ackley, start: [-32, 16], rotate: salomon, angle: 0.1}
f14: {name: griewank, start: [-600, 200], rotate: salomon, angle: 0.1}
