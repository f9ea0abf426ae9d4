"""After a run of mutmut: fail if a mutant survived that survivors.toml gives no reason for."""

import subprocess
import sys
import tomllib
from pathlib import Path


def mutmut(*arguments):
    return subprocess.run(
        [sys.executable, "-m", "mutmut", *arguments], capture_output=True, text=True, check=True
    ).stdout


def changed_lines(mutant):
    return " ".join(line[1:].strip() for line in mutmut("show", mutant).splitlines() if line.startswith("+ "))


def main():
    reasons = tomllib.loads(Path(__file__).with_name("survivors.toml").read_text())
    results = (line.strip().split(": ") for line in mutmut("results").splitlines() if line.strip())
    # A mutant that makes a test run for ever has been noticed too.
    survivors = {mutant: changed_lines(mutant) for mutant, result in results if result != "timeout"}
    unexplained = [f"{mutant}: {line}" for mutant, line in survivors.items() if line not in reasons]
    print(*unexplained, f"{len(survivors)} survivors, {len(unexplained)} without a reason", sep="\n")
    return bool(unexplained)


if __name__ == "__main__":
    sys.exit(main())
