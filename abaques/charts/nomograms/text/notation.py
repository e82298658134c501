"""A formula as a mathematician would write it."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import replace

from abaques.drawing.marks import typeface
from abaques.drawing.marks.kinds import Text
from abaques.drawing.sheet import Sheet, TooSmall
from abaques.drawing.typeset import Piece, Setter, overlaid, row
from abaques.i18n import decimal_point, number
from abaques.nomography.expression import Node
from abaques.nomography.formula import Equation

_GREEK = {
    unicodedata.name(letter).rpartition(" ")[2].lower().replace("lamda", "lambda"): letter
    for letter in "αβγδεζηθικλμνξπρστφχψω"
}
_GREEK |= {name.title(): letter.upper() for name, letter in _GREEK.items() if letter in "γδθλξπσφψω"}
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_CALLED = {"log": "ln", "gamma": "Γ", "normcdf": "Φ", "log10": "log₁₀", "log2": "log₂", "probit": "Φ⁻¹"}
_SIZES = (1.2, 1.0, 0.85, 0.72)  # times the theme's type, tried in turn
_MOST_HEIGHT = 0.16  # of the area
_GAP = 3.0
_TITLES = ("scale-title", "panel-title", "axis", "steps", "error")  # the tags of texts that name variables
_BETWEEN_LINES = 0.4  # ems
_LONG_POWER = 20  # numbers, names and signs


def _split(name: str) -> tuple[str, str]:
    """A name's letter and its index: sigma_y, R1. Words joined by an underscore have none."""
    match = re.fullmatch(r"([^\W\d_]+)(?:_(\w+)|([0-9]+))", name)
    if match and (match[1] in _GREEK or len(match[1]) <= 2):
        return _GREEK.get(match[1], match[1]), match[2] or match[3]
    return _GREEK.get(name, name), ""


def symbol(name: str) -> str:
    """A name in plain text, with Greek letters and lowered figures."""
    letter, index = _split(name)
    if index.isdecimal() or not index:
        return letter + index.translate(_LOWERED)
    return f"{letter}_{index}"


def name_piece(name: str, setter: Setter) -> Piece:
    """A name, with its index as a subscript."""
    letter, index = _split(name)
    if not index:
        return setter.word(letter)
    return setter.subscript(setter.word(letter), _GREEK.get(index, index))


def lower_indices(sheet: Sheet, names: Iterable[str]) -> None:
    """Set again with true subscripts the titles and steps that hold a name such as ρ_s. They have kept the room."""
    indexed = {symbol(name): name for name in names if _split(name)[1] and "_" in symbol(name)}
    if not indexed or sheet.pinned:
        return
    pattern = re.compile(rf"(?<!\w)({'|'.join(map(re.escape, indexed))})(?!\w)")
    for mark in [mark for mark in sheet.marks if isinstance(mark, Text) and mark.tag.startswith(_TITLES)]:
        parts = pattern.split(mark.text)
        if len(parts) > 1:
            setter = Setter(mark.font, sheet.theme.least_type)
            pieces = [
                name_piece(indexed[part], setter) if part in indexed else setter.word(part) for part in parts if part
            ]
            row(pieces).draw_along(sheet, mark)


def draw_heading(sheet: Sheet, equation: Equation, text: str, constants: Mapping[str, float]) -> None:
    """Set the formula at the top of the area, and take its room off that. One that is too long is set as typed."""
    if sheet.pinned:
        return
    theme, area = sheet.theme, sheet.area
    font = theme.small_formula if area.width < theme.room(140) else theme.formula
    for size in _SIZES:
        setter = Setter(replace(font, size=max(size * font.size, theme.least_type)), theme.least_type)
        lines = [row(_sides(own, setter)) for own in _with_long_power_apart(equation)]
        for name, value in constants.items():
            lines[-1] = row(
                [lines[-1], setter.space(2), name_piece(name, setter), setter.sign("="), setter.word(number(value))]
            )
        whole = lines[0]
        for line in lines[1:]:
            whole = overlaid(whole, line.moved(0, whole.low - line.high - _BETWEEN_LINES * setter.font.em))
        if whole.width < area.width - 1 and whole.height < _MOST_HEIGHT * area.height:
            whole.draw(sheet, (area.left + 0.1, area.top - whole.high - 0.3), "formula")
            sheet.area = area.inset(top=whole.height + _GAP)
            return
    font = theme.small_formula
    text += "".join(f";  {name} = {number(value)}" for name, value in constants.items())
    typed = typeface.wrap(text, font, area.width)
    for index, words in enumerate(typed):
        if not sheet.text(words, (area.left, area.top - font.em - index * font.leading), font, tag="formula"):
            raise TooSmall
    sheet.area = area.inset(top=len(typed) * font.leading + _GAP / 2)


def _sides(equation: Equation, setter: Setter) -> list[Piece]:
    return [piece(equation.left, setter), setter.sign("=", 0.3), piece(equation.right, setter)]


