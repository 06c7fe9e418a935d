citation: >-
  Yu and Zhang, Enhanced comprehensive learning particle swarm optimization,
  Applied Mathematics and Computation 242, 2014
runs: 25
budget: 200000
dimension: 30
values: best
suite: eclpso
method: ECLPSO
variants: [ECLPSO-1, ECLPSO-2, ECLPSO-3, ECLPSO-4]
main_tables: [3, 4]
algorithms:
  SPSO: {name: spso-2007}
readings:
  frozen:
    summary: >-
      Frozen particles. A value equal to the personal best replaces it and is no failure, and the
      forced exemplar is left out with probability 0.01. Such a particle comes to rest for good.
      It applies only to the columns without perturbation; in the others it breaks more than it mends.
    basis: fitted
    fitted_to: {functions: [f1]}
    configs: [eclpso_frozen_particles]
    columns: [CLPSO, ECLPSO-1, ECLPSO-2]
    parameters: {accept_ties: true, skip_forced: 0.01}
  ripple:
    summary: >-
      Frozen particles, and the sum of f10 has 1 + 10 sin^2, as that of f9 does, where 1 + sin^2
      is printed. Neither change is enough for f10 by itself.
    basis: fitted
    fitted_to: {functions: [f10]}
    configs: [eclpso_frozen_ripple]
    columns: [CLPSO, ECLPSO-1, ECLPSO-2]
    parameters: {accept_ties: true, skip_forced: 0.01}
    functions:
      f10: {name: penalized-2-10, start: [-50, 25]}
  spso-2006:
    summary: >-
      A particle of SPSO that is its own best informant keeps the social term, as in the
      standard of 2006.
    basis: fitted
    fitted_to: {functions: [f1, f2, f3, f9]}
    configs: [eclpso_spso_2006]
    columns: [SPSO]
    parameters: {always_social: true}
tables:
  3:
    title: Mean and SD on the unimodal and multimodal functions
    config: eclpso_table3
    bold: mean
  4:
    title: Mean and SD on the rotated functions
    config: eclpso_table3
    bold: mean
  5:
    title: Worst, median and best results
    config: eclpso_table3
    rows: [problem]
    columns: [algorithm, statistic]
  6:
    title: Mean number of exploitation valid dimensions (EVDs)
    config: eclpso_table3
    rows: [algorithm]
    columns: [problem]
  7:
    title: ECLPSO-1 and ECLPSO-4 with other values of L_max
    config: eclpso_table7
    rows: [algorithm, setting, problem]
    columns: [statistic]
  8:
    title: Two-tailed t values, CLPSO against ECLPSO
    config: eclpso_table3
    rows: [statistic]
    columns: [problem]
    note: "b: significant at 0.05. A positive t favours ECLPSO."
  9:
    title: ECLPSO on f1 with other standard deviations of eta
    config: eclpso_table9
    rows: [statistic]
    columns: [setting]
  10:
    title: ECLPSO on f1 with other inertia weights under perturbation
    config: eclpso_table10
    rows: [statistic]
    columns: [setting]
