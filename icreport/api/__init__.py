"""The library as users call it. `icreport/__init__.py` lists what is public."""
