# EPS-PSO paper: two readings of the method, with the optimum where the paper has it and shifted.
seed: 1
runs: 50
budget: 2e5
dimensions: [30]
algorithms:
  - eps-pso
  - {name: eps-pso-half-box, label: half-box}
functions:
  - {name: epspso/f1, label: Rosenbrock, shift: &shifts [none, random]}
  - {name: epspso/f2, label: Quadric, shift: *shifts}
  - {name: epspso/f3, label: Ackley, shift: *shifts}
  - {name: epspso/f4, label: Rastrigin, shift: *shifts}
  - {name: epspso/f5, label: Griewank, shift: *shifts}
