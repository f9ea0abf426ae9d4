"""Codes as sympy objects: matrices, symbols, equations and closed forms."""
