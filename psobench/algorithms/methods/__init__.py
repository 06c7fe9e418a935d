"""One method a file. The registry finds each file here by its `ALGORITHMS` list."""
