"""Proofs that no set of runs could give a printed number."""
