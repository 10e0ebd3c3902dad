"""Integers and fractions of any size, into and out of the native half."""

import numbers
import operator
from fractions import Fraction
from typing import Any, NamedTuple, cast

from ._errors import InputError

Pair = tuple[int, int]


@numbers.Rational.register
class _Coprime(NamedTuple):
    numerator: int
    denominator: int


def coprime(numerator: int, denominator: int) -> Fraction:
    """A fraction that is in lowest terms. `Fraction` copies a `Rational` without a slow gcd."""
    return Fraction(cast(Fraction, _Coprime(numerator, denominator)))


def integer(keyword: str, value: Any) -> int:
    """Anything with `__index__`, or a fraction that is whole."""
    if not isinstance(value, bool):
        try:
            return operator.index(value)
        except (TypeError, ValueError):
            if getattr(value, "denominator", None) == 1:
                return operator.index(value.numerator)
    raise InputError(f"{keyword}: an integer is needed, not {type(value).__name__}")


def pair(keyword: str, value: Any) -> Pair:
    """A rational's numerator and denominator, which are methods in Sage."""
    try:
        parts = (value.numerator, value.denominator)
    except AttributeError:
        if hasattr(value, "__index__"):
            return integer(keyword, value), 1
        kind = type(value).__name__
        raise InputError(f"{keyword}: an exact fraction is needed, not {kind}") from None
    top, bottom = (integer(keyword, part() if callable(part) else part) for part in parts)
    return top, bottom


def spelt(keyword: str, value: Any) -> int | str:
    """An integer, or the text of one."""
    return value if isinstance(value, str) else integer(keyword, value)


def count(keyword: str, value: Any) -> str | None:
    """A count, as a flag would spell it. Past 2⁶³ its size makes no difference."""
    if value is None or isinstance(value, str):
        return value
    whole = int(value) if isinstance(value, float) and value.is_integer() else value
    return str(max(0, min(integer(keyword, whole), 1 << 63)))
