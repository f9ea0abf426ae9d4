"""Linear programs, by HiGHS. Its answers are in floating point, so they only ever suggest a code or a proof."""

from collections.abc import Mapping, Sequence
from itertools import accumulate

from icreport import progress

# A program of more columns than this can take long enough to need Ctrl-C.
_SMALL = 500
# An integer program stops after so many branches.
_MOST_NODES = 200
# Past this many rows, an interior-point method is many times faster than simplex on our degenerate programs.
MOST_SIMPLEX_ROWS = 400


def minimum(
    costs: Sequence[float],
    columns: Sequence[Mapping[int, int]],
    least: Sequence[float],
    most: Sequence[float],
    iterations: int,
    whole: bool = False,
) -> list[float] | None:
    """The cheapest non-negative weights with which the columns add up to between `least` and `most` in each row."""
    import highspy

    program = highspy.HighsLp()
    program.num_col_, program.num_row_ = len(columns), len(least)
    program.col_cost_, program.row_lower_, program.row_upper_ = list(costs), list(least), list(most)
    program.col_lower_, program.col_upper_ = [0.0] * len(columns), [highspy.kHighsInf] * len(columns)
    program.a_matrix_.start_ = [0, *accumulate(map(len, columns))]
    program.a_matrix_.index_ = [row for column in columns for row in column]
    program.a_matrix_.value_ = [float(value) for column in columns for value in column.values()]
    if whole:
        program.integrality_ = [highspy.HighsVarType.kInteger] * len(columns)
    solver = highspy.Highs()
    # Limits count steps, and one thread does the work, so a run repeats exactly.
    settings = {"output_flag": False, "parallel": "off", "mip_max_nodes": _MOST_NODES}
    if len(least) > MOST_SIMPLEX_ROWS and not whole:
        settings["solver"] = "ipm"
    for name, value in (settings | {"simplex_iteration_limit": min(iterations, 2**31 - 1)}).items():
        solver.setOptionValue(name, value)
    solver.passModel(program)
    if len(columns) > _SMALL:
        solver.HandleUserInterrupt = True
        progress.interruptibly(solver.run, solver.cancelSolve)
    else:
        solver.run()
    return (
        list(solver.getSolution().col_value) if solver.getModelStatus() == highspy.HighsModelStatus.kOptimal else None
    )
