"""The entry point: every way that a command can end becomes a short message and an exit status."""

import gc
import io
import logging
import os
import signal
import sys
from collections.abc import Sequence

import typer

from icreport import files
from icreport.cli.commands import app
from icreport.errors import IcreportError, InputError, OutputError

_INTERRUPTED = 130


def run(arguments: Sequence[str]) -> int:
    """Run a command and give its exit status."""
    notices = logging.StreamHandler(sys.stderr)
    notices.setFormatter(logging.Formatter("icreport: %(message)s"))
    logging.getLogger("icreport").handlers = [notices]
    try:
        command = typer.main.get_command(app)
        status = command.main(list(arguments), prog_name="icreport", standalone_mode=False)
        sys.stdout.flush()
        return status if isinstance(status, int) else 0
    except IcreportError as error:
        return _fail(str(error), error.exit_status)
    except (KeyboardInterrupt, typer.Abort):
        return _INTERRUPTED
    except (BrokenPipeError, SystemExit):
        # The reader has left, which Typer and Rich answer with an exit. Python would complain at its own.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        return _fail(f"{error.strerror or error}".lower(), OutputError.exit_status)
    except Exception as error:
        # Typer's usage errors have had several base classes, but always this method.
        if not hasattr(error, "format_message"):
            raise
        return _fail(f"{error.format_message().rstrip('.')}; see --help", InputError.exit_status)


def _fail(message: str, status: int) -> int:
    print(f"icreport: {files.shown(message)[:1000]}", file=sys.stderr)
    return status


def main() -> None:
    # A code is millions of small tuples with no cycles, and scanning them would double the time.
    gc.set_threshold(2_000_000, 50, 100)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    status = run(sys.argv[1:])
    gc.freeze()
    sys.exit(status)
