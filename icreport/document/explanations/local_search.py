"""A code that a search for few symbols found."""

from icreport.document.explanations import shortest


class Explained(shortest.Explained):
    short_name = "Fewest symbols"
