citation: >-
  Yu and Qiao, Enhanced comprehensive learning particle swarm optimization with dimensional
  independent and adaptive parameters, Computational Intelligence and Neuroscience, 2021
runs: 25
budget: 200000
dimension: 30
values: best
suite: aclpso
# This quoted column has 21.8 on f10, whose bias is 390, and 7.34e-10 on f12, whose bias is -450.
error_columns: [ALC-GPSO]
# Its SD on f6 needs 30 runs, and the paper does not say how many its source made.
quoted_columns: [ALC-GPSO]
method: ACLPSO
variants: [ACLPSO-1, ACLPSO-2, ACLPSO-3]
main_tables: [4]
algorithms:
  AGPSO: {name: apso}
  FLGPSO-QIW: {name: flpso-qiw}
  ALC-GPSO: {name: alc-pso}
readings:
  frozen:
    summary: >-
      Frozen particles. A value equal to the personal best replaces it and is no failure, and the
      forced exemplar is left out with probability 0.01. Such a particle comes to rest for good.
      It applies only to CLPSO, ACLPSO-3 and ACLPSO with nu = 0.05; elsewhere it gains nothing.
    basis: fitted
    fitted_to: {functions: [f1]}
    configs: [aclpso_frozen_particles, aclpso_frozen_particles_table8]
    columns: [ACLPSO, ACLPSO-3, CLPSO]
    only_with: {nu: 0.05}
    parameters: {accept_ties: true, skip_forced: 0.01}
  open-walls:
    summary: A particle of ALC-PSO that leaves the box flies on unevaluated, and is not clamped.
    basis: fitted
    fitted_to: {statistics: [mean]}
    configs: [aclpso_open_walls]
    columns: [ALC-GPSO]
    parameters: {boundary: skip}
  rotations:
    summary: >-
      OLPSO-L's column is quoted from Zhan et al. (2011), who draw a new rotation for each run.
    basis: sourced
    configs: [aclpso_random_rotations]
    columns: [OLPSO-L]
    functions: {f13: &random {angle: null}, f14: *random, f15: *random, f16: *random}
tables:
  2:
    title: Mean and SD of ACLPSO for each pair of s and nu
    config: aclpso_table2
    columns: [setting]
    bold: mean
    note: &f6 "f6 is run with round(2x)/2 as a division of integers, which fits the published cells."
  3:
    title: Exploitation valid dimensions (EVDs) of ACLPSO for each pair of s and nu
    config: aclpso_table2
    columns: [setting]
    note: *f6
  4:
    title: Mean and SD of ACLPSO with the paper's best pair for each function, and of other variants
    config: aclpso_table2
    rows: [problem, lead_setting, statistic]
    bold: mean
    note: *f6
  5:
    title: Two-tailed p values, ACLPSO with the best pair against ECLPSO
    config: aclpso_table2
    rows: [problem, setting]
    columns: [statistic]
    note: "b: significant at 0.05."
  6:
    title: Execution times
    config: aclpso_table2
    note: Times depend on the machine and its load. The paper's are of Java on a 2.6 GHz laptop.
  7:
    title: ACLPSO with other settings
    config: aclpso_table7
    rows: [problem, setting]
    columns: [statistic]
  8:
    title: CLPSO with 500,000 evaluations
    config: aclpso_table8
    rows: [problem, setting]
    columns: [statistic]
