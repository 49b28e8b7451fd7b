"""Cross-sections of concrete and steel. Each gives its own stiffness, weight, hinge and checks."""
