# PSO-DLP paper, the reading `generations`: Table 3.
seed: 1
runs: 30
budget: 4e6
dimensions: [30]
algorithms:
  - {name: pso-dlp, stagnation_limit: [10, 20, 30, 40, 50, 60, 70, 80, 90, 100]}
functions:
  [psodlp/f1, psodlp/f4, psodlp/f7, psodlp/f8, psodlp/f10, psodlp/f12, psodlp/f14, psodlp/f17]
