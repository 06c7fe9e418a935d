# Fan and Jen (2019), Table 1. Each run has a new rotation, about the origin.
f1: {name: rosenbrock-pairwise}
f1-rotated: {name: rosenbrock-pairwise, rotate: salomon, pivot: 0}
f2: {name: schwefel-1.2}
f2-rotated: {name: schwefel-1.2, rotate: salomon}
f3: {name: ackley, bounds: [-30, 30]}
f3-rotated: {name: ackley, bounds: [-30, 30], rotate: salomon}
f4: {name: rastrigin}
f4-rotated: {name: rastrigin, rotate: salomon}
f5: {name: griewank}
f5-rotated: {name: griewank, rotate: salomon}
