# ACLPSO paper, Table 7: other swarm sizes and other values of s and nu.
seed: 1
runs: 25
budget: 2e5
dimensions: [30]
algorithms:
  - {name: aclpso, s: 0.1, nu: [0.1, 0.2], only: [aclpso/f3, aclpso/f12]}
  - {name: aclpso, s: [0.3, 0.9], nu: 0.3, only: [aclpso/f4, aclpso/f14]}
  - {name: aclpso, swarm_size: 20, s: 0.1, nu: 0.3, only: aclpso/f4}
  - {name: aclpso, swarm_size: 20, s: 1.1, nu: 0.3, only: aclpso/f14}
functions: [aclpso/f3, aclpso/f4, aclpso/f12, aclpso/f14]
