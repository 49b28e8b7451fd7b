"""Random vibration of a shear building, and the failure of uncertain one-storey frames."""
