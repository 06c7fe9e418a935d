"""Other programs' formats of runs, and the placing of imported runs in a study."""
