"""Long work in a process of its own. A solver's native code may not look for Ctrl-C for many seconds."""

import pickle
import subprocess
import sys
from collections.abc import Callable
from typing import Any, TypeVar

from icreport.errors import OutputError

Result = TypeVar("Result")

# The child finds its modules where we do. Ctrl-C reaches it too, and ends it at once.
_CHILD = """
import pickle, signal, sys
signal.signal(signal.SIGINT, signal.SIG_DFL)
sys.path[:] = pickle.load(sys.stdin.buffer)
function, arguments = pickle.load(sys.stdin.buffer)
try:
    outcome = function(*arguments), None
except Exception as error:
    outcome = None, error
pickle.dump(outcome, sys.stdout.buffer)
"""


def in_subprocess(function: Callable[..., Result], *arguments: Any) -> Result:
    """The result of a module-level function. Whatever interrupts the wait also kills the process."""
    request = pickle.dumps(sys.path) + pickle.dumps((function, arguments))
    child = subprocess.run([sys.executable, "-P", "-c", _CHILD], input=request, capture_output=True, check=False)
    if child.returncode:
        raise OutputError(f"a solver's process ended with status {child.returncode}; is memory short?")
    result: Result
    result, error = pickle.loads(child.stdout)
    if error:
        raise error
    return result
