"""One sheet for each building code. A code reads only its own inputs, so none is left over from another."""
