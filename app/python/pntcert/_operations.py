"""The operations, each as the command of its name.

A number is text such as "exp(3000)", an int, Fraction or Decimal, a whole float, or a constant of SymPy or
Sage. All operations take these:

inputs       the name of a shipped input set, or the path of a file
sieve_limit  how much may be sieved
progress     False for none, True for a line on standard error, or a function of (stage, fraction)
let          definitions, such as {"R": "5.5666305", "g(t)": "t/log(t)"}, for those that read a formula
out          where the certificates are written, for those that make any
"""

import json
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any, Literal, SupportsIndex, TypeVar

from . import _library
from ._formula import claim_text, constant_text
from ._progress import Progress
from ._results import (
    Audit,
    Bound,
    Certified,
    Enclosure,
    Explanation,
    Result,
    Sharpened,
    Source,
    Table,
    decoded,
    explanation_of,
)

Path = str | os.PathLike[str]
Function = Literal["psi", "theta", "pi"]
Definitions = Mapping[Any, object]
R = TypeVar("R", bound=Result)


def _numbers(**values: object) -> list[tuple[str, str]]:
    return [(name.rstrip("_"), constant_text(value)) for name, value in values.items() if value is not None]


def _names(let: Definitions | None) -> list[str]:
    return [str(name) for name in let or ()]


def _definitions(let: Definitions | None) -> list[tuple[str, str]]:
    # The words of "g(t)" include its parameters.
    letters = re.findall(r"\w+", " ".join(_names(let)))
    return [("let", f"{name} = {constant_text(value, letters)}") for name, value in (let or {}).items()]


def _paths(**values: Path | None) -> list[tuple[str, str]]:
    # A Path never means a shipped name, and a result outlives a change of folder.
    return [
        (name, value if isinstance(value, str) else os.path.abspath(value))
        for name, value in values.items()
        if value is not None
    ]


class _Call:
    def __init__(
        self, operation: str, options: _library.Options, sieve_limit: object, progress: Progress
    ) -> None:
        self.options = options
        self.sieve_limit = None if sieve_limit is None else constant_text(sieve_limit)
        fields = _library.call(operation, options, self.sieve_limit, progress)
        self.document: dict[str, Any] = json.loads(fields["json"][0])
        self.text = fields["text"][0]
        self.certificates = dict(zip(fields["id"], fields["certificate"], strict=False))

    def source(self, certificates: Iterable[str]) -> Source:
        inputs = [option for option in self.options if option[0] == "inputs"]
        return Source([*(("text", text) for text in certificates), *inputs], self.sieve_limit)

    def result(self, kind: type[R], document: dict[str, Any], text: str) -> R:
        # The proved rows of a table share its certificate.
        own = self.certificates.get(document["id"]) or self.certificates[document["id"].rpartition("-row")[0]]
        public = None if document["verdict"] == "undecided" else own
        return decoded(kind, document, certificate_text=public, _text=text, _source=self.source([own]))


def prove(
    claim: object,
    from_: object = None,
    to: object = None,
    *,
    above: object = None,
    below: object = None,
    let: Definitions | None = None,
    inputs: Path | None = None,
    minimal: bool = False,
    out: Path | None = None,
    sieve_limit: object = None,
    progress: Progress = None,
) -> Result:
    """Decides an inequality, given as text or as a relation of SymPy or Sage, from `from_` to `to`.

    `above` and `below` give an end that is left out. Text may also hold its own range. With `minimal`,
    no assumption can be dropped from the proof.
    """
    options = [("claim", claim_text(claim, _names(let))), *_definitions(let)]
    options += _numbers(from_=from_, to=to, above=above, below=below)
    options += [("minimal", "")] if minimal else []
    call = _Call("prove", options + _paths(inputs=inputs, out=out), sieve_limit, progress)
    return call.result(Result, call.document["results"][0], call.text)


def certify(
    job: Path,
    *,
    let: Definitions | None = None,
    inputs: Path | None = None,
    minimal: bool = False,
    out: Path | None = None,
    sieve_limit: object = None,
    progress: Progress = None,
) -> Certified:
    """Decides every claim of a shipped suite or a job file."""
    options = _paths(job=job, inputs=inputs, out=out) + ([("minimal", "")] if minimal else [])
    call = _Call("certify", options + _definitions(let), sieve_limit, progress)
    results = tuple(call.result(Result, document, "") for document in call.document["results"])
    return Certified(results=results, _text=call.text, _source=call.source(call.certificates.values()))


def _to_audit(
    certificates: Iterable[Path | Result | Certified], inputs: Path | Iterable[Path]
) -> list[tuple[str, str]]:
    options: list[tuple[str, str]] = []
    for given in certificates:
        if isinstance(given, Result | Certified):
            results = given.results if isinstance(given, Certified) else [given]
            texts = dict.fromkeys(result.certificate_text for result in results)
            if None in texts:
                raise _library.InputError("an undecided claim has no certificate")
            options += [("text", text) for text in texts if text is not None]
        elif isinstance(given, str) and given.lstrip().startswith("{"):
            options.append(("text", given))
        else:
            options += _paths(path=given)
    for one in [inputs] if isinstance(inputs, str | os.PathLike) else inputs:
        options += _paths(inputs=one)
    return options


