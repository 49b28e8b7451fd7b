"""The load factors that give a group of buildings the least life-cycle cost, at no loss of safety."""
