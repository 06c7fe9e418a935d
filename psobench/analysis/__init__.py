"""A study's samples, compared: ties, ranks, tests and warnings, as data. It lays nothing out."""
