"""What the operations return: the fields of the commands' JSON, with exact numbers.

docs/commands.md describes each field. The one named `from` is `from_` here.
"""

import dataclasses
import functools
import json
import re
import types
import typing
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, NoReturn, TypeVar

from . import _library
from ._progress import Progress

Verdict = Literal["proved", "refuted", "undecided"]
Standing = Literal["refereed", "preprint", "hypothesis"]
# A value of x: a number, or a formula such as "exp(3000)". Either can be passed back in.
Point = Decimal | Fraction | str


@dataclass(frozen=True)
class Source:
    """The certificates behind a result, and what it takes to audit them."""

    options: _library.Options
    sieve_limit: str | None

    def text_of(self, operation: str, *more: tuple[str, str]) -> str:
        return _library.call(operation, [*self.options, *more], self.sieve_limit, None)["text"][0]


@dataclass(frozen=True, kw_only=True, repr=False)
class Record:
    def __bool__(self) -> NoReturn:
        raise TypeError("a result has no truth value; test a field, as in result.verdict == 'proved'")

    def __repr__(self) -> str:
        shown = (f"{one.name}={getattr(self, one.name)!r}" for one in dataclasses.fields(self) if one.repr)
        return f"{type(self).__name__}({', '.join(shown)})"

    if not typing.TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            return object.__getattribute__(self, "from_" if name == "from" else name)


@dataclass(frozen=True, kw_only=True, repr=False)
class Shown(Record):
    """Prints as the command does, and in a notebook as mathematics."""

    _text: str = field(default="", repr=False, compare=False)
    _source: Source | None = field(default=None, repr=False, compare=False)

    def __str__(self) -> str:
        return self._text.rstrip("\n") or repr(self)

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(str(self))

    def _repr_html_(self) -> str | None:
        return None if self._source is None else self._source.text_of("display")

    def _certificates(self) -> Source:
        if self._source is None:
            raise _library.InputError("this result has no certificate")
        return self._source

    def latex(self) -> str:
        """What `pntcert export` prints for its certificates."""
        return self._certificates().text_of("export")

    def bibtex(self) -> str:
        """The entries that its LaTeX cites."""
        return self._certificates().text_of("export", ("format", "bibtex"))

    def explain(self) -> "Explanation":
        """Its proofs, as `pntcert explain` writes them."""
        return explanation_of(self._certificates(), None)


@dataclass(frozen=True, kw_only=True, repr=False)
class Gap(Record):
    from_: Point
    to: Point
    from_log_x: Decimal
    to_log_x: Decimal
    factor: Decimal | None
    reason: str


@dataclass(frozen=True, kw_only=True, repr=False)
class Side(Record):
    expression: str
    lower: Decimal
    upper: Decimal


@dataclass(frozen=True, kw_only=True, repr=False)
class Witness(Record):
    x: Point
    left: Side | None
    right: Side | None


@dataclass(frozen=True, kw_only=True, repr=False)
class Margin(Record):
    ratio: Decimal
    log_x: Decimal


@dataclass(frozen=True, kw_only=True, repr=False)
class Erratum(Record):
    id: str
    erratum: str


@dataclass(frozen=True, kw_only=True, repr=False)
class Caveat(Record):
    id: str
    caveat: str


@dataclass(frozen=True, kw_only=True, repr=False)
class Claim(Record):
    id: str
    statement: str
    from_: Point
    to: Point
    from_open: bool
    to_open: bool
    rows: tuple[tuple[Point, ...], ...] | None


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(Shown):
    id: str
    verdict: Verdict
    statement: str
    definitions: tuple[str, ...]
    from_: Point
    to: Point
    from_open: bool
    to_open: bool
    certificate: str | None
    assumes: tuple[str, ...]
    gaps: tuple[Gap, ...]
    witness: Witness | None
    margin: Margin | None
    standing: Standing
    errata: tuple[Erratum, ...]
    caveats: tuple[Caveat, ...]
    restates: str | None
    unrefereed: bool
    proved_in_coq: bool | None
    checkable_in_coq: bool
    # What `out` would write. An undecided claim has none.
    certificate_text: str | None = field(default=None, repr=False)


@dataclass(frozen=True, kw_only=True, repr=False)
class Bound(Result):
    bound: Decimal | None


@dataclass(frozen=True, kw_only=True, repr=False)
class Row(Record):
    log_x: Decimal
    bound: Decimal | None
    from_: Point


