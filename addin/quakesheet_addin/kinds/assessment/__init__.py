"""The failure rate and the life-cycle cost of one building."""