def _with_long_power_apart(equation: Equation) -> list[Equation]:
    """A long exponent, as a regression's is, gets a letter and a line of its own."""
    parts = list(equation.residual.walk())
    letters = [letter for letter in "uzsw" if all(part.text != letter for part in parts)]
    for part in parts:
        if part.kind == "^" and letters and len(list(part.parts[1].walk())) > _LONG_POWER:
            long, letter = part.parts[1], Node("name", text=letters[0])
            long = long.parts[0] if long.kind == "exp" else long
            short = Equation(equation.left.swapped(long, letter), equation.right.swapped(long, letter))
            return [short, Equation(letter, long)]
    return [equation]


def piece(node: Node, setter: Setter) -> Piece:
    """An expression, typeset."""
    if node.kind == "name":
        return name_piece(node.text, setter)
    if node.kind == "number":
        return _number(node.text, setter)
    first, last = node.parts[0], node.parts[-1]
    if node.kind in ("+", "-"):
        needs_brackets = last.kind == "neg" or (node.kind == "-" and _is_sum(last))
        sign = setter.sign("+" if node.kind == "+" else "−")
        return row([piece(first, setter), sign, _wrapped(last, setter, needs_brackets)])
    if node.kind == "neg":
        return row([setter.word("−"), _wrapped(first, setter, _is_sum(first) or first.kind == "neg")])
    if node.kind == "*":
        return _product(first, last, setter)
    if node.kind == "/":
        return _quotient(first, last, setter)
    if node.kind == "^":
        bare = first.kind in ("name", "abs") or (first.kind == "number" and not _has_power(first.text))
        return setter.power(_wrapped(first, setter, not bare), piece(last, setter.smaller))
    return _call(node, setter)


def _is_sum(node: Node) -> bool:
    return node.kind in ("+", "-")


def _has_power(text: str) -> bool:
    return bool(re.fullmatch(r"[0-9.]+[eE][-+]?[0-9]+", text))


def _wrapped(node: Node, setter: Setter, in_brackets: bool) -> Piece:
    inner = piece(node, setter)
    return setter.brackets(inner) if in_brackets else inner


def _number(text: str, setter: Setter) -> Piece:
    if text[0].isalpha() or text[0] == "_":
        return name_piece(text, setter)
    text = re.sub(r"^\.", "0.", text)
    if not _has_power(text):
        return setter.word(text.replace(".", decimal_point()))
    mantissa, exponent = re.split("[eE]", text)
    power = setter.power(setter.word("10"), setter.smaller.word(str(int(exponent)).replace("-", "−")))
    if float(mantissa) == 1:
        return power
    return row([setter.word(mantissa.replace(".", decimal_point())), setter.sign("×", 0.1), power])


def _edge(node: Node, side: int) -> Node:
    """The factor that a product begins with (0) or ends with (-1)."""
    while node.kind in ("*", "^"):
        node = node.parts[side if node.kind == "*" else 0]
    return node


def _product(first: Node, last: Node, setter: Setter) -> Piece:
    """Factors stand side by side, with a dot only where a figure or a word would run on."""
    before, after = _edge(first, -1), _edge(last, 0)
    starts_with_figure = after.kind == "number" and not after.text[0].isalpha()
    words = [own for own in (before, after) if own.kind == "name" and len(_split(own.text)[0]) > 1]
    runs_on = bool(words) and before.kind == "name"
    like_a_mixed_number = before.kind == "number" and after.kind == "/"
    after_a_slash = before.kind == "/" and (setter.is_script or setter.in_fraction)
    between = setter.space(0.2)
    if starts_with_figure or runs_on or like_a_mixed_number or after_a_slash:
        between = setter.sign("·", 0.16)
    left = _wrapped(first, setter, _is_sum(first))
    return row([left, between, _wrapped(last, setter, _is_sum(last) or last.kind == "neg")])


def _quotient(above: Node, below: Node, setter: Setter) -> Piece:
    if setter.is_script or (setter.in_fraction and not above.parts and not below.parts):
        right = _wrapped(below, setter, below.kind in ("+", "-", "*", "/", "neg"))
        return row([_wrapped(above, setter, _is_sum(above)), setter.word("/"), right])
    while above.kind == "/":  # a/b/c takes one bar
        above, below = above.parts[0], Node("*", (above.parts[1], below))
    inner = replace(setter, in_fraction=True)
    if above.kind == "neg":
        return row([setter.word("−"), setter.fraction(piece(above.parts[0], inner), piece(below, inner))])
    return setter.fraction(piece(above, inner), piece(below, inner))


def _call(node: Node, setter: Setter) -> Piece:
    inner = piece(node.parts[0], setter)
    if node.kind in ("sqrt", "cbrt"):
        return setter.root(inner, "3" if node.kind == "cbrt" else "")
    if node.kind == "radians":
        return row([_wrapped(node.parts[0], setter, bool(node.parts[0].parts)), setter.word("°")])
    if node.kind == "abs":
        return setter.bars(inner)
    for other in node.parts[1:]:
        inner = row(
            [inner, setter.word("," if decimal_point() == "." else ";"), setter.space(0.25), piece(other, setter)]
        )
    return row([setter.word(_CALLED.get(node.kind, node.kind)), setter.brackets(inner)])
