"""Ground motions for a building: listed, selected against a target, processed, compared and made."""
