# ECLPSO paper, Table 10: the inertia weight under perturbation.
seed: 1
runs: 25
budget: 2e5
dimensions: [30]
algorithms:
  - {name: eclpso, w_pbe: [linear, 0.6, 0.55, 0.5, 0.45, 0.4]}
functions: [eclpso/f1]
