"""Fitting a document to its page, from nodes to nodes: line breaks, the parts of tables, and the places of floats."""
