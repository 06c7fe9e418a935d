# ECLPSO paper, Table 9: the standard deviation of the perturbation.
seed: 1
runs: 25
budget: 2e5
dimensions: [30]
algorithms:
  - {name: eclpso, eta_sd: [0.8, 0.7, 0.65, 0.6]}
functions: [eclpso/f1]
