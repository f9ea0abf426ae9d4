"""Tints for blocks. Neighbouring blocks differ in lightness too, so they stay apart in grey."""

# Lightened from Okabe and Ito's palette for colour-blind readers: sky blue, orange, green, purple, yellow.
_TINTS = ("CCE8F8", "F5D18C", "D0F0E5", "E3B5CF", "FBF7C6", "A9CFE8")
_GREYS = ("F2F2F2", "CFCFCF", "FFFFFF", "DEDEDE", "F2F2F2", "C4C4C4")


def block_tint(number: int, color: bool) -> str:
    """The top identity, number 0, is left white."""
    return (_TINTS if color else _GREYS)[(number - 1) % len(_TINTS)] if number else "FFFFFF"


def accent(color: bool) -> str:
    return "0072B2" if color else "000000"
