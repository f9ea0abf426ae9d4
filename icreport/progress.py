"""What the library tells its user while it works: notices, and how far it has got."""

import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from typing import TypeVar

Item = TypeVar("Item")
LOG = logging.getLogger("icreport")
# The listener gets the latest step, or None where no more should be shown.
LISTENER: ContextVar[Callable[[str | None], None] | None] = ContextVar("listener", default=None)
_TASKS: ContextVar[tuple[str, ...]] = ContextVar("tasks", default=())


def notice(message: str) -> None:
    LOG.warning(message)


def step(detail: str) -> None:
    if listener := LISTENER.get():
        listener(": ".join((*_TASKS.get(), detail)))


def finish() -> None:
    """Leave the terminal to the result."""
    if listener := LISTENER.get():
        listener(None)


@contextmanager
def task(name: str) -> Iterator[None]:
    """Steps taken inside are shown as parts of this one."""
    step(name)
    outer = _TASKS.set((*_TASKS.get(), name))
    try:
        yield
    finally:
        _TASKS.reset(outer)


def counting(noun: str, items: Iterable[Item]) -> Iterator[Item]:
    listed = list(items)
    for number, item in enumerate(listed, 1):
        step(f"{noun} {number:,} of {len(listed):,}")
        yield item


def interruptibly(work: Callable[[], Item], stop: Callable[[], object]) -> Item:
    """Do the work in a thread, so that this one is free to take Ctrl-C and to call `stop`."""
    from concurrent.futures import ThreadPoolExecutor, wait

    with ThreadPoolExecutor(1) as thread:
        try:
            result = thread.submit(copy_context().run, work)
            while not wait([result], timeout=0.2).done:  # Windows interrupts no endless wait.
                pass
            return result.result()
        finally:
            stop()
