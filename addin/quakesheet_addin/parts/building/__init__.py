"""A building as it is typed, modelled and scheduled."""
