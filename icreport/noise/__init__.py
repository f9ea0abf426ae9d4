"""A code on a noisy binary channel: how many symbols its equations add up, and how often they then go wrong."""
