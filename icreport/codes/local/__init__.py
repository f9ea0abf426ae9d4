"""Codes in which every receiver adds up few symbols."""