def audit(
    *certificates: Path | Result | Certified,
    inputs: Path | Iterable[Path] = (),
    require: Literal["refereed", "preprint"] | None = None,
    sieve_limit: object = None,
    progress: Progress = None,
) -> Audit:
    """Re-checks certificates: files, folders, the text of one, or earlier results."""
    options = _to_audit(certificates, inputs)
    if require is not None:
        options.append(("require", require))
    call = _Call("audit", options, sieve_limit, progress)
    return decoded(Audit, call.document, _text=call.text, _source=Source(options, call.sieve_limit))


def explain(
    *certificates: Path | Result | Certified,
    inputs: Path | Iterable[Path] = (),
    sieve_limit: object = None,
    progress: Progress = None,
) -> Explanation:
    """Audits certificates, given as for `audit`, and writes out their proofs. A rejected one is an error."""
    limit = None if sieve_limit is None else constant_text(sieve_limit)
    return explanation_of(Source(_to_audit(certificates, inputs), limit), progress)


def evaluate(
    expression: object,
    digits: SupportsIndex | None = None,
    *,
    let: Definitions | None = None,
    sieve_limit: object = None,
    progress: Progress = None,
) -> Enclosure:
    """Encloses a constant between two decimals of that many digits."""
    options = [("expr", constant_text(expression, _names(let))), *_numbers(digits=digits)]
    call = _Call("eval", options + _definitions(let), sieve_limit, progress)
    return decoded(Enclosure, call.document, _text=call.text)


def bound(
    function: Function,
    from_: object,
    to: object = None,
    *,
    digits: SupportsIndex | None = None,
    inputs: Path | None = None,
    out: Path | None = None,
    sieve_limit: object = None,
    progress: Progress = None,
) -> Bound:
    """The least bound on E_psi, E_theta or E_pi that can be certified on the range."""
    options = [("function", function), *_numbers(from_=from_, to=to, digits=digits)]
    call = _Call("bound", options + _paths(inputs=inputs, out=out), sieve_limit, progress)
    return call.result(Bound, call.document, call.text)


def table(
    function: Function,
    at: Path | Iterable[object],
    *,
    digits: SupportsIndex | None = None,
    inputs: Path | None = None,
    out: Path | None = None,
    sieve_limit: object = None,
    progress: Progress = None,
) -> Table:
    """Such bounds for all x >= exp(b), for each b of `at`: numbers, a list with commas, or a file."""
    points = at if isinstance(at, str | os.PathLike) else ", ".join(map(constant_text, at))
    options = [("function", function), *_paths(at=points, inputs=inputs, out=out), *_numbers(digits=digits)]
    call = _Call("table", options, sieve_limit, progress)
    return call.result(Table, call.document, call.text)


def sharpen(
    claim: object,
    from_: object = None,
    to: object = None,
    *,
    constant: object = None,
    threshold: bool = False,
    above: object = None,
    below: object = None,
    digits: SupportsIndex | None = None,
    let: Definitions | None = None,
    inputs: Path | None = None,
    out: Path | None = None,
    sieve_limit: object = None,
    progress: Progress = None,
) -> Sharpened:
    """The best value of the letter or symbol `constant`, or the least integer from which the claim holds."""
    letter = None if constant is None else str(constant)
    options = [
        ("claim", claim_text(claim, [*_names(let), *([letter] if letter else [])])),
        *_definitions(let),
        *_numbers(digits=digits),
        *_paths(inputs=inputs, out=out),
    ]
    options += _numbers(from_=from_, to=to, above=above, below=below)
    if letter is not None:
        options.append(("constant", letter))
    if threshold:
        options.append(("threshold", ""))
    call = _Call("sharpen", options, sieve_limit, progress)
    return call.result(Sharpened, call.document, call.text)


def sharpen_table(
    claim: str,
    rows: Path | Iterable[Definitions],
    *,
    constant: object = None,
    threshold: bool = False,
    digits: SupportsIndex | None = None,
    let: Definitions | None = None,
    inputs: Path | None = None,
    out: Path | None = None,
    sieve_limit: object = None,
    progress: Progress = None,
) -> tuple[Sharpened, ...]:
    """The same for each row of a CSV file, or for rows such as {"k": 2, "from": 3594641}."""
    options = [("claim", claim), *_definitions(let), *_numbers(digits=digits)]
    if isinstance(rows, str | os.PathLike):
        options += _paths(table=rows)
    else:
        options += [("row", "; ".join(text for _, text in _definitions(row))) for row in rows]
    options += [] if constant is None else [("constant", str(constant))]
    options += [("threshold", "")] if threshold else []
    call = _Call("sharpen", options + _paths(inputs=inputs, out=out), sieve_limit, progress)
    return tuple(call.result(Sharpened, document, "") for document in call.document["results"])


def extract(paper: Path, *, let: Definitions | None = None) -> str:
    """A job with the inequalities of a paper in LaTeX."""
    return _library.call("extract", _paths(paper=paper) + _definitions(let), None, None)["text"][0] + "\n"
