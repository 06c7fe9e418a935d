# ACLPSO paper, the reading `frozen`: frozen particles in CLPSO, ACLPSO-3 and ACLPSO with nu = 0.05.
seed: 1
runs: 25
budget: 2e5
dimensions: [30]
algorithms:
  - {name: aclpso, accept_ties: true, skip_forced: 0.01, s: [1.1, 0.1], nu: 0.05}
  - {name: clpso, accept_ties: true, skip_forced: 0.01}
  - name: aclpso-3
    accept_ties: true
    skip_forced: 0.01
    s: 1.1
    only: [aclpso/f5, aclpso/f6, aclpso/f7, aclpso/f8, aclpso/f9, aclpso/f10, aclpso/f11,
           aclpso/f13, aclpso/f14, aclpso/f15]
  - name: aclpso-3
    accept_ties: true
    skip_forced: 0.01
    s: 0.1
    only: [aclpso/f1, aclpso/f2, aclpso/f3, aclpso/f4, aclpso/f12, aclpso/f16]
functions:
  - aclpso
