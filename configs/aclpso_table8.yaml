# ACLPSO paper, Table 8: CLPSO with a larger budget.
seed: 1
runs: 25
budget: 5e5
dimensions: [30]
algorithms:
  - {name: clpso, swarm_size: [40, 80]}
functions: [aclpso/f1, aclpso/f2]
