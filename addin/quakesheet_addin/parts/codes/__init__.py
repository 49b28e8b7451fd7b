"""The choice of a design code, and a sheet for each. A code reads only its own inputs, so none is left over."""
