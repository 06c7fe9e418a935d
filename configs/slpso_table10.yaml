# SLPSO paper, Tables 10 to 12: economic load dispatch with 10 to 160 units.
seed: 1
runs: 100
algorithms:
  - {name: slpso, label: SLPSO}
  - {name: de, label: DE, only: slpso/eld10}
  - {name: rga, label: RGA, only: slpso/eld10}
  - {name: pso-w, label: PSO, swarm_size: 50, only: slpso/eld10}
  - {name: cga-mu, label: CGA-MU}
  - {name: iga-mu, label: IGA-MU}
# The paper gives no budget. This is the 10,000 evaluations a dimension of its other experiments.
functions:
  - {name: slpso/eld10, budget: 1e5}
  - {name: slpso/eld20, budget: 2e5}
  - {name: slpso/eld40, budget: 4e5}
  - {name: slpso/eld80, budget: 8e5}
  - {name: slpso/eld160, budget: 16e5}
