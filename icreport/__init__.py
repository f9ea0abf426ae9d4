"""Proved, publication-ready reports for index coding problems.

The names in `__all__` are the public library. Every submodule is internal.

>>> import icreport
>>> icreport.index_code(K=44, D=17)
<IndexCode K44-D17: length 27, optimal>
"""

from icreport.version import __version__

# The library loads on first use, so that the command can handle Ctrl-C before it imports anything large.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from icreport.api.build import build
    from icreport.api.check import Verdict, check
    from icreport.api.code import IndexCode, air_matrix, index_code, multipliers, report
    from icreport.api.region import Region, region
    from icreport.api.report import Report
    from icreport.api.table import Table, table
    from icreport.api.verify import Verification, verify
    from icreport.errors import IcreportError, InputError, InvalidCodeError, LimitError, OutputError
else:

    def __getattr__(name: str) -> object:
        from importlib import import_module

        homes = ("errors", "api.report", "api.code", "api.check", "api.table", "api.build", "api.verify", "api.region")
        for home in homes if name in __all__ else ():
            if hasattr(module := import_module(f"icreport.{home}"), name):
                return getattr(module, name)
        raise AttributeError(f"module 'icreport' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "IcreportError",
    "IndexCode",
    "InputError",
    "InvalidCodeError",
    "LimitError",
    "OutputError",
    "Region",
    "Report",
    "Table",
    "Verdict",
    "Verification",
    "__version__",
    "air_matrix",
    "build",
    "check",
    "index_code",
    "multipliers",
    "region",
    "report",
    "table",
    "verify",
]
