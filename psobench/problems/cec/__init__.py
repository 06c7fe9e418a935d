"""How the CEC suites' functions are computed. Each year's own tables are in `suites/`."""
