"""The most that a config may ask for. Each is far above real use; docs/config.md lists them."""

CONFIG_BYTES = 1_000_000
CONFIG_DEPTH = 20
CONFIG_VALUES = 100_000  # after aliases are expanded
JOBS = 1_000_000
WORKERS = 1_024  # processes on one machine
CELLS = 50_000
ENTRIES = 10_000  # algorithms, or functions, after grids are expanded
DIMENSION = 2_000
SWARM_SIZE = 5_000
BUDGET = 10**12
