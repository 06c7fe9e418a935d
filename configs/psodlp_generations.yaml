# PSO-DLP paper, Table 7, with its "1e5 evaluations" read as generations of 40 particles.
seed: 1
runs: 30
budget: 4e6
dimensions: [30]
algorithms:
  - {name: pso-dlp, label: PSO-DLP}
  - {name: pso-w, label: PSO-W}
  - {name: pso-uel, label: PSO-UEL}
  - {name: pso-eel, label: PSO-EEL}
functions:
  - psodlp