@dataclass(frozen=True, kw_only=True, repr=False)
class Table(Result):
    rows: tuple[Row, ...]


@dataclass(frozen=True, kw_only=True, repr=False)
class Sharpened(Result):
    value: Decimal | None
    sharp: bool
    limit: str | None
    next_refuted: Result | None


@dataclass(frozen=True, kw_only=True, repr=False)
class Certified(Shown):
    results: tuple[Result, ...]

    def __iter__(self) -> Iterator[Result]:
        return iter(self.results)


@dataclass(frozen=True, kw_only=True, repr=False)
class Assumption(Record):
    id: str
    given: bool
    statement: str
    citation: str
    standing: Standing
    erratum: str | None
    caveat: str | None
    read_in: str | None


@dataclass(frozen=True, kw_only=True, repr=False)
class Audited(Record):
    file: str
    status: Literal["valid", "conditional", "rejected"]
    valid: bool
    reason: str
    verdict: Verdict | None
    claim: Claim
    assumes: tuple[str, ...]
    assumptions: tuple[Assumption, ...]
    witness: Witness | None
    standing: Standing | None
    errata: tuple[Erratum, ...]
    caveats: tuple[Caveat, ...]
    restates: str | None
    unrefereed: bool
    proved_in_coq: bool | None
    checkable_in_coq: bool


@dataclass(frozen=True, kw_only=True, repr=False)
class Audit(Shown):
    results: tuple[Audited, ...]
    undecided_files: int

    @property
    def valid(self) -> bool:
        """Whether every certificate is. A valid refutation is valid."""
        return all(result.valid for result in self.results)

    def __iter__(self) -> Iterator[Audited]:
        return iter(self.results)


@dataclass(frozen=True, kw_only=True, repr=False)
class Fact(Record):
    statement: str
    from_: Point
    to: Point
    from_open: bool
    to_open: bool
    rule: str
    step: int
    file: str


@dataclass(frozen=True, kw_only=True, repr=False)
class Explanation(Shown):
    facts: tuple[Fact, ...]

    def latex(self) -> str:
        """What `pntcert explain --format latex` prints."""
        return self._certificates().text_of("explain", ("format", "latex"))

    def _repr_html_(self) -> str:
        return self._certificates().text_of("display").replace('<details class="proof"', "<details open")


def explanation_of(source: Source, progress: Progress) -> Explanation:
    fields = _library.call("explain", source.options, source.sieve_limit, progress)
    document = json.loads(fields["json"][0])
    if "error" in document:
        raise _library.InputError(document["error"].strip())
    return decoded(Explanation, document, _text=fields["text"][0], _source=source)


@dataclass(frozen=True, kw_only=True, repr=False)
class Enclosure(Shown):
    lower: Decimal
    upper: Decimal
    expression: str
    definitions: tuple[str, ...]
    digits: int
    note: str | None


def _point(text: str) -> Point:
    text_as_decimal = re.sub(r"^(?:([\d.]+)\*)?10\^(\d{1,9})$", lambda m: f"{m[1] or 1}e{m[2]}", text)
    if re.fullmatch(r"inf|[\d.]+(e-?\d+)?", text_as_decimal):
        return Decimal(text_as_decimal)
    return Fraction(text) if re.fullmatch(r"\d+/\d+", text) else text


def _value(hint: Any, value: Any) -> Any:
    if value is None:
        return None
    if hint == Point:
        return _point(value)
    if typing.get_origin(hint) in (types.UnionType, typing.Union):
        return _value(typing.get_args(hint)[0], value)
    if typing.get_origin(hint) is tuple:
        return tuple(_value(typing.get_args(hint)[0], item) for item in value)
    if hint in (Decimal, int):
        return hint(value)
    return decoded(hint, value) if isinstance(value, dict) else value


@functools.cache
def _json_fields(kind: Any) -> dict[str, Any]:
    return {one.name: one.type for one in dataclasses.fields(kind) if one.repr}


R = TypeVar("R", bound=Record)


def decoded(kind: type[R], document: dict[str, Any], **more: Any) -> R:
    """`more` has the fields that the JSON lacks, or that are decoded already."""
    hints = _json_fields(typing.cast(Any, kind)).items()
    own = {name: _value(hint, document.get(name.rstrip("_"))) for name, hint in hints if name not in more}
    return kind(**own, **more)
