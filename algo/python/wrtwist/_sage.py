"""Sage's objects, known by their methods and read through their polynomials and bases."""

from collections.abc import Iterable
from typing import Any

from . import _native
from ._errors import InputError
from ._exact import Pair, integer, pair


def _has(value: Any, *methods: str) -> bool:
    return all(hasattr(value, method) for method in methods)


def is_pari(value: Any) -> bool:
    """A cypari2 object has all of PARI's functions as methods, so it is known by its type."""
    return type(value).__module__.partition(".")[0] in ("cypari2", "cypari")


def is_set(value: Any) -> bool:
    """A ring, a module or the like, which may have no end."""
    return hasattr(value, "an_element")


def is_form(value: Any) -> bool:
    return _has(value, "reduced_form", "__getitem__")


def is_field(value: Any) -> bool:
    return _has(value, "defining_polynomial", "signature")


def is_order(value: Any) -> bool:
    return _has(value, "number_field", "basis", "ring_generators")


def is_polynomial(value: Any) -> bool:
    return _has(value, "variable_name", "list", "degree") and not _has(value, "gens")


def is_element(value: Any) -> bool:
    """Of a number field or an order, and not a mere rational."""
    ring = value.parent() if _has(value, "parent", "minpoly", "list") else None
    return is_ring(ring) and number_field(ring).absolute_degree() > 1


def is_ring(value: Any) -> bool:
    return is_field(value) or is_order(value)


def is_ideal(value: Any) -> bool:
    return _has(value, "gens", "ring", "is_principal") and is_ring(value.ring())


def number_field(ring: Any) -> Any:
    whole = ring.number_field() if is_order(ring) else ring
    if not whole.is_absolute():
        raise InputError("this is a relative number field: pass its `absolute_field`")
    return whole


def coordinates(values: Iterable[Any]) -> list[Pair]:
    return [pair("a coefficient", value) for value in values]


def _is_lower(root: Any) -> bool:
    """Whether a quadratic root is embedded as the lesser one, or below the real axis."""
    offset = 2 * root - root.trace()
    return bool((offset if offset.norm() < 0 else offset.imag()) < 0)


def field(ring: Any, setup: _native.Setup) -> _native.Field:
    """A polynomial's field, a field, or an order."""
    if is_polynomial(ring):
        if ring.base_ring().characteristic():
            raise InputError("the polynomial's coefficients are not rational numbers")
        return _native.Field.of_polynomial(coordinates(ring.list()), ring.variable_name(), setup)
    whole = number_field(ring)
    is_quadratic = whole.degree() == 2
    found = _native.Field.of_polynomial(
        coordinates(whole.defining_polynomial().list()),
        whole.variable_name(),
        setup,
        integer("discriminant", ring.discriminant()) if is_quadratic else None,
        is_quadratic and whole.coerce_embedding() is not None and _is_lower(whole.gen()),
    )
    return found.with_order(elements(ring, ring.basis())) if is_order(ring) else found


def elements(ring: Any, values: Iterable[Any]) -> list[list[Pair]]:
    """Each on the powers of the field's generator."""
    whole = number_field(ring)
    try:
        members = [_member(whole, v) if is_element(v) else _rational(whole, v) for v in values]
    except InputError:
        raise
    except (TypeError, ValueError, NotImplementedError) as error:
        raise InputError(f"the elements are not of one field: {error}") from None
    return [coordinates(member.list()) for member in members]


def _member(whole: Any, element: Any) -> Any:
    """Only by a map that Sage itself holds to be natural: its conversions may pick a conjugate."""
    own = number_field(element.parent())
    return whole.coerce(own(element))


def _rational(whole: Any, value: Any) -> Any:
    top, bottom = pair("an element", value)
    return whole(top) / whole(bottom)
