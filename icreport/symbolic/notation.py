"""The letters that stand for messages, symbols, the matrix and receivers."""

from collections.abc import Mapping
from dataclasses import astuple, dataclass, fields
from string import ascii_letters

from icreport.errors import InputError, quoted, unknown_choice
from icreport.option_names import OptionName

_GREEK_NAMES = (
    "alpha beta gamma delta zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon chi psi omega "
    "varepsilon varphi Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδζηθικλμνξπρστυχψωεφΓΔΘΛΞΠΣΥΦΨΩ", strict=True))
_SPELLINGS = (
    {letter: letter for letter in (*ascii_letters, *GREEK)}
    | {letter: name for name, letter in GREEK.items()}
    | {"epsilon": "varepsilon", "phi": "varphi"}
)
_RESERVED = ("K", "D", "U", "N", "I", "i", "j", "k", "l", "lambda", "pi", "alpha", "Delta")
# Letters that reports also use, and those that take the place of any that a user claims.
_USED = (*"scmtbghnpruwzABGPS", "beta", "gamma", "sigma")
_SPARE = {"small": "voqefda", "capital": "CEFHJMO", "greek": ("rho", "zeta", "eta", "mu", "nu", "xi", "tau", "chi")}


@dataclass(frozen=True)
class Notation:
    """Each value is a Latin letter or the name of a Greek one."""

    x: str = "x"
    y: str = "y"
    L: str = "L"
    R: str = "R"

    def letter(self, role: str) -> str:
        """The letter for a role, which is named by the letter that usually plays it."""
        claimed = tuple(vars(self).values())
        if role in _USED:
            spare = _SPARE["greek" if role in GREEK else "capital" if role.isupper() else "small"]
            return [each for each in spare if each not in claimed][claimed.index(role)] if role in claimed else role
        return str(getattr(self, role))

    def tex(self, role: str) -> str:
        return letter_tex(self.letter(role))


def letter_tex(letter: str) -> str:
    return "\\" + letter if letter in GREEK else letter


def renamings(_: str, given: object) -> str | None:
    """The letters that differ from the usual ones, as x=w,y=c."""
    changed = [f"{role}={letter}" for role, letter in vars(notation(given)).items() if letter != role]
    return ",".join(changed) or None


def notation(given: object) -> Notation:
    """From a mapping, or from text such as x=w,y=c."""
    renamed = given or {}
    if isinstance(renamed, str) and all(pair.count("=") == 1 for pair in renamed.split(",")):
        pairs = [[side.strip() for side in pair.split("=")] for pair in renamed.split(",")]
        renamed = dict(pairs) if len(dict(pairs)) == len(pairs) else renamed
    if not isinstance(renamed, Mapping):
        raise InputError(f"{OptionName('notation')} gives each letter one other, like x=w,y=c, and not {quoted(given)}")
    roles = [field.name for field in fields(Notation)]
    letters = {}
    for role, typed in renamed.items():
        if role not in roles:
            raise unknown_choice("notation letter", role, roles)
        letter = _SPELLINGS.get(typed.removeprefix("\\")) if isinstance(typed, str) else None
        if letter is None:
            raise InputError(f"notation {role} = {quoted(typed)} is not one Latin or Greek letter")
        if letter in _RESERVED:
            raise InputError(f"notation {role} = {quoted(typed)} has another meaning in reports; pick another")
        letters[role] = letter
    result = Notation(**letters)
    if len(set(astuple(result))) < len(roles):
        raise InputError("notation gives one letter two meanings; x, y, L and R must all differ")
    return result
