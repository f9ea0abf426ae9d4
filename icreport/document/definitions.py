"""The definitions that both reports and summary tables give."""

AIR_TILING = (
    "Its first $N$ rows form the identity matrix. The rest is tiled with identity matrices, by repeatedly placing "
    "the largest one that fits in the top left corner of the unfilled part"
)


def model(rate: str = "The broadcast rate") -> str:
    """What every converse assumes, and the quantity that it bounds."""
    return (
        "The messages are independent and uniform on one finite alphabet, and a code is valid if every receiver decodes"
        " without error. A code’s length per message is the number of bits broadcast divided by the number of bits"
        f" in one message. {rate} is the infimum of this ratio over all alphabets and all valid codes, linear or not."
    )
