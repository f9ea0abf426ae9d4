"""An index code as Python users hold it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from numbers import Real
from typing import TYPE_CHECKING, Any

from icreport import limits, values
from icreport.api.instance import CodeOptions, Instance, instance
from icreport.api.report import Report, ReportOptions
from icreport.codes.air.code import AirCode
from icreport.codes.proved import ProvedCode
from icreport.errors import InputError, quoted
from icreport.noise.channels import equation_error
from icreport.noise.usage import binary_symbols, require_binary
from icreport.options import options_after_first_argument, options_as_arguments
from icreport.problems import neighbours as circles
from icreport.problems.neighbours import as_neighbours
from icreport.render.data import checked_rows
from icreport.solving.optimality import Status
from icreport.solving.solution import Solution
from icreport.symbolic.notation import Notation
from icreport.verifiers.terms import Decoding, SymbolTerm

if TYPE_CHECKING:
    import sympy
    from numpy.typing import ArrayLike, NDArray

    from icreport.symbolic.checked_forms import ProvedForms
    from icreport.symbolic.expressions import Expressions
    from icreport.symbolic.formula import Formula


class IndexCode:
    """A verified linear code y = xL for a problem. `index_code` makes one. Every index counts from 1.

    >>> index_code(7, 3)
    <IndexCode K7-D3: length 4, optimal>
    """

    def __init__(self, request: Instance, solution: Solution) -> None:
        self._request, self._solution = request, solution
        self._proved, self._code = solution.proved, solution.code
        solution.verify()

    def __repr__(self) -> str:
        return f"<IndexCode {self.name}: length {self.length}, {self.status}>"

    def _repr_markdown_(self) -> str:
        return self.report(sections="matrix,symbols,decoding")._repr_markdown_()

    @property
    def name(self) -> str:
        """The stem of its default files and of its LaTeX labels, such as K44-D17.

        >>> index_code(7, 3, dual=True).name
        'K7-D3-dual'
        """
        return self._solution.name

    @property
    def messages(self) -> int:
        """K, the number of messages.

        >>> index_code(7, 3).messages
        7
        """
        return self._code.problem.messages

    @property
    def length(self) -> int:
        """The number of code symbols.

        >>> index_code(7, 3).length
        4
        """
        return self._code.length

    @property
    def dimension(self) -> int:
        """The number of components in a message.

        >>> index_code(7, 2, U=1).dimension
        2
        """
        return self._code.dimension

    @property
    def rate(self) -> Fraction:
        """The dimension over the length.

        >>> index_code(7, 2, U=1).rate
        Fraction(1, 3)
        """
        return self._code.rate

    @property
    def field(self) -> int | None:
        """The size of its field, or None if it holds over every field.

        >>> index_code(6, 2, code="mds").field
        7
        """
        return self._code.field.size if self._code.field else None

    @property
    def status(self) -> Status:
        """What is proved of its length: optimal, shortest-linear, not-optimal or unknown.

        >>> index_code(4, 1, shift=1).status
        'not-optimal'
        """
        return self._solution.optimality.status

    @property
    def lower_bound(self) -> Fraction:
        """A proved bound on the length per message of every code, linear or not.

        >>> index_code(4, 1, shift=1).lower_bound
        Fraction(2, 1)
        """
        return self._solution.optimality.bound.value

    @property
    def lambda_chain(self) -> tuple[int, ...]:
        """The paper's non-zero λ_1 … λ_l.

        >>> index_code(44, 17).lambda_chain
        (10, 7, 3, 1)
        """
        return self._air_code("lambda_chain").lambda_chain

    @property
    def matrix(self) -> sympy.ImmutableSparseMatrix:
        """L, with a row for each component of message 1, then of message 2, and so on.

        >>> index_code(2, 1).matrix.tolist()
        [[1], [1]]
        """
        return self._expressions.matrix(self._proved.columns)

    @property
    def scalar_matrix(self) -> sympy.ImmutableSparseMatrix:
        """The K × N matrix that acts on the inner symbols s_j of a two-sided or permuted code.

        >>> index_code(7, 2, U=1).scalar_matrix.shape
        (7, 6)
        """
        air = self._air_code("scalar_matrix").air
        return air_matrix(air.rows, air.columns)

    @property
    def array(self) -> NDArray[Any]:
        """`matrix` as a dense numpy array of integers.

        >>> index_code(7, 2, U=1).array.shape
        (14, 6)
        """
        import numpy as np

        return np.array(checked_rows(self._proved))

    @property
    def symbols(self) -> list[sympy.Expr]:
        """y_1 … y_N, in terms of x[k], or of x[k, i] for a vector code.

        >>> index_code(2, 1).symbols
        [x[1] + x[2]]
        """
        from icreport.symbolic.expressions import total

        return [total(self._expressions.messages(column)) for column in self._proved.columns]

    @property
    def equations(self) -> list[sympy.Eq]:
        """One equation for each component that each receiver wants, in order.

        >>> index_code(2, 1).equations
        [Eq(x[1], -x[2] + y[1]), Eq(x[2], -x[1] + y[1])]
        """
        return list(map(self._expressions.equation, self._proved.decodings))

    def symbol(self, j: int) -> sympy.Expr:
        """y_j alone, at any size.

        Args:
            j: The index of the code symbol.

        Returns:
            Its sum of messages, in sympy.

        Raises:
            InputError: There is no such symbol, or it has too many terms to write out.

        >>> index_code(10**9, 1).symbol(5)
        x[1000000000] + x[5]
        """
        from icreport.symbolic.expressions import total

        return total(self._expressions.messages(self._proved.column(values.within("symbol", j, self.length))))

    def equation(self, receiver: int, *, message: int | None = None, component: int = 1) -> sympy.Eq:
        """One equation alone, at any size. `message` may be any that the receiver can recover.

        Args:
            receiver: The index of the receiver.
            message: The message to recover. By default, the one that the receiver wants.
            component: Which component of it, for a vector code.

        Returns:
            A sympy equation for the message, in code symbols and known messages.

        Raises:
            InputError: An index is out of range, or the receiver cannot recover that message.

        >>> index_code(3, 1).equation(3)
        Eq(x[3], -x[1] + y[1])
        """
        return self._expressions.equation(self._row(receiver, message, component))

    def combination(self, receiver: int, *, message: int | None = None, component: int = 1) -> sympy.Expr:
        """The code symbols of that equation, without its known terms, which can be far more.

        Args:
            receiver: The index of the receiver.
            message: The message to recover. By default, the one that the receiver wants.
            component: Which component of it, for a vector code.

        Returns:
            A sympy sum of code symbols, whose only unknown term is the message.

        Raises:
            InputError: An index is out of range, or the receiver cannot recover that message.

        >>> index_code(3, 1).combination(1)
        y[1] - y[2]
        """
        from icreport.symbolic.expressions import total

        return total(self._expressions.symbols(self._combination(receiver, message, component)))

    def error_probability(self, k: int, p: Any, *, message: int | None = None, component: int = 1) -> Any:
        """The probability that a receiver's equation is wrong, when each binary symbol is flipped independently.

        Args:
            k: The index of the receiver.
            p: The probability that a symbol is flipped: a float, a fraction or a sympy expression.
            message: The message to recover. By default, the one that the receiver wants.
            component: Which component of it, for a vector code.

        Returns:
            (1 - (1 - 2p)^w) / 2 for an equation of w symbols, as the same kind of value as `p`.

        Raises:
            InputError: The code cannot be sent in binary, or `p` is no probability.

        >>> index_code(3, 1).error_probability(1, Fraction(1, 10))
        Fraction(9, 50)
        """
        from sympy import Expr

        require_binary(self._code)
        is_symbolic = isinstance(p, Expr) and not p.is_number
        is_real = p.is_real if isinstance(p, Expr) else isinstance(p, Real)
        if not is_symbolic and not (is_real and 0 <= p <= 1):
            raise InputError(f"p must be a probability from 0 to 1, or a sympy expression, not {quoted(p)}")
        symbols = binary_symbols(self._combination(k, message, component))
        return (1 - (1 - 2 * p) ** symbols) / 2 if isinstance(p, Expr | Fraction) else equation_error(symbols, float(p))

    @property
    def symbol_formulas(self) -> list[Formula]:
        """y_j over ranges of j, in terms of s[j] if the code has a `substitution`.

        >>> index_code(21, 17).symbol_formulas[0].last
        4
        """
        return list(self._forms("symbol_formulas").symbols.formulas)

    @property
    def decoding_formulas(self) -> list[Formula]:
        """Over ranges of k, the combination of symbols that gives x[k], or s[k], from those that follow it.

        >>> index_code(21, 4).decoding_formulas[0].at(2)
        y[2] - y[6]
        """
        return list(self._forms("decoding_formulas").decoding.formulas)

    @property
    def substitution(self) -> sympy.Expr | None:
        """s[j] in terms of the messages, with their indices modulo K. None where s[j] is x[j].

        >>> index_code(7, 3, permute=2).substitution
        x[2*j]
        """
        return self._forms("substitution").substitution if self._air_code("substitution").substituted else None

    def encode(self, messages: ArrayLike) -> NDArray[Any]:
        """Compute what the sender broadcasts.

        Args:
            messages: K values, or K × `dimension` for a vector code. Any further axes are payload, such as bytes.

        Returns:
            A numpy array with the value of each code symbol.

        Raises:
            InputError: The shape is wrong, or a value is no element of the code's field.

        >>> index_code(3, 1).encode([5, 7, 9]).tolist()
        [14, 16]
        """
        from icreport.api import numeric

        return numeric.encode(self._proved, messages)

    def decode(self, receiver: int, symbols: ArrayLike, known: Mapping[int, Any], *, message: int | None = None) -> Any:
        """Recover a message as one receiver would.

        Args:
            receiver: The index of the receiver.
            symbols: The broadcast, as `encode` returns it.
            known: The values of the messages that the receiver knows, by their indices.
            message: The message to recover. By default, the one that the receiver wants.

        Returns:
            The value of the message, or an array of its components.

        Raises:
            InputError: A value that the equation needs is missing or has the wrong shape.

        >>> int(index_code(3, 1).decode(1, [14, 16], known={2: 7}))
        5
        """
        from icreport.api import numeric

        if not isinstance(known, Mapping):
            raise InputError("known must map message indices to values, like {2: 5, 3: 7}")
        rows = [self._row(receiver, message, i) for i in range(1, self.dimension + 1)]
        return numeric.decode(self._proved, rows, symbols, known)

    def known(self, receiver: int) -> list[int]:
        """List a receiver's side information.

        Args:
            receiver: The index of the receiver.

        Returns:
            The indices of the messages that it knows.

        Raises:
            InputError: There is no such receiver, or it knows too many messages to list.

        >>> index_code(7, 3).known(6)
        [7, 1, 2]
        """
        problem = self._code.problem
        if family := as_neighbours(problem):
            limits.require(family.after + family.before, limits.DATA_TERMS, "known messages to list")
        return list(problem.known(values.within("receiver", receiver, problem.receivers)))

    @options_after_first_argument(ReportOptions)
    def report(self, chosen: ReportOptions) -> Report:
        """Make the report on this code. The options mirror the flags of `icreport report`.

        Args:
            sections: The sections to print, as a list or as text with commas. By default, all the usual ones.

        Returns:
            A `Report`, which can be written to files or shown in the terminal.

        Raises:
            InputError: An option is unknown, or does not apply to this code.

        >>> index_code(7, 3).report(sections="matrix", fragment=True)
        <Report on K7-D3>
        """
        return Report([self._request], [self._solution], chosen)

    @property
    def _expressions(self) -> Expressions:
        from icreport.symbolic.expressions import Expressions

        return Expressions(self._code, Notation())

    def _air_code(self, what: str) -> AirCode:
        if not isinstance(self._code, AirCode):
            raise InputError(f'only code="air" has {what}')
        return self._code

    def _forms(self, what: str) -> ProvedForms:
        from icreport.symbolic.checked_forms import ProvedForms

        return ProvedForms(self._air_code(what), Notation())

    def _goal(self, receiver: int, message: int | None, component: int) -> tuple[int, int, int]:
        problem = self._code.problem
        receiver = values.within("receiver", receiver, problem.receivers)
        if message is None and len(problem.wanted(receiver)) > 1:
            raise InputError(f"receiver {receiver} wants several messages; name one with message=")
        message = problem.wanted(receiver)[0] if message is None else values.within("message", message, self.messages)
        if problem.knows(receiver, message):
            raise InputError(f"receiver {receiver} already knows message {message}")
        return receiver, message, values.within("component", component, self.dimension)

    def _combination(self, receiver: int, message: int | None, component: int) -> Sequence[SymbolTerm]:
        goal = self._goal(receiver, message, component)
        symbols = self._code.combination(*goal)
        if symbols is None:
            raise _cannot_recover(goal)
        self._proved.verify_combination(*goal, symbols)
        return symbols

    def _row(self, receiver: int, message: int | None, component: int) -> Decoding:
        goal = self._goal(receiver, message, component)
        if row := self._proved.decoding(*goal):
            return row
        raise _cannot_recover(goal)


def _cannot_recover(goal: tuple[int, int, int]) -> InputError:
    return InputError(f"receiver {goal[0]} has no equation for message {goal[1]}, which it does not want")


@options_as_arguments(CodeOptions)
def index_code(chosen: CodeOptions) -> IndexCode:
    """Build and verify an index code, for neighbouring side information or for any listed problem.

    Args:
        K: The number of messages. Receiver k wants message k.
        D: How many messages after its own each receiver knows, counting round the circle.
        U: How many messages before its own it knows too.
        dual: Take the dual problem, in which each receiver knows the next K - D.
        permute: Rename message k as `permute` times k, modulo K. It must be coprime to K.
        shift: How many messages lie between a receiver's own and those that it knows: one number, or a list of K.
        interference: Instead of D, a pair (u, t): a receiver lacks only the u before its own and the t after it.
        problem: Instead of K and D, any problem: text such as "(1|2,3),(2|3),(3|-)", a path, a list or a dictionary of
            what each receiver knows, an adjacency matrix, or a networkx graph.
        problem_format: How to read a `problem` that could mean several things, such as "arcs", "edges" or "lists".
        matrix: Your own code, as a path, a sympy or numpy matrix, or a list of rows. It has one row for each message.
        symbols: Your own code as its sums, such as "x1+x2, x2+x3", a path, or a list of sympy expressions.
        code: The construction: "air" (the default with K and D), "shortest" (the default with `problem`), "mds",
        "best" or "local".
        field: The size of the field to work over. By default a code is stated for every field where that is proved.
        budget: How many steps a search may take.

    Returns:
        An `IndexCode`, with its matrix, its equations, and what is proved of its length.

    Raises:
        InputError: A value or a file cannot be used, or two arguments exclude each other.
        LimitError: The problem is too large for this construction.
        InvalidCodeError: Your own code is not valid.

    >>> code = index_code(K=3, D=1)
    >>> code.symbols
    [x[1] + x[3], x[2] + x[3]]
    >>> code.equation(1)
    Eq(x[1], x[2] + y[1] - y[2])
    >>> int(code.decode(1, code.encode([5, 7, 9]), known={2: 7}))
    5
    >>> index_code(problem="(1|2),(2|1),(3|-)").length
    2
    """
    request = instance(chosen)
    return IndexCode(request, request.solve())


@options_after_first_argument(ReportOptions)
def report(codes: Iterable[IndexCode], chosen: ReportOptions) -> Report:
    """Make one report on several codes, with a summary table first.

    Args:
        codes: Results of `index_code`, each for a different instance.

    Returns:
        A `Report`, which can be written to files or shown in the terminal.

    Raises:
        InputError: An option is unknown, or does not apply to one of the codes.

    >>> report([index_code(7, 3), index_code(7, 3, dual=True)], style="ieee")
    <Report on K7-D3, K7-D3-dual>
    """
    members = values.listed(codes)
    if not members or not all(isinstance(each, IndexCode) for each in members):
        raise InputError("report needs a list of codes from index_code")
    return Report([each._request for each in members], [each._solution for each in members], chosen)


def air_matrix(m: int, n: int) -> sympy.ImmutableSparseMatrix:
    """The m × n matrix of zeros and ones whose every n cyclically adjacent rows are independent.

    Args:
        m: The number of rows.
        n: The number of columns, from 1 to m.

    Returns:
        The adjacent independent row (AIR) matrix, in sympy.

    Raises:
        InputError: n is not between 1 and m, or the matrix is too large to write out.

    >>> air_matrix(3, 2).tolist()
    [[1, 0], [0, 1], [1, 1]]
    """
    from icreport.symbolic.expressions import Expressions

    m, n = values.whole("m", m), values.whole("n", n)
    if not 1 <= n <= m:
        raise InputError(f"air_matrix needs m >= n >= 1, not m = {m} and n = {n}")
    proved = ProvedCode(AirCode(circles.neighbours(m, m - n)))
    columns = proved.columns
    proved.verify()
    return Expressions(proved.code, Notation()).matrix(columns)


def multipliers(K: int) -> list[int]:
    """The φ(K) values that `permute` takes.

    Args:
        K: The number of messages.

    Returns:
        The numbers below K that are coprime to it, in increasing order.

    Raises:
        InputError: K is not positive, or too large for a list.

    >>> multipliers(10)
    [1, 3, 7, 9]
    """
    K = circles.neighbours(values.whole("K", K), 0).messages
    limits.require(K, limits.DATA_CELLS, "K for a list of multipliers", "any number coprime to K is one")
    return list(circles.multipliers(K))
