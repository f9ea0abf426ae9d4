"""The geometry of each figure."""
