"""The document on a capacity region. There R_k is a rate, so receivers go by their numbers."""
