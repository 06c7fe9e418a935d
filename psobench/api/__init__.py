"""The functions that `import psobench` offers."""
