"""Numbers, and the expressions of SymPy and Sage, in pntcert's plain language.

An expression is converted node by node, and a node that is not known to mean the same in both systems is
refused: Sage's psi, for one, is the digamma function. Neither system is imported unless the caller has.
"""

import math
import numbers
import operator
import sys
from collections.abc import Callable, Collection, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from ._library import InputError

# What a user may declare, as with sympy.Function("theta") or Sage's function("theta").
_DECLARED = ("pi", "theta", "psi", "E_pi", "E_theta", "E_psi", "prime")
_CONSTANTS = ("mertens_B", "mertens_E")
_RELATIONS = ("<", "<=", ">", ">=")


class _Node(NamedTuple):
    """`head` is a number, a name, or one of + * ^ and the relations."""

    head: Fraction | str
    operands: Sequence["_Node"] = ()


def _whole_float(value: Any, fits_a_float: bool) -> Fraction:
    near = float(value)
    if not fits_a_float or not near.is_integer():
        raise InputError(
            f"the float {value} is not exact; write it as text, such as '1.25', or as a fraction"
        )
    # Up to 15 digits survive a float, so 1e23 is what was typed and not its neighbour in binary.
    typed = f"{near:.14e}"
    return Fraction(typed) if float(typed) == near else Fraction(near)


def _refused(node: object) -> InputError:
    return InputError(
        f"{node} is not in pntcert's language; write the claim as text, or declare a function by its name: "
        + ", ".join(_DECLARED)
    )


def _symbol(name: str, letters: Collection[str]) -> _Node:
    if name not in ("x", "n", *letters, *_CONSTANTS):
        raise InputError(f"unknown symbol '{name}': the variable is x, or n for whole numbers")
    return _Node(name)


def _from_sympy(node: Any, letters: Collection[str]) -> _Node:
    sympy = sys.modules["sympy"]
    if isinstance(node, sympy.Rational):
        return _Node(Fraction(int(node.p), int(node.q)))
    if isinstance(node, sympy.Float):
        return _Node(_whole_float(node, sympy.Rational(node) == sympy.Rational(float(node))))
    if isinstance(node, sympy.Symbol):
        return _symbol(node.name, letters)
    constants = {sympy.E: "e", sympy.pi: "pi", sympy.EulerGamma: "euler_gamma", sympy.oo: "inf"}
    if node in constants:
        return _Node(constants[node])
    heads = {sympy.Add: "+", sympy.Mul: "*", sympy.Pow: "^"}
    heads |= dict(zip((sympy.Lt, sympy.Le, sympy.Gt, sympy.Ge), _RELATIONS, strict=True))
    if len(node.args) == 1:
        heads |= {sympy.log: "log", sympy.exp: "exp", sympy.Abs: "abs", sympy.primepi: "pi"}
        heads |= {sympy.li: "li", sympy.Li: "Li"}
        if isinstance(node, sympy.core.function.AppliedUndef) and node.name in _DECLARED:
            heads[node.func] = node.name
    if node.func not in heads:
        raise _refused(node)
    operands = node.as_ordered_terms() if node.is_Add else node.args
    return _Node(heads[node.func], [_from_sympy(operand, letters) for operand in operands])


def _from_sage(node: Any, letters: Collection[str]) -> _Node:
    import sage.all as sage
    from sage.symbolic import function, operators

    if node.is_symbol():
        return _symbol(str(node), letters)
    head = node.operator()
    if head is None:
        value = node.pyobject()
        for constant, name in ((sage.pi, "pi"), (sage.euler_gamma, "euler_gamma"), (sage.SR(sage.oo), "inf")):
            if type(value) is type(constant.pyobject()):
                return _Node(name)
        return _Node(_number(value))
    operands = node.operands()
    heads = [(operators.add_vararg, "+"), (operators.mul_vararg, "*"), (operator.pow, "^")]
    heads += zip((operator.lt, operator.le, operator.gt, operator.ge), _RELATIONS, strict=True)
    if len(operands) == 1:
        heads += [(sage.ln, "log"), (sage.exp, "exp"), (sage.abs_symbolic, "abs"), (sage.prime_pi, "pi")]
        heads += [(sage.li, "li"), (sage.Li, "Li")]
        if isinstance(head, function.SymbolicFunction) and head.name() in _DECLARED:
            heads.append((head, head.name()))
    for known, name in heads:
        if head is known or (isinstance(known, function.BuiltinFunction) and type(head) is type(known)):
            return _Node(name, [_from_sage(operand, letters) for operand in operands])
    raise _refused(node)


def _number(value: Any) -> Fraction:
    if isinstance(value, bool):
        raise TypeError("a bool is not a number here")
    if isinstance(value, numbers.Integral):
        return Fraction(int(value))
    if isinstance(value, numbers.Rational):
        # In Sage these two are methods.
        parts: list[Any] = [value.numerator, value.denominator]
        top, bottom = (int(part() if callable(part) else part) for part in parts)
        return Fraction(top, bottom)
    if isinstance(value, numbers.Real):
        # Sage would compare at the lower of two precisions.
        exact = value.exact_rational() if hasattr(value, "exact_rational") else None
        return _whole_float(value, float(value) == (value if exact is None else _number(exact)))
    raise TypeError(f"{value!r} is neither text, an exact real number nor an expression of SymPy or Sage")


