"""Comparing what a user stored with an earlier release against what this one makes."""

import re
import subprocess
import sys

from tests.support import pages


def holds(new, old):
    """Keys may be added, and nothing else may change."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    return len(new) == len(old) and all(map(holds, new, old)) if isinstance(old, list) else new == old


def counters(paper):
    """What each label counts, as hyperref records it."""
    source = (paper / "paper.tex").read_text().replace(r"\begin{document}", r"\usepackage{hyperref}\begin{document}")
    (paper / "kinds.tex").write_text(source)
    pages.compile_tex(paper / "kinds.tex")
    return dict(re.findall(r"\\newlabel\{(.*?)\}.*\{(\w+)\.[^{}]*\}\{\}\}", (paper / "kinds.aux").read_text()))


def assert_runs_silently(script, folder):
    result = subprocess.run([sys.executable, script], cwd=folder, capture_output=True, text=True)
    assert (result.returncode, result.stdout) == (0, ""), result.stderr
