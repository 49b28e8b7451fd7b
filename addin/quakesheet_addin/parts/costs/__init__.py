"""Prices and the costs of damage."""
