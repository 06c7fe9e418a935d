"""Where runs are done: in a pool of processes or on a Dask cluster, perhaps under a timeout."""
