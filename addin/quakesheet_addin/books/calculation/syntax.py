"""Turns a formula's text into a tree."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from quakesheet_addin.books.addresses import BLOCK, SHEET, unquote
from quakesheet_addin.books.book import Cell, CellError
from quakesheet_addin.books.calculation.values import Block, Unsupported

_LONGEST_FORMULA = 16_384
_DEEPEST_NESTING = 65
_WORD = r"(?:[^\W\d]|\\)[\w.\\?]*+"
_ERROR = r"\#(?:REF!|N/A|DIV/0!|VALUE!|NUM!|NAME\?|NULL!)"
_TOKEN = re.compile(
    rf"""\s*+(?:
      (?P<sign><=|>=|<>|[-+*/^&=<>%(),;:{{}}])
    | (?P<text>"(?:[^"]|"")*+")
    | (?P<function>(?:(?:{SHEET}|\[\d+\])!)?(?P<called>{_WORD}))\(
    | (?P<external>(?:\[[1-9]\d*\](?:{SHEET})?|'[^']*\[(?:[^']|'')*')!(?:(?:{BLOCK})(?![\w.])|{_WORD}))
    | (?P<reference>(?:(?P<sheet>{SHEET})!)?(?P<block>{BLOCK})(?![\w.(\[!]))
    | (?P<error>(?:(?:{SHEET})!)?(?P<code>{_ERROR})(?:{BLOCK})?)
    | (?P<name>(?:(?P<scope>{SHEET})!|\[0\]!)?(?P<named>{_WORD}))
    | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
    | (?P<unknown>.)
    )""",
    re.VERBOSE | re.DOTALL,
)
_FILE_PREFIXES = re.compile(r"^(?:_XL(?:FN|L|UDF|WS)\.)+")
_PRECEDENCE = {"^": 5, "*": 4, "/": 4, "+": 3, "-": 3, "&": 2} | dict.fromkeys(
    ("=", "<>", "<", ">", "<=", ">="), 1
)

Token = tuple[str, str, str]


@dataclass(frozen=True)
class Constant:
    value: Cell | Block


@dataclass(frozen=True)
class Reference:
    """Stands for an entry of `Parsed.references`, so that a column of like formulas shares one tree."""

    index: int


@dataclass(frozen=True)
class Name:
    """In lower case. `sheet` is empty unless the formula names one."""

    sheet: str
    name: str


@dataclass(frozen=True)
class Call:
    function: str
    arguments: tuple["Node", ...]


@dataclass(frozen=True)
class Chain:
    """Operations applied from left to right, kept flat so that a long sum needs no deep recursion."""

    first: "Node"
    rest: tuple[tuple[str, "Node"], ...]


Node = Constant | Reference | Name | Call | Chain
OMITTED = Constant(None)


@dataclass(frozen=True)
class Parsed:
    """`tree` is None for syntax that is not supported; the tokens still tell what the formula mentions."""

    tree: Node | None
    tokens: tuple[Token, ...]
    references: tuple[tuple[str, str], ...]

    def mentioned(self, kind: str) -> Iterator[tuple[str, str]]:
        return ((word, scope) for token_kind, word, scope in self.tokens if token_kind == kind)


@lru_cache(maxsize=20_000)
def parse(formula: str) -> Parsed:
    if not formula or len(formula) > _LONGEST_FORMULA:
        return Parsed(None, (("unknown", "", ""),), ())
    tokens: list[Token] = []
    references = []
    for match in _TOKEN.finditer(formula.rstrip().removeprefix("=")):
        kind = match.lastgroup or "unknown"
        if kind == "reference":
            references.append((unquote(match["sheet"] or ""), match["block"]))
            tokens.append((kind, "", ""))
        elif kind == "function":
            tokens.append((kind, _FILE_PREFIXES.sub("", match["called"].upper()), ""))
        elif kind == "name" and match[kind].upper() in ("TRUE", "FALSE"):
            tokens.append(("logical", match[kind].upper(), ""))
        elif kind == "name":
            tokens.append((kind, match["named"].lower(), unquote(match["scope"] or "").lower()))
        else:
            tokens.append((kind, match["code" if kind == "error" else kind], ""))
    return Parsed(*_tree(tuple(tokens)), tuple(references))


@lru_cache(maxsize=5_000)
def _tree(tokens: tuple[Token, ...]) -> tuple[Node | None, tuple[Token, ...]]:
    try:
        return _Parser(tokens).whole(), tokens
    except Unsupported:
        return None, tokens


class _Parser:
    def __init__(self, tokens: tuple[Token, ...]) -> None:
        self._ahead = [("end", "", ""), *reversed(tokens)]
        self._references = 0
        self._depth = 0

    def whole(self) -> Node:
        tree = self._expression(1)
        if len(self._ahead) > 1:
            raise Unsupported("text left over")
        return tree

    def _sign(self) -> str:
        kind, word, _ = self._ahead[-1]
        return word if kind == "sign" else ""

    def _take(self, sign: str) -> bool:
        found = self._sign() == sign
        if found:
            self._ahead.pop()
        return found

    def _expect(self, sign: str) -> None:
        if not self._take(sign):
            raise Unsupported(f"{sign} expected")

    def _expression(self, lowest: int) -> Node:
        self._depth += 1
        if self._depth > _DEEPEST_NESTING:
            raise Unsupported("nested too deeply")
        first, rest = self._signed(), []
        while (level := _PRECEDENCE.get(self._sign(), 0)) >= lowest:
            rest.append((self._ahead.pop()[1], self._expression(level + 1)))
        self._depth -= 1
        return Chain(first, tuple(rest)) if rest else first

    def _signed(self) -> Node:
        # In Excel a sign binds more tightly than a power: -2^2 is 4.
        minuses = 0
        while self._sign() in ("+", "-"):
            minuses += self._ahead.pop()[1] == "-"
        corners = [self._primary()]
        while self._take(":"):
            corners.append(self._primary())
        node = Call(":", tuple(corners)) if len(corners) > 1 else corners[0]
        rest = [("*", Constant((-1.0) ** minuses))] if minuses else []
        while self._take("%"):
            rest.append(("/", Constant(100.0)))
        return Chain(node, tuple(rest)) if rest else node

    def _primary(self) -> Node:
        if self._take("("):
            inner = self._expression(1)
            self._expect(")")
            return inner
        if self._take("{"):
            return self._array()
        kind, word, scope = self._ahead[-1]
        if kind not in ("reference", "name", "function"):
            return Constant(self._literal())
        self._ahead.pop()
        if kind == "reference":
            self._references += 1
            return Reference(self._references - 1)
        return Name(scope, word) if kind == "name" else Call(word, self._arguments())

    def _arguments(self) -> tuple[Node, ...]:
        arguments: list[Node] = []
        while not self._take(")"):
            if arguments:
                self._expect(",")
            arguments.append(OMITTED if self._sign() in (",", ")") else self._expression(1))
        return tuple(arguments)

    def _literal(self) -> Cell:
        sign = -1.0 if self._take("-") else 1.0
        kind, word, _ = self._ahead.pop()
        if kind == "number" and math.isfinite(float(word)):
            return sign * float(word)
        if kind == "text":
            return word[1:-1].replace('""', '"')
        if kind == "logical":
            return word == "TRUE"
        if kind == "error":
            return CellError(word)
        raise Unsupported(f"unexpected {word}")

    def _array(self) -> Node:
        rows = [[self._literal()]]
        while not self._take("}"):
            if self._take(";"):
                rows.append([])
            else:
                self._expect(",")
            rows[-1].append(self._literal())
        if len({len(row) for row in rows}) > 1:
            raise Unsupported("ragged array")
        return Constant(Block.of([cell for row in rows for cell in row], (len(rows), -1)))
