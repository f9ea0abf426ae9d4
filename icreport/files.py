"""The one way in and the one way out for users' files."""

import codecs
import errno
import os
import shutil
import stat
from collections.abc import Hashable
from itertools import count
from pathlib import Path

from icreport import limits
from icreport.errors import InputError, OutputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def shown(path: Path | str) -> str:
    """A path for a message, with no character that a terminal would act on."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(path))


def read_text(path: Path, words_matter: bool = True, most_bytes: int = limits.FILE_BYTES) -> str:
    """The text of a UTF-8 or UTF-16 file, with plain line ends.

    Any other encoding would be a guess, which is made only where the file's words do not matter.
    """
    try:
        with path.open("rb") as file:
            raw = file.read(most_bytes + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {shown(path)}: {_reason(error)}") from None
    if len(raw) > most_bytes:
        limits.require(max(len(raw), path.stat().st_size), most_bytes, f"bytes in {shown(path)}")
    encoding = next((name for mark, name in _MARKS if raw.startswith(mark)), None) or _unmarked(raw)
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError as error:
        if words_matter or encoding != "utf-8-sig":
            line = raw.count(b"\n", 0, error.start) + 1
            raise InputError(f"{shown(path)}, line {line}: not UTF-8 or UTF-16 text; save it as UTF-8") from None
        text = raw.decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError(f"{shown(path)} is not a text file; save it as plain text or CSV")
    return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")


def _unmarked(raw: bytes) -> str:
    """Without a byte-order mark, UTF-16 shows by the zero byte beside its first ASCII character."""
    return "utf-16-be" if raw[:1] == b"\0" else "utf-16-le" if raw[1:2] == b"\0" else "utf-8-sig"


def _reason(error: Exception) -> str:
    return (getattr(error, "strerror", None) or str(error)).lower()


def holds(path: Path, content: bytes) -> bool:
    """Whether the file has this content. Git may have turned the line ends of a text into CRLF, which is no change."""
    try:
        if not len(content) <= path.stat().st_size <= 2 * len(content):
            return False
        found = path.read_bytes()
    except OSError:
        return False
    return found == content or (not content.startswith(b"%PDF") and found.replace(b"\r\n", b"\n") == content)


def real(path: Path) -> Path:
    """The path with its links followed. Unlike `Path.resolve`, it never raises."""
    return Path(os.path.realpath(path))


def identity(path: Path) -> Hashable:
    """Equal for two names of one file, whether by a link or by a disk that ignores case."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return os.path.normcase(real(path))
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.normcase(real(path))


def check_writable(path: Path, only_reading: bool = False) -> None:
    """Refuse, before any work, a path that plainly cannot become a file or that its owner protects."""
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        return
    except (OSError, ValueError) as error:
        kind = InputError if getattr(error, "errno", 0) == errno.ELOOP else OutputError
        raise kind(f"cannot write {shown(path)}: {_reason(error)}") from None
    if not stat.S_ISREG(mode):
        raise OutputError(f"cannot write {shown(path)}: it is a folder or a device; name a file")
    if not only_reading and not (mode & 0o222 and os.access(path, os.W_OK)):
        raise OutputError(f"cannot write {shown(path)}: it is read-only; choose another name, or make it writable")


def create(path: Path, content: bytes) -> Path:
    """Write a new file under this name or, if that is taken, with the first free number after it."""
    for number in count(1):
        free = path.with_name(f"{path.name}{number}") if number > 1 else path
        try:
            file = free.open("xb")
        except FileExistsError:
            continue
        try:
            with file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
        except BaseException:
            free.unlink()
            raise
        break
    return free


def write(path: Path, content: bytes) -> bool:
    """Replace the file in one step, unless it already holds `content`. Say whether it changed."""
    if holds(path, content):
        return False
    check_writable(path)
    target = real(path)  # A link stays a link.
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        # A draft beside its target inherits the folder's permissions, on Windows too.
        draft = create(target.with_name(f".icreport-{os.getpid()}-draft"), content)
        try:
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise cannot_write(path, error) from None
    return True


def cannot_write(path: Path, error: OSError) -> OutputError:
    return OutputError(f"cannot write {shown(path)}: {_reason(error)}")
