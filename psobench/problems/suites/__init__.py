"""A file for each suite, with all that is known of it. The catalogue finds its `SUITE`."""
