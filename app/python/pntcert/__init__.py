"""Decides explicit inequalities on the primes, and leaves certificates.

>>> import pntcert
>>> pntcert.prove("pi(x) >= x/log(x)", 17).verdict
'proved'
"""

from ._library import InputError, version
from ._operations import (
    audit,
    bound,
    certify,
    evaluate,
    explain,
    extract,
    prove,
    sharpen,
    sharpen_table,
    table,
)
from ._results import (
    Assumption,
    Audit,
    Audited,
    Bound,
    Caveat,
    Certified,
    Claim,
    Enclosure,
    Erratum,
    Explanation,
    Fact,
    Gap,
    Margin,
    Result,
    Row,
    Sharpened,
    Side,
    Table,
    Witness,
)

__version__ = version()

__all__ = [
    "Assumption",
    "Audit",
    "Audited",
    "Bound",
    "Caveat",
    "Certified",
    "Claim",
    "Enclosure",
    "Erratum",
    "Explanation",
    "Fact",
    "Gap",
    "InputError",
    "Margin",
    "Result",
    "Row",
    "Sharpened",
    "Side",
    "Table",
    "Witness",
    "audit",
    "bound",
    "certify",
    "evaluate",
    "explain",
    "extract",
    "prove",
    "sharpen",
    "sharpen_table",
    "table",
]
