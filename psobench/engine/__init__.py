"""What compiled code stands on: JIT settings, vector maths, random streams, the evaluator."""
