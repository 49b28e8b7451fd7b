"""The add-in inside Excel: its VBA, how it is built and installed, and the Python behind its buttons."""
