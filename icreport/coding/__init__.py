"""Problems, constructions, decoding, proofs and bounds. Nothing here knows of pages."""
