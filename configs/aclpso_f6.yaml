# ACLPSO paper: its f6 as printed, beside the form that fits its results.
seed: 1
runs: 25
budget: 2e5
dimensions: [30]
algorithms:
  - clpso
  - {name: aclpso, s: [1.1, 0.1], nu: [0.05, 0.3]}
functions:
  - {name: rastrigin-noncontinuous, label: f6 as printed, start: [-5.12, 2]}
  - {name: aclpso/f6, label: f6 truncated}
