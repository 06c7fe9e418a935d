"""Each paper's published cells and table layouts, as data."""
