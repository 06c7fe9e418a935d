# SLPSO paper, Figure 1: the potential search range along a run.
seed: 1
runs: 30
budget: 3e5
dimensions: [30]
algorithms:
  - {name: slpso, label: SLPSO, track_range: true}
  - {name: clpso-liang, label: CLPSO, swarm_size: 50, track_range: true}
  - {name: pso-w, label: PSO, swarm_size: 50, track_range: true}
functions: [slpso/f1, slpso/f8]
