"""One module for each section that `document/contents.py` lists, and the parts of the proof."""
