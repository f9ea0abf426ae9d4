"""A matrix as a program writes or prints it: MATLAB, Python, Sage, GAP, Magma, Mathematica or R.

Each call and operator around it is one of the few listed here, or is refused.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from icreport import limits
from icreport.errors import InputError, quoted
from icreport.readers.source import Source
from icreport.readers.syntax.grid import (
    SPARSE_ADVICE,
    Grid,
    Row,
    is_entry,
    named_field,
    residue_field,
    several_matrices,
    title_field,
)
from icreport.readers.syntax.nested import Item, as_text, elements, parse, split, statements

_OPENING = re.compile(r"[\[({]\s*(?:[-+*?\d\[({<]|Z\(|NaN|nan|None|['\"]?[x*?]['\"]?[ ,])|\bGF\(|\b[rc]bind\(")
_CONTAINERS = re.compile(
    r"(as)?(array|matrix)|mat|(Immutable|Mutable)?(Dense|Sparse)?Matrix|MatrixForm|FieldArray|tensor|DataFrame|sparse|full"
    r"|cs[rc]_(matrix|array)|logical|double|single|u?int\d*|sym|print|disp|Display|Print|show|c|rbind|cbind|GF|gf|mod|Mod"
    r"|K?MatrixSpace|MatrixAlgebra"
)
_TRANSPOSES = ("transpose", "Transpose", "TransposedMat", "ctranspose", "permutedims", "t")
_TRANSPOSE_SIGN = re.compile(r"\.?'|\.T\b|\.transpose\(\)|\^\{?[Tt]\b\}?|ᵀ|//Transpose\b|\\\[Transpose\]")
_NO_CHANGE = re.compile(r"\.astype\([\w.'\"]+\)|\.(tolist|toarray|todense|copy)\(\)|//MatrixForm\b|[,.]$")
_TIMES_ONE = re.compile(
    r"\*(?:Z\((\d{1,20})\)\^0|Z\((2)\)(?!\^)|One\((.*?\)?)\))|\.change_ring\((.*?\)?)\)|%(\d{1,20})$"
)
_GAP_ELEMENT = re.compile(r"(0\*)?Z\((\d{1,9})(?:\^(\d{1,2}))?\)(?:\^(\d{1,9}))?")
_WRAPPED_ENTRY = re.compile(
    r"(?:\w+\.)?(?:u?int\d*|float\d*|Integer)\((.*)\)|(\d+)L|['\"](.*)['\"]|(?:np|numpy|math)\.(nan)"
)
_RINGS_OF_INTEGERS = ("ZZ", "QQ", "Integers()", "Rationals()", "int", "float")
# Keywords that leave the entries as they are.
_OPTIONS = ("dtype", "sparse", "immutable", "copy", "irreducible_poly", "primitive_element")


def is_literal(source: Source) -> bool:
    return _first_line(source) is not None


def _first_line(source: Source) -> int | None:
    """Where the program starts. A title may stand above it."""
    for n, line in source.lines():
        is_title = re.match(r"\s*[A-Za-z]\w* +[\w(]", line) or re.match(r"\s*\w+ *= *GF\(.*\) array", line)
        if not is_title and (_OPENING.search(line) or re.search(r"[\[({]\s*$", line)):
            return n
    return None


def literal_grid(source: Source) -> Grid:
    first = _first_line(source) or 1
    titles = [(n, line) for n, line in source.lines() if n < first and not re.match(r"\s*(import|from|using) ", line)]
    for n, line in titles:
        if is_entry(re.split(r"[\s,;]", line.strip())[0]):
            raise source.error(n, f"cannot read {quoted(line)} beside the matrix; give the entries alone")
    # Sage rules its subdivisions, and sympy spaces its rows.
    program = re.sub(r"(?m)^ *\[[-+ ]+\] *$", "", source.text.split("\n", first - 1)[-1])
    program = re.sub(r"(?<=[\d ])\|(?=[-\d ])", " ", program)
    program = re.sub(r"(?<=\w)\.<\w+>", "", program)  # Sage names a generator, as in F.<a> = GF(4).
    reader = _Reader(source)
    return reader.result(parse(Source(source.name, program), first)).over(source, first, title_field(source, titles))


@dataclass
class _Arguments:
    """What a call was given, by kind. `named` is an empty grid that carries any field among them."""

    named: Grid
    options: dict[str, str]
    numbers: list[int] = field(default_factory=list)
    grids: list[Grid] = field(default_factory=list)


@dataclass
class _Reader:
    source: Source
    matrices: dict[str, Grid] = field(default_factory=dict)
    fields: dict[str, int] = field(default_factory=dict)

    def result(self, items: Sequence[Item]) -> Grid:
        found: list[Grid] = []
        for name, value in statements(items):
            if size := self._field(as_text(value)):
                self.fields[name] = size
                continue
            if name and len(value) == 1 and is_entry(value[0].text):
                continue  # Such as K = 3.
            derived = bool(self.matrices.keys() & set(re.findall(r"\w+", as_text(value))))
            grid = self._value(value)
            if derived and (name or len(found) == 1):
                found.pop()
            found.append(grid)
            self.matrices |= {name: grid} if name else {}
            limits.require(len(found), limits.MATRIX_SIDE, f"rows in {self.source.name}")
        # Some systems print each row in brackets of its own, with none around them all.
        if len(found) > 1 and any(len(grid.rows) > 1 for grid in found):
            raise several_matrices(self.source, [grid.rows[0].line for grid in found])
        return found[0] if len(found) == 1 else self._stacked(found)

    def _stacked(self, grids: Sequence[Grid]) -> Grid:
        whole = Grid([row for grid in grids for row in grid.rows])
        for grid in grids:
            whole = whole.over(self.source, grid.rows[0].line, grid.field)
        return whole

    def _field(self, text: str) -> int | None:
        if ring := re.fullmatch(r"(?:Integers|Zmod|IntegerModRing)\((\d{1,20})\)", text):
            return residue_field(int(ring[1]))
        size, rest = named_field(text.removeprefix("galois."))
        return size if size and not rest.strip() else self.fields.get(text)

    def _unread(self, items: Sequence[Item], text: str = "") -> InputError:
        text = text or as_text(items)
        if re.search(r"(?i)sparse|coo_|ArrayRules|^\(\d+, ?\d+\)\s+\d", text) or re.fullmatch(r"-?[\d.]+", text):
            return self.source.error(items[0].line, f"cannot read {quoted(text)} beside the matrix: {SPARSE_ADVICE}")
        cause = "is an inverse" if re.search(r"(?i)inv|\^\(?-1|\*\*\(?-1|\.I\b", text) else "could change it"
        return self.source.error(items[0].line, f"{quoted(text)} beside the matrix {cause}; give the entries alone")

    def _value(self, items: Sequence[Item]) -> Grid:
        head, rest = items[0], items[1:]
        if head.items is not None:
            return self._after(self._literal(head), rest)
        name, dot, method = head.text.partition(".")
        if name in self.matrices:
            return self._after(self.matrices[name], [head._replace(text=dot + method), *rest])
        if len(items) > 2 and items[1].text == "*" and (one := _TIMES_ONE.fullmatch(f"*{head.text}")):
            return self._value(items[2:]).over(self.source, head.line, int(one[1] or one[2]))
        calls = list(takewhile(lambda item: item.items is not None or item.text == "!", rest))
        if not calls:
            raise self._unread(items)
        # In GF(2)(rows) or MatrixSpace(F, 3, 2)![entries], the first brackets hold arguments too.
        arguments = [
            each for call in calls if call.items is not None for each in self._arguments(call, call is calls[0])
        ]
        return self._after(self._call(head, arguments), rest[len(calls) :])

    def _arguments(self, call: Item, first: bool) -> list[list[Item]]:
        return list(filter(None, split(call.items or (), (",",)))) if first or call.text == "(" else [[call]]

    def _call(self, head: Item, arguments: list[list[Item]]) -> Grid:
        name = head.text.rpartition(".")[2]
        if head.text == "reshape" and len(arguments) == 3:
            return self._matlab_reshape(head, arguments)
        size = self._field_called(name)
        if not (size or name in _TRANSPOSES or _CONTAINERS.fullmatch(name)):
            raise self._unread([head])
        if name == "c":
            comma = head._replace(text=",")
            return self._literal(Item("[", head.line, False, [item for each in arguments for item in (*each, comma)]))
        given = self._sorted_arguments(head, arguments, size)
        if not given.grids or (len(given.grids) > 1 and "bind" not in name):
            raise self._unread([head])
        if name in ("GF", "gf", "mod", "Mod"):
            given.named = given.named.over(self.source, head.line, self._take_field_size(name, given))
        grid = self._shaped(head, self._stacked(given.grids), given.numbers, given.options)
        grid = grid.over(self.source, head.line, given.named.field)
        return grid.transposed(self.source) if name in (*_TRANSPOSES, "cbind") else grid

    def _field_called(self, name: str) -> int | None:
        """The size of a field that is called like a function, as in F(rows) or GF2(rows)."""
        return self.fields.get(name) or (int(name[2:]) if re.fullmatch(r"GF\d{1,20}", name) else None)

    def _matlab_reshape(self, head: Item, arguments: list[list[Item]]) -> Grid:
        """MATLAB fills the columns first, as R's `matrix` does."""
        entries, rows, columns = arguments
        if len((grid := self._value(entries)).rows) > 1:
            raise self._unread([head])
        return self._shaped(head._replace(text="matrix"), grid, [], {"nrow": as_text(rows), "ncol": as_text(columns)})

    def _sorted_arguments(self, head: Item, arguments: list[list[Item]], size: int | None) -> _Arguments:
        by_keyword = {each[0].text: each[2:] for each in arguments if _has_keyword(each)}
        positional = [each for each in arguments if not _has_keyword(each)]
        positional += [by_keyword.pop(key) for key in ("data", "ring", "base_ring") if key in by_keyword]
        given = _Arguments(Grid((), size), {key: as_text(value) for key, value in by_keyword.items()})
        for argument in positional:
            text = as_text(argument)
            if power := re.fullmatch(r"(\d{1,20})(?:(?:\^|\*\*)(\d{1,2}))?", text):
                given.numbers.append(int(power[1]) ** int(power[2] or 1))
            elif self._field(text):
                given.named = given.named.over(self.source, head.line, self._field(text))
            elif text not in _RINGS_OF_INTEGERS:
                given.grids.append(self._value(argument))
        return given

    def _take_field_size(self, name: str, given: _Arguments) -> int | None:
        """The field that a call such as GF(rows, order=4), gf(rows, 2) or mod(rows, 3) states. It leaves `given`."""
        if order := given.options.pop("order", ""):
            stated = self._field(f"GF({order})")
        else:
            stated = given.numbers.pop() if given.numbers else None
        if name == "gf":
            return int(2 ** min(stated or 1, 64))  # MATLAB states the degree over GF(2).
        stated = stated or self.fields.get(name)
        return residue_field(stated) if stated and name.lower() == "mod" else stated

    def _shaped(self, head: Item, grid: Grid, shape: list[int], options: dict[str, str]) -> Grid:
        """The grid in the numbers of rows and columns that a call states."""
        by_keyword = [options.pop(key, "") for key in ("nrow", "ncol")]
        by_row = options.pop("byrow", "") in ("TRUE", "T")
        are_counts = all(re.fullmatch(r"\d{0,9}", each) for each in by_keyword)
        if options.keys() - _OPTIONS or len(shape) > 2 or not are_counts:
            raise self._unread([head], f"{head.text}({', '.join(options)}...)")
        if not shape and not any(by_keyword):
            return grid
        height, width = _stated_shape(head.text, shape or [int(each or 0) for each in by_keyword])
        is_r = head.text == "matrix" and (any(by_keyword) or re.search(r"\bc\(", self.source.text) is not None)
        return self._refilled(head.line, grid, height, width, by_columns=is_r and not by_row)

    def _refilled(self, line: int, grid: Grid, height: int, width: int, by_columns: bool) -> Grid:
        """A height or a width of 0 follows from the other."""
        cells = [cell for row in grid.rows for cell in row.cells]
        height = height or len(cells) // max(width, 1)
        width = width or len(cells) // max(height, 1)
        if height * width != len(cells):
            raise self.source.error(line, f"{len(cells)} entries do not fill a {height} x {width} matrix as given")
        if len(grid.rows) == height and {len(row.cells) for row in grid.rows} == {width}:
            return grid
        self.source.note(f"read the list as a {height} x {width} matrix, by {'columns' if by_columns else 'rows'}")
        rows = (cells[k::height] if by_columns else cells[k * width : (k + 1) * width] for k in range(height))
        return replace(grid, rows=[Row(line, row) for row in rows])

    def _after(self, grid: Grid, items: Sequence[Item]) -> Grid:
        text = as_text(items).replace(" ", "") if len(items) < 30 else "..."
        while text:
            if step := _TRANSPOSE_SIGN.match(text):
                grid = grid.transposed(self.source)
            elif step := re.match(r"\.reshape\(\(?(\d{1,9}),(\d{1,9})\)?\)", text):
                flat = Grid([Row(items[0].line, [cell for row in grid.rows for cell in row.cells])], grid.field)
                grid = self._shaped(items[0], flat, [int(step[1]), int(step[2])], {})
            elif (step := _TIMES_ONE.match(text)) and (size := self._size(step)):
                grid = grid.over(self.source, items[0].line, size)
            elif not (step := _NO_CHANGE.match(text)):
                raise self._unread(items, text)
            text = text[step.end() :]
        return grid

    def _size(self, step: re.Match[str]) -> int | None:
        found = next(filter(None, step.groups()), "")
        return residue_field(int(found)) if found.isdigit() else self._field(found)

    def _literal(self, group: Item, depth: int = 1) -> Grid:
        inside = [item for item in group.items or () if item.text != "\n"]
        if any(item.text in (":", "->", "<") for item in inside):
            raise self.source.error(group.line, "a dictionary, a range or a sparse listing is not read; give the rows")
        if not _holds_brackets(inside):
            return self._rows_without_brackets(group, ("\n", ";") if depth == 1 else (";",))
        members = elements(group)
        if group.text == "(" and len(members) == 1 and not any(item.text == "," for item in inside):
            return self._value(members[0])
        if depth > 1:
            raise self.source.error(group.line, "brackets three deep; is this a list of several matrices?")
        rows = self._rows_in_brackets(group, members)
        if len(rows) > 1 and (any(len(row.rows) > 1 for row in rows) or _mixes_separators(inside)):
            raise self.source.error(group.line, "this joins blocks; give the entries of the whole matrix")
        return self._stacked(rows)

    def _rows_without_brackets(self, group: Item, row_ends: tuple[str, ...]) -> Grid:
        """As in MATLAB's [1 0; 0 1]."""
        runs = filter(None, split(group.items or (), row_ends))
        rows = [self._row(group._replace(items=run, line=run[0].line)) for run in runs]
        return self._stacked(rows or [Grid([Row(group.line, [])])])

    def _rows_in_brackets(self, group: Item, members: list[list[Item]]) -> list[Grid]:
        """As in Python's [[1, 0], [0, 1]]."""
        limits.require(len(members), limits.MATRIX_SIDE, f"rows in {self.source.name}")
        for member in members:
            if len(member) != 1 or member[0].items is None:
                line = member[0].line if member else group.line
                raise self.source.error(line, f"{quoted(as_text(member))} stands outside every row")
        return [self._literal(member[0], 2) for member in members]

    def _row(self, group: Item) -> Grid:
        grid, cells = Grid(()), []
        for element in elements(group):
            cell = element[0].text if len(element) == 1 else as_text(element)
            if found := _GAP_ELEMENT.fullmatch(cell):
                size = int(found[2]) ** int(found[3] or 1)
                grid, cell = grid.over(self.source, group.line, size), _gap_entry(found, size)
            elif found := _WRAPPED_ENTRY.fullmatch(cell):
                cell = next(filter(None, found.groups()), "")
            cells.append({"True": "1", "False": "0", "true": "1", "false": "0"}.get(cell, cell))
        return replace(grid, rows=[Row(group.line, cells)])


