# SLPSO paper, Tables 6 to 9 and Figures 6 and 7: nine algorithms on 26 functions.
seed: 1
runs: 30
budget: 3e5
dimensions: [30]
# The rivals have the settings of Liang's programs, which fit the published costs better than the
# paper's own Table 3 does.
algorithms:
  - {name: slpso, label: SLPSO}
  - {name: clpso-liang, label: CLPSO, swarm_size: 50}
  - {name: pso-w, label: PSO-w, swarm_size: 50}
  - {name: fips, label: wFIPS-PSO, swarm_size: 50}
  - {name: fdr-pso, label: FDR-PSO, swarm_size: 50}
  - {name: pso-cf-local, label: PSO-cf-local, swarm_size: 50}
  - {name: pso-cf, label: PSO-cf, swarm_size: 50}
  - {name: pso-cl-pbest, label: PSO-CL-pbest, swarm_size: 50}
  - {name: cpso-h-liang, label: CPSO-H}
functions:
  - slpso
