"""LaTeX for sympy expressions, with terms in index order and only the commands that every back end reads."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import chain

from sympy import Add, Expr, Indexed, Mod, Sum, Symbol, floor, fraction, together
from sympy.printing.latex import LatexPrinter

from icreport.symbolic.expressions import Product
from icreport.symbolic.notation import letter_tex
from icreport.symbolic.numerals import Speller, signed


class _Printer(LatexPrinter):  # type: ignore[misc]
    # sympy's own `Indexed._latex` would otherwise win over the methods here.
    printmethod = "_icreport_latex"

    def __init__(self, spell: Speller, index: str = "k") -> None:
        super().__init__()
        self._spell, self._index = spell, index

    def _print_Integer(self, value: Expr) -> str:
        return self._spell(int(value))

    def _operand(self, value: Expr) -> str:
        is_sum = value.is_Add or (value.is_Integer and len(self._spell.parts(int(value))) > 1)
        return f"({self._print(value)})" if is_sum else str(self._print(value))

    def _print_Symbol(self, symbol: Symbol) -> str:
        return letter_tex(self._index if symbol.name == "k" else symbol.name)

    def _print_Indexed(self, term: Indexed) -> str:
        return f"{self._print(term.base.label)}_{{{','.join(map(self._print, term.indices))}}}"

    def _print_Add(self, expression: Add) -> str:
        if expression.has(Indexed):
            return signed(map(self._with_sign, expression.args))
        terms = sorted(expression.args, key=_place_in_index)
        parts = (self._spell.parts(int(term)) if term.is_Integer else [self._with_sign(term)] for term in terms)
        return signed(chain.from_iterable(parts), space="")

    def _with_sign(self, term: Expr) -> tuple[bool, str]:
        minus = term.could_extract_minus_sign()
        text = self._print(-term if minus else term)
        return minus, f"({text})" if isinstance(term, Mod) else text

    def _print_Mul(self, product: Expr) -> str:
        if product.could_extract_minus_sign():
            return "-" + str(self._print(-product))
        return " ".join(map(self._operand, sorted(product.args, key=_place_in_product)))

    def _print_Sum(self, expression: Sum) -> str:
        variable, first, last = map(self._print, expression.limits[0])
        return rf"\sum_{{{variable}={first}}}^{{{last}}} {self._print(expression.function)}"

    def _print_Mod(self, expression: Mod) -> str:
        return r" \bmod ".join(map(self._operand, expression.args))

    def _print_floor(self, expression: floor) -> str:
        above, below = fraction(together(expression.args[0]))
        return rf"\lfloor ({self._print(above)})/{self._operand(below)} \rfloor"


def _place_in_index(term: Expr) -> tuple[bool, int]:
    """As in j + 2 + 4i, 17 − k and 18 + (j mod 4): the free variable leads, and no minus sign does."""
    place = 0 if term.is_Symbol else 1 if term.is_number else 2
    if term.is_Mul and not any(symbol.name == "i" for symbol in term.free_symbols):
        place = 0
    return term.could_extract_minus_sign(), place


def _place_in_product(factor: Expr) -> int:
    """Numbers, then a matrix entry with its two indices, then the rest."""
    return 0 if factor.is_number else 1 if isinstance(factor, Indexed) and factor.rank == 2 else 2


_PRINTER = _Printer(Speller({}))


def latex(expression: Expr, spell: Speller | None = None, index: str = "k") -> str:
    """With a speller, `index` is printed for the variable k. Substituting it would reorder the terms."""
    return str((_Printer(spell, index) if spell else _PRINTER).doprint(expression))


@lru_cache(maxsize=1 << 14)
def _product(product: Product) -> tuple[bool, str]:
    factor, term = product
    minus = factor.could_extract_minus_sign()
    size = -factor if minus else factor
    return minus, latex(term) if size == 1 else f"{latex(size)} {latex(term)}"


def sum_latex(products: Iterable[Product], dots: bool = False) -> str:
    """The sum in the order given. With `dots`, each long arithmetic progression of indices is elided."""
    listed = list(products)
    parts: list[tuple[bool, str]] = []
    start = 0
    while start < len(listed):
        end, step = _progression(listed, start) if dots else (start + 1, 0)
        if end - start > 4 + (step > 1):
            shown = [_product(each) for each in listed[start : start + 1 + (step > 1)]]
            parts += [*shown, (shown[0][0], r"\cdots"), _product(listed[end - 1])]
            start = end
        else:
            parts.append(_product(listed[start]))
            start += 1
    return signed(parts)


def _progression(products: list[Product], start: int) -> tuple[int, int]:
    """Where the run of like terms with evenly rising indices ends, and its step."""
    factor, first = products[start]
    end, step = start + 1, 0
    while end < len(products) and products[end][0] == factor and first.rank == 1:
        term = products[end][1]
        difference = int(term.indices[0]) - int(products[end - 1][1].indices[0])
        if term.base != first.base or difference < 1 or step not in (0, difference):
            break
        end, step = end + 1, difference
    return end, step
