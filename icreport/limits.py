"""Every limit at which input is refused. docs/performance.md gives the reason for each."""

from icreport.errors import LimitError, quoted

MESSAGES = 10**12
FIELD_SIZE = 2**64

# Codes that need dense algebra.
LISTED_MESSAGES = 200
LISTED_DEMANDS = 500
MDS_EXTENSION_FIELD = 2**16
MATRIX_SIDE = 256
MATRIX_ENTRY = 10**9

# The symbols of `--code local` can have about K² / 2 terms in all, and each equation expands two of them.
LOCAL_MESSAGES = 20_000
LOCAL_TERMS = 1_000_000

# Past these, `--code best` does without its linear program, or without a vector code that has no closed form.
PROGRAM_MESSAGES = 18
PROGRAM_VARIABLES = 10_000
VECTOR_ROWS = 2_000

# A capacity region: all its messages, those of a strongly connected part, and the size of its polytope.
REGION_MESSAGES = 16
REGION_PART_MESSAGES = 9
REGION_INEQUALITIES = 1_000
REGION_VERTICES = 20_000

# What is written out term by term, as data or in Python.
DATA_TERMS = 3_000_000
DATA_CELLS = 10_000_000
RECEIVER_SYMBOLS = 200_000

# What is written out term by term on pages.
PAGE_CELLS = 250_000
PAGE_ROWS = 5_000
PAGE_TERMS = 100_000
PAGE_SYMBOL_TERMS = 20_000
LEAST_WIDTH, MOST_WIDTH = 140, 2000
LEAST_HEIGHT, MOST_HEIGHT = 160, 5000

TABLE_ROWS = 20_000
FILE_BYTES = 5_000_000
FILE_LINES = 200_000
FILE_TOKENS = 600_000
# What `icreport verify` takes. Every export that we write is within these.
EXPORT_BYTES = 200_000_000
EXPORT_TERMS = 50_000_000
CONVERSE_SETS = 600_000
TEXT_CHARACTERS = 500
ENGINE_SECONDS = 300


def require(size: int, limit: int, what: str, remedy: str = "") -> None:
    """Refuse a `size` above `limit`. `what` names the thing counted."""
    if size > limit:
        count = f"{size:,}" if size < 10**30 else quoted(size)
        raise LimitError(f"{what}: {count}, past the limit of {limit:,}" + (f"; {remedy}" if remedy else ""))