def _tree(value: Any, letters: Collection[str]) -> _Node:
    systems: list[tuple[str, str, Callable[[Any, Collection[str]], _Node]]] = [
        ("sympy", "Basic", _from_sympy),
        ("sage.symbolic.expression", "Expression", _from_sage),
    ]
    for module, base, convert in systems:
        if module in sys.modules and isinstance(value, getattr(sys.modules[module], base)):
            return convert(value, letters)
    return _Node(_number(value))


def _negated(node: _Node) -> _Node | None:
    """The negative of a node that has a minus sign of its own."""
    if isinstance(node.head, Fraction):
        return _Node(-node.head) if node.head < 0 else None
    for i, factor in enumerate(node.operands if node.head == "*" else ()):
        if isinstance(factor.head, Fraction) and factor.head < 0:
            return _Node("*", [_Node(-factor.head), *node.operands[:i], *node.operands[i + 1 :]])
    return None


def _is_decimal(value: Fraction) -> bool:
    return value.denominator % 5 == 0 and pow(10, value.denominator.bit_length(), value.denominator) == 0


def _number_text(value: Fraction) -> str:
    if value.denominator == 1:
        return str(value.numerator)
    if not _is_decimal(value):
        return f"{value.numerator}/{value.denominator}"
    places = next(k for k in range(value.denominator.bit_length() + 1) if 10**k % value.denominator == 0)
    return f"{value * 10**places}e-{places}"


def _atom(node: _Node) -> str:
    """As the base or the exponent of a power."""
    if isinstance(node.head, Fraction):
        is_bare = node.head >= 0 and node.head.denominator == 1
    else:
        is_bare = node.head.isidentifier()
    return _text(node) if is_bare else f"({_text(node)})"


def _factor(node: _Node) -> str:
    is_bare = _is_decimal(node.head) if isinstance(node.head, Fraction) else node.head == "^"
    return _text(node) if is_bare and not _negated(node) and not _inverted(node) else _atom(node)


def _inverted(node: _Node) -> _Node | None:
    """The reciprocal of a power whose exponent has a minus sign."""
    exponent = _negated(node.operands[1]) if node.head == "^" else None
    if exponent is None:
        return None
    return node.operands[0] if exponent.head == 1 else _Node("^", [node.operands[0], exponent])


def _product(factors: Sequence[_Node]) -> str:
    above: list[_Node] = []
    below: list[_Node] = []
    for factor in sorted(factors, key=lambda node: not isinstance(node.head, Fraction)):
        if isinstance(factor.head, Fraction) and not _is_decimal(factor.head):
            above.append(_Node(Fraction(factor.head.numerator)))
            below.append(_Node(Fraction(factor.head.denominator)))
        elif reciprocal := _inverted(factor):
            below.append(reciprocal)
        else:
            above.append(factor)
    top, bottom = ([_factor(node) for node in side if node.head != 1] for side in (above, below))
    text = "*".join(top) or "1"
    if not bottom:
        return text
    return f"{text}/{bottom[0]}" if len(bottom) == 1 else f"{text}/({'*'.join(bottom)})"


def _term(node: _Node) -> str:
    return _atom(node) if node.head == "+" else _text(node)


def _text(node: _Node) -> str:
    head, operands = node
    if positive := _negated(node):
        return "-" + _text(positive)
    if isinstance(head, Fraction):
        return _number_text(head)
    if head in _RELATIONS:
        return f"{_text(operands[0])} {head} {_text(operands[1])}"
    if head == "+":
        text = _term(operands[0])
        for term in operands[1:]:
            subtracted = _negated(term)
            text += " - " + _term(subtracted) if subtracted else " + " + _term(term)
        return text
    if head == "*" or _inverted(node):
        return _product(operands if head == "*" else [node])
    if head == "^":
        base, exponent = operands
        return (
            f"sqrt({_text(base)})" if exponent.head == Fraction(1, 2) else f"{_atom(base)}^{_atom(exponent)}"
        )
    return f"{head}({_text(operands[0])})" if operands else head


def claim_text(claim: object, letters: Collection[str] = ()) -> str:
    if isinstance(claim, str):
        return claim
    if type(claim).__name__ in ("bool", "BooleanTrue", "BooleanFalse"):
        raise TypeError(f"the claim was already evaluated to {claim}; write it as text")
    tree = _tree(claim, letters)
    if tree.head not in _RELATIONS:
        raise InputError(f"a claim is an inequality, and {claim} is none")
    return _text(tree)


def constant_text(value: object, letters: Collection[str] = ()) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, Decimal):
        return "inf" if value == Decimal("inf") else str(value).lower().replace("e+", "e")
    if (isinstance(value, float) and value == math.inf) or type(value).__name__ == "PlusInfinity":
        return "inf"
    return _text(_tree(value, letters))
