"""Finds the variables and constants that a cell of Go declares at its top level."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

TOKEN = re.compile(
    r"""(?P<comment>//[^\n]*|/\*(?s:.*?)\*/)
    |"(?:\\.|[^"\\\n])*" | '(?:\\.|[^'\\\n])*' | `[^`]*`
    |\d[\w.]* | \w+ | \+\+ | -- | [-+*/%&|^<>=!:]= | \S | \n""",
    re.VERBOSE,
)
# A line for the kernel or the shell.
COMMAND = re.compile(r"%time\b|[%!$](?:\\\n|[^\n])*")
# A line break ends a statement after a name, a literal, a pair of brackets, ++ or --.
LAST_TOKEN = re.compile(r"""[\w"'`(\[{]|\+\+|--""")
DEPTH = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}
ZERO_VALUES = {
    r"u?int\d*|float\d+|byte|rune|time\.Duration": "0",
    "string": '""',
    "bool": "false",
    r"(\[\]|\*|map\[|func\b).*|any|error": "nil",
}


class Declaration(NamedTuple):
    """One name, with its parts as they are written. The type and the comment may be empty."""

    name: str
    type: str
    value: str
    comment: str


class Token(NamedTuple):
    """A token outside all brackets. An opening bracket stands for all up to its closing one."""

    text: str
    start: int
    end: int


@dataclass
class Statement:
    """The tokens of a statement, and the comments above it and at its end."""

    tokens: list[Token] = field(default_factory=list)
    above: list[str] = field(default_factory=list)
    beside: list[str] = field(default_factory=list)


def declarations(source: str) -> list[Declaration]:
    """List what `:=`, `=`, `var` and `const` set, once for each name."""
    found: dict[str, Declaration] = {}
    for statement in statements(source):
        first, *rest = statement.tokens
        if first.text not in ("var", "const"):
            declared = names_of(source, statement, needs_value=True)
        elif rest and rest[0].text == "(":
            declared = group(source[rest[0].start + 1 : rest[0].end - 1], first.text)
        else:
            declared = names_of(source, Statement(rest, statement.above, statement.beside))
        for new in declared:
            old = found.get(new.name, new)
            found[new.name] = new._replace(type=new.type or old.type, comment=new.comment or old.comment)
    found.pop("_", None)
    return [d._replace(value=d.value or zero_value(d.type)) for d in found.values()]


def group(source: str, keyword: str) -> list[Declaration]:
    """List a group in brackets. A constant without a value repeats the line above it."""
    found: list[Declaration] = []
    above: list[Declaration] = []
    for iota, statement in enumerate(statements(source)):
        line = names_of(source, statement)
        if keyword == "const":
            if line and not line[0].value:
                line = [d._replace(type=a.type, value=a.value) for d, a in zip(line, above, strict=False)]
            above = line
            line = [d._replace(value=with_iota(d.value, iota)) for d in line]
        found += line
    return found


def with_iota(value: str, iota: int) -> str:
    return TOKEN.sub(lambda token: str(iota) if token[0] == "iota" else token[0], value)


def zero_value(type_name: str) -> str:
    matching = (zero for pattern, zero in ZERO_VALUES.items() if re.fullmatch(pattern, type_name, re.DOTALL))
    return next(matching, "the zero value")


def names_of(source: str, statement: Statement, *, needs_value: bool = False) -> list[Declaration]:
    """Read `a, b T = x, y`, of which the type or the values may be absent."""

    def text(part: list[Token]) -> str:
        return source[part[0].start : part[-1].end] if part else ""

    tokens = statement.tokens
    sign = next((i for i, token in enumerate(tokens) if token.text in ("=", ":=")), len(tokens))
    left, right = split_at_commas(tokens[:sign]), split_at_commas(tokens[sign + 1 :])
    type_name, left[-1] = text(left[-1][1:]), left[-1][:1]
    names, values = [text(part) for part in left], [text(part) for part in right]
    if not all(name.isidentifier() for name in names) or (needs_value and (type_name or not values[0])):
        return []
    if len(values) != len(names):  # one call gives them all
        values = [text(tokens[sign + 1 :])] * len(names)
    comment = " ".join(statement.beside or statement.above)
    return [Declaration(name, type_name, value, comment) for name, value in zip(names, values, strict=True)]


def split_at_commas(tokens: list[Token]) -> list[list[Token]]:
    parts: list[list[Token]] = [[]]
    for token in tokens:
        if token.text == ",":
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def is_in_header(statement: Statement) -> bool:
    """Tell whether a `for`, an `if` or a `switch` has yet to reach its body."""
    texts = [token.text for token in statement.tokens]
    return bool(texts) and texts[0] in ("for", "if", "switch") and texts[-1] != "{"


def statements(source: str) -> Iterator[Statement]:
    """Cut the source at the semicolons and line breaks that end a statement."""
    current, depth, at, previous = Statement(), 0, 0, "\n"
    while match := TOKEN.search(source, at):
        text, at = match[0], match.end()
        if match["comment"]:
            words = (text[2:] if text.startswith("//") else text[2:-2]).split()
            if depth == 0:
                (current.beside if current.tokens else current.above).extend(words)
        elif depth > 0:
            depth += DEPTH.get(text, 0)
            current.tokens[-1] = current.tokens[-1]._replace(end=at)
        elif not current.tokens and (command := COMMAND.match(source, match.start())):
            current, at = Statement(), command.end()
        elif text not in ("\n", ";") or (text == ";" and is_in_header(current)):
            depth = max(DEPTH.get(text, 0), 0)
            current.tokens.append(Token(text, match.start(), at))
        elif current.tokens and (text == ";" or LAST_TOKEN.match(current.tokens[-1].text)):
            yield current
            current = Statement()
        elif not current.tokens and previous == "\n":  # an empty line parts a comment from what follows
            current = Statement()
        previous = text
    if current.tokens:
        yield current
