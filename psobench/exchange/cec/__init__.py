"""The result files of the CEC competitions."""
