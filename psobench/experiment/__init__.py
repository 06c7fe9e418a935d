"""From a config to jobs, and from jobs to run files."""
