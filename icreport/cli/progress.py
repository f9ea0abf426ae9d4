"""Progress on standard error, for work that lasts."""

import shutil
import sys
import time

_QUIET_SECONDS = 1.0


class ProgressLine:
    """One line that is rewritten in a terminal. A log gets a new line every few seconds."""

    def __init__(self) -> None:
        self._due = time.monotonic() + _QUIET_SECONDS
        self._standing = False

    def __call__(self, message: str) -> None:
        if time.monotonic() < self._due:
            return
        if sys.stderr.isatty():
            print(
                f"\r\x1b[K{message[: shutil.get_terminal_size().columns - 1]}",
                end="",
                file=sys.stderr,
                flush=True,
            )
            self._standing = True
        else:
            print(message, file=sys.stderr, flush=True)
        self._due = time.monotonic() + (0.1 if self._standing else 3)

    def clear(self) -> None:
        if self._standing:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
            self._standing = False

    def __enter__(self) -> "ProgressLine":
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()
