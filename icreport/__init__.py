"""Proved, publication-ready reports for index coding problems.

The names in `__all__` are the public library. Every submodule is internal.

>>> import icreport
>>> icreport.index_code(K=44, D=17)
<IndexCode K44-D17: length 27, optimal>
"""

from icreport.api.build import build
from icreport.api.check import Verdict, check
from icreport.api.code import IndexCode, air_matrix, index_code, multipliers, report
from icreport.api.report import Report
from icreport.api.table import Table, table
from icreport.errors import IcreportError, InputError, InvalidCodeError, LimitError, OutputError
from icreport.version import __version__

__all__ = [
    "IcreportError",
    "IndexCode",
    "InputError",
    "InvalidCodeError",
    "LimitError",
    "OutputError",
    "Report",
    "Table",
    "Verdict",
    "__version__",
    "air_matrix",
    "build",
    "check",
    "index_code",
    "multipliers",
    "report",
    "table",
]
