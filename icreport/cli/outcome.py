"""Every way that a command can end becomes a short message and an exit status."""

import sys
import traceback
from collections.abc import Sequence
from pathlib import Path

import typer

from icreport import files
from icreport.cli.commands import app
from icreport.cli.progress import ProgressLine
from icreport.errors import IcreportError, InputError, OutputError
from icreport.option_names import as_flag, spelling_options

_INTERRUPTED, _OUR_FAULT = 130, 70


def status_of(arguments: Sequence[str]) -> int:
    try:
        with spelling_options(as_flag), ProgressLine():
            status = typer.main.get_command(app).main(list(arguments), prog_name="icreport", standalone_mode=False)
        return status if isinstance(status, int) else 0
    except IcreportError as error:
        return _fail(str(error), error.exit_status)
    except (KeyboardInterrupt, typer.Abort):
        return _INTERRUPTED
    except MemoryError:
        return _fail("out of memory", OutputError.exit_status)
    except OSError as error:
        return _fail(f"{error.strerror or error}".lower(), OutputError.exit_status)
    except Exception as error:
        # Typer's usage errors have had several base classes, but always this method.
        if hasattr(error, "format_message"):
            return _fail(f"{error.format_message().rstrip('.')}; see --help", InputError.exit_status)
        place = traceback.extract_tb(error.__traceback__)[-1]
        where = f"{Path(place.filename).name}, line {place.lineno}"
        return _fail(f"internal error, please report it: {error!r:.200} in {where}", _OUR_FAULT)


def _fail(message: str, status: int) -> int:
    print(f"icreport: {files.shown(message)[:1000]}", file=sys.stderr)
    return status
