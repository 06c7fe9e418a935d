"""Re-run particle swarm papers and see, cell by cell, how far they reproduce."""
