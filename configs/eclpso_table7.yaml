# ECLPSO paper, Table 7: a fixed, large L_max.
seed: 1
runs: 25
budget: 2e5
dimensions: [30]
algorithms:
  - {name: eclpso-1, l_max: 0.75, only: eclpso/f5}
  - {name: eclpso-4, l_max: 0.75, l_max_initial: 0.3, only: eclpso/f6}
functions: [eclpso/f5, eclpso/f6]
