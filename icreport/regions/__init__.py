"""The capacity region: inequalities with their proofs, and corners with their codes."""
