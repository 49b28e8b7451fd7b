"""Structural analysis: linear, pushover and incremental dynamic, in OpenSees and in a compiled solver."""
