"""The table of constructions, in the order in which `--code best` tries them.

Each name is also that of its module in `document/explanations/`.
"""

from icreport.codes.air.code import AirCode
from icreport.codes.air.vector import AirVectorCode
from icreport.codes.composed import PartsCode, RelabelledCode
from icreport.codes.cover import CoverCode
from icreport.codes.cyclic import CyclicCode
from icreport.codes.grouped import GroupedCode
from icreport.codes.linear_code import LinearCode
from icreport.codes.local.chosen import ChosenEquationsCode
from icreport.codes.local.two_symbol import GroupedTwoSymbolCode, TwoSymbolCode
from icreport.codes.local.uniprior import UnipriorCode
from icreport.codes.matrix_code import MatrixCode
from icreport.codes.mds import MdsCode
from icreport.search.shortest import SearchedCode

CONSTRUCTIONS: dict[str, type[LinearCode]] = {
    "air": AirCode,
    "air-vector": AirVectorCode,
    "grouped": GroupedCode,
    "cover": CoverCode,
    "relabelled": RelabelledCode,
    "cyclic": CyclicCode,
    "parts": PartsCode,
    "mds": MdsCode,
    "shortest": SearchedCode,
    "local": TwoSymbolCode,
    "local-grouped": GroupedTwoSymbolCode,
    "local-search": ChosenEquationsCode,
    "uniprior": UnipriorCode,
    "given": MatrixCode,
}
# Those that `--code` can ask for.
NAMED = (*(name for name, kind in CONSTRUCTIONS.items() if kind.can_be_named), "best")


def construction_of(code: LinearCode) -> str:
    return next(name for name, kind in CONSTRUCTIONS.items() if type(code) is kind)
