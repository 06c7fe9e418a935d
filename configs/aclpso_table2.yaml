# ACLPSO paper, Tables 2 to 6: the grid of s and nu, the ablations, and six other algorithms.
seed: 1
runs: 25
budget: 2e5
dimensions: [30]
algorithms:
  - {name: aclpso, s: [1.1, 0.1], nu: [0.05, 0.3]}
  # Each ablation takes the pair that the paper found best for the function (its section 5.2).
  - {name: aclpso-1, s: 1.1, nu: 0.05, only: &first [aclpso/f5, aclpso/f9, aclpso/f10]}
  - name: aclpso-1
    s: 1.1
    nu: 0.3
    only: &second [aclpso/f6, aclpso/f7, aclpso/f8, aclpso/f11, aclpso/f13, aclpso/f14, aclpso/f15]
  - {name: aclpso-1, s: 0.1, nu: 0.05, only: &third [aclpso/f3]}
  - name: aclpso-1
    s: 0.1
    nu: 0.3
    only: &fourth [aclpso/f1, aclpso/f2, aclpso/f4, aclpso/f12, aclpso/f16]
  - {name: aclpso-2, s: 1.1, nu: 0.05, only: *first}
  - {name: aclpso-2, s: 1.1, nu: 0.3, only: *second}
  - {name: aclpso-2, s: 0.1, nu: 0.05, only: *third}
  - {name: aclpso-2, s: 0.1, nu: 0.3, only: *fourth}
  - name: aclpso-3
    s: 1.1
    only: [aclpso/f5, aclpso/f6, aclpso/f7, aclpso/f8, aclpso/f9, aclpso/f10, aclpso/f11,
           aclpso/f13, aclpso/f14, aclpso/f15]
  - name: aclpso-3
    s: 0.1
    only: [aclpso/f1, aclpso/f2, aclpso/f3, aclpso/f4, aclpso/f12, aclpso/f16]
  - clpso
  - eclpso
  - olpso-l
  - apso
  - flpso-qiw
  - alc-pso
functions:
  # aclpso/f6 is not the function as printed, but the form that fits the published results.
  # aclpso_f6.yaml runs the two side by side.
  - aclpso
