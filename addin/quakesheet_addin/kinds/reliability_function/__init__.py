"""A building's reliability against collapse as a function of intensity, from the stiffness it loses."""
