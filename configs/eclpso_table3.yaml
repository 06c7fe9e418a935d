# ECLPSO paper, Tables 3 to 6 and 8: nine algorithms on fourteen functions.
seed: 1
runs: 25
budget: 2e5
dimensions: [30]
algorithms:
  - clpso
  - eclpso-1
  - eclpso-2
  - eclpso-3
  - eclpso-4
  - eclpso
  # The paper quotes these three from Zhan et al. (2011), for the unrotated functions only.
  - name: olpso-g
    only: &unrotated
      [eclpso/f1, eclpso/f2, eclpso/f3, eclpso/f4, eclpso/f5,
       eclpso/f6, eclpso/f7, eclpso/f8, eclpso/f9, eclpso/f10]
  - {name: olpso-l, only: *unrotated}
  - {name: spso-2007, only: *unrotated}
functions:
  - eclpso
