"""A compiled solver for the response histories of a frame model.

Every hinge law is made of straight lines. A step guesses each hinge's line, solves the linear frame that
results, and repeats with better lines until every hinge lies on its own: Newton's method, with no residual to
assemble. Only `job` and `packing` may be imported without loading numba.
"""
