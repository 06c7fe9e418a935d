"""What may make a study's numbers mean less than they seem to. `analysis/study.py` gathers it."""
