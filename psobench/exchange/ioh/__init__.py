"""IOHprofiler's files, which IOHexperimenter writes and IOHanalyzer reads."""
