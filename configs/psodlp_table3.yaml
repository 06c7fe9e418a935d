# PSO-DLP paper, Table 3: the stagnation limit L.
seed: 1
runs: 30
budget: 1e5
dimensions: [30]
algorithms:
  - {name: pso-dlp, stagnation_limit: [10, 20, 30, 40, 50, 60, 70, 80, 90, 100]}
functions:
  [psodlp/f1, psodlp/f4, psodlp/f7, psodlp/f8, psodlp/f10, psodlp/f12, psodlp/f14, psodlp/f17]
