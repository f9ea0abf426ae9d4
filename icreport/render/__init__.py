"""How nodes look in each back end, and the running of the PDF engines."""
