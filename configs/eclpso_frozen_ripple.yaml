# ECLPSO paper, the reading `ripple`: frozen particles on f10 with the tenfold ripple of f9.
seed: 1
runs: 25
budget: 2e5
dimensions: [30]
algorithms:
  - {name: clpso, accept_ties: true, skip_forced: 0.01}
  - {name: eclpso-1, accept_ties: true, skip_forced: 0.01}
  - {name: eclpso-2, accept_ties: true, skip_forced: 0.01}
functions:
  - {name: penalized-2-10, start: [-50, 25]}