def _has_keyword(argument: Sequence[Item]) -> bool:
    return len(argument) > 2 and argument[1].text == "="


def _stated_shape(function: str, numbers: list[int]) -> tuple[int, int]:
    """The height and the width, with 0 for one that is left out."""
    if len(numbers) == 2:
        return numbers[0], numbers[1]
    # Magma counts the columns, where Sage and R count the rows.
    is_magma = function.endswith("Matrix") and function != "ImmutableMatrix"
    return (0, numbers[0]) if is_magma else (numbers[0], 0)


def _holds_brackets(items: Sequence[Item]) -> bool:
    """The brackets of a call, as in int64(1), belong to an entry."""
    return any(item.items is not None and (n == 0 or not _is_word(items[n - 1])) for n, item in enumerate(items))


def _is_word(item: Item) -> bool:
    return item.items is None and item.text[0].isalpha()


def _mixes_separators(items: Sequence[Item]) -> bool:
    return {",", ";"} <= {item.text for item in items}


def _gap_entry(element: re.Match[str], size: int) -> str:
    """Z(p) is the least primitive root. An element of a larger field stays as typed, and is refused."""
    from sympy import isprime, primitive_root

    if element[1] or element[4] == "0":
        return "0" if element[1] else "1"
    return str(pow(primitive_root(size), int(element[4] or 1), size)) if isprime(size) else element[0]
