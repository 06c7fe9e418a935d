# ECLPSO paper, the reading `spso-2006`: SPSO never drops the social term.
seed: 1
runs: 25
budget: 2e5
dimensions: [30]
algorithms:
  - {name: spso-2007, always_social: true}
functions:
  [eclpso/f1, eclpso/f2, eclpso/f3, eclpso/f4, eclpso/f5,
   eclpso/f6, eclpso/f7, eclpso/f8, eclpso/f9, eclpso/f10]
