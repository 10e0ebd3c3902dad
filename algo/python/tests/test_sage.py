"""Sage's own objects."""

import importlib
from fractions import Fraction

import pytest

import wrtwist

pytest.importorskip("passagemath_flint")
sage = importlib.import_module("passagemath_modules")
fields = importlib.import_module("sage.rings.number_field.number_field")
BinaryQF = importlib.import_module("sage.quadratic_forms.binary_qf").BinaryQF

ZZ, QQ = sage.ZZ, sage.QQ
x = sage.polygen(QQ, "x")

pytestmark = pytest.mark.filterwarnings("ignore:the ideal is fractional")


def test_the_papers_example():
    K = fields.QuadraticField(-201, "w")
    element = 6 + 3 * K.gen()
    report = wrtwist.twists(K.ideal(element))
    assert [t.cos for t in report.twists] == [
        Fraction(2, 205),
        Fraction(100, 203),
        Fraction(102, 205),
    ]
    assert report == wrtwist.twists(element) == wrtwist.twists(K, ideal="6+3*w")
    assert report == wrtwist.twists(field=K, ideal=[ZZ(1845), element])
    assert report == wrtwist.twists(D=ZZ(201), basis=sage.vector([615, 6, 3]), ideal=None)
    assert next(wrtwist.census(K, max_norm=QQ(99), cos=QQ((1, 2)))).best_cos == Fraction(1, 2)


@pytest.mark.parametrize(
    "polynomial",
    [x**2 + 23, x**2 - x + 6, x**2 + 3 * x + 19, 3 * x**2 + x / 2 + 7, x**2 - 45, x**2 - 5 * x - 7],
)
def test_a_quadratic_ideal_keeps_its_basis(polynomial):
    K = fields.NumberField(polynomial, "theta")
    _, b, a = polynomial.list()
    disc = K.discriminant()
    root = (2 * a * K.gen() + b) / (polynomial.discriminant() / disc).sqrt()
    delta = (root + disc % 2) / 2
    for ideal in (ideal for some in K.ideals_of_bdd_norm(40).values() for ideal in some):
        found = wrtwist.summary(ideal)
        t, y, g = found.ideal.t, found.ideal.y, found.ideal.g
        assert (found.discriminant, t * g) == (disc, ideal.norm())
        assert t in ideal and y + g * delta in ideal
        assert wrtwist.summary(K.ideal([g / 7 for g in ideal.gens()])).best_cos == found.best_cos


@pytest.mark.parametrize("radicand", [-5, 19])
def test_the_other_embedding_gives_the_conjugate(radicand):
    root = complex(0, 5**0.5) if radicand < 0 else 19**0.5
    upper, lower = (
        fields.NumberField(
            x**2 - radicand, "a", embedding=sage.CDF(z) if radicand < 0 else sage.RDF(z)
        )
        for z in (root, -root)
    )
    assert wrtwist.twists(upper.ideal(3, 1 + upper.gen())).ideal == wrtwist.Ideal(3, 1, 1)
    assert wrtwist.twists(lower.ideal(3, 1 + lower.gen())).ideal == wrtwist.Ideal(3, 2, 1)


def test_orders_their_ideals_and_forms():
    K = fields.QuadraticField(-5, "w")
    order = K.order(3 * K.gen())
    assert wrtwist.twists(order) == wrtwist.twists(disc=-180) == wrtwist.twists(field=order)
    assert wrtwist.twists(K) == wrtwist.twists(K.maximal_order()) == wrtwist.twists(x**2 + 5)
    assert wrtwist.twists(order.ideal([7, 2 + 3 * K.gen()])) == wrtwist.twists(
        disc=-180, basis=(7, 2, 1)
    )
    assert wrtwist.twists(order(3 * K.gen())) == wrtwist.twists(disc=-180, ideal="w")
    assert wrtwist.twists(BinaryQF(2, 1, 3)) == wrtwist.twists(form="2,1,3")
    with pytest.raises(wrtwist.InputError, match="discriminant"):
        wrtwist.twists(K.ideal(2), D=1)


def test_a_huge_ideal_needs_no_decimals():
    K = fields.QuadraticField(-1, "i")
    assert wrtwist.summary(K.ideal((2 + K.gen()) ** 7000)).ideal.t == 5**7000


def test_higher_degree():
    K = fields.NumberField(x**3 - x**2 - 10 * x + 8, "beta")
    a = K.gen()
    assert (
        wrtwist.twists(K)
        == wrtwist.twists(K.maximal_order())
        == wrtwist.twists(field="x^3-x^2-10*x+8")
    )
    assert wrtwist.twists(K.order(a)) == wrtwist.twists(K, lattice=[1, a, a**2])
    assert wrtwist.twists(K.order(a)) == wrtwist.twists(field=K.order(a)) != wrtwist.twists(K)
    for ideal in [*K.primes_above(2), K.ideal((a + 5) / 3)]:
        report = wrtwist.twists(ideal, verify=True)
        assert report.ideal.norm == Fraction(str(ideal.norm()))
        assert all(K(element.coefficients) in ideal for element in report.ideal.basis)
        twist = report.twists[0]
        weight, basis = K(twist.weight.coefficients), [K(e.coefficients) for e in twist.basis]
        assert [
            [Fraction(str((weight * u * v).trace())) for u in basis] for v in basis
        ] == twist.gram
    with pytest.raises(wrtwist.InputError, match="relative"):
        wrtwist.twists(K.extension(x**2 - 2, "b"))
    with pytest.raises(wrtwist.InputError, match="not totally real"):
        wrtwist.twists(fields.NumberField(x**3 - 2, "c"))


def test_what_only_looks_like_a_field_or_an_element():
    w = fields.QuadraticField(-5, "w").gen()
    assert wrtwist.twists(D=5, ideal=[QQ(2), 1 + w]).ideal == wrtwist.Ideal(2, 1, 1)
    assert wrtwist.twists(D=5, ideal=QQ((3, 2))).ideal == wrtwist.Ideal(3, 0, 3)
    with pytest.raises(wrtwist.InputError, match="no element"):
        wrtwist.twists(field=x**2 + 201, ideal=6 + 3 * x)
    with pytest.raises(wrtwist.InputError, match="not rational"):
        wrtwist.twists((x**2 + 2).change_ring(sage.GF(5)))


def test_an_element_generates_an_ideal_of_its_own_order():
    K = fields.NumberField(x**3 - x**2 - 10 * x + 8, "a")
    a = K.gen()
    order = K.order(a)
    expected = wrtwist.summary(K, lattice=[a + 3, a**2 + 3 * a, a**3 + 3 * a**2])
    assert wrtwist.summary(order(a + 3)) == wrtwist.summary(order, ideal="a+3") == expected
    assert wrtwist.summary(a + 3) != expected


def test_pari_objects_are_read_as_they_print():
    pari = importlib.import_module("cypari2").Pari()
    assert wrtwist.summary(D=201, ideal=pari("[615, 6; 0, 3]")).ideal == wrtwist.Ideal(615, 6, 3)
    assert wrtwist.summary(D=5, ideal=[3, pari("x + 1")]).ideal == wrtwist.Ideal(3, 1, 1)
    assert wrtwist.summary(pari("x^3 - 3*x - 1")).discriminant == 81
    with pytest.raises(wrtwist.InputError, match="integral basis"):
        wrtwist.summary(field="x^3-3*x-1", ideal=pari("[2, 1, 0]~"))


def test_integers_get_the_checks_of_their_text():
    K = fields.NumberField(x**2 + 23, "a")
    with pytest.raises(wrtwist.InputError, match="Qfb"):
        wrtwist.summary(K, ideal=[2, 1, 3])
    with pytest.warns(wrtwist.Note, match="generators"):
        wrtwist.summary(K, ideal=[0, 1])


def test_what_is_of_no_use_is_bad_input():
    K = fields.NumberField(x**3 - 3 * x - 1, "a")
    relative = K.extension(x**2 - 2, "b")
    other = fields.NumberField(x**3 - 4 * x + 2, "c").gen()
    for ideal in [K.ideal(2).free_module(), relative.ideal(2), relative.gen(), other]:
        with pytest.raises(wrtwist.InputError):
            wrtwist.summary(K, ideal=ideal)


def test_a_cyclotomic_field_has_both_kinds_of_twist():
    K = fields.CyclotomicField(5)
    axes = wrtwist.twists(K.ideal(11, K.gen() - 3), verify=True)
    assert (axes.scaling, axes.perfect_count, axes.twist_count) == ("axes", 60, 46)
    assert axes.regulator is None and K(axes.conjugate.coefficients) == 1 / K.gen()
    twist = axes.twists[0]
    w, z, *basis = (K(e.coefficients) for e in [twist.weight, twist.skew, *twist.basis])
    traces = [[(w * u * v.conjugate() + z * u * v).trace() for u in basis] for v in basis]
    assert [[Fraction(str(entry)) for entry in row] for row in traces] == twist.gram
    hermitian = wrtwist.summary(K, hermitian=True)
    assert (hermitian.scaling, hermitian.best_det) == ("hermitian", Fraction(5, 16))
    assert wrtwist.verify(hermitian).twists == 1


def test_a_named_order_is_kept_for_elements():
    x = sage.polygen(sage.QQ)
    a = sage.NumberField(x**3 - x**2 - 10 * x + 8, "a").gen()
    order = "Z[x]/(x^3-x^2-10*x+8)"
    assert wrtwist.summary(field=order, ideal=[2 * a]) == wrtwist.summary(field=order, ideal="2*x")
    root = sage.QuadraticField(-3).gen()
    assert wrtwist.twists(disc=-12, ideal=[2, 1 + root]).ideal == wrtwist.Ideal(2, 1, 1)


def test_a_hermite_form_follows_the_embedding():
    x = sage.polygen(sage.QQ)
    lower = sage.NumberField(x**2 + 5, "a", embedding=sage.CDF(0, -2.2))
    prime = lower.ideal(3, 1 + lower.gen())
    assert wrtwist.twists(field=lower, ideal=prime.pari_hnf()).ideal == wrtwist.Ideal(3, 2, 1)


def test_a_cyclotomic_field_has_the_name_that_sage_gives():
    report = wrtwist.twists(field=sage.CyclotomicField(3), ideal="2 - zeta3")
    assert report.ideal.t == 7


def test_an_element_is_a_weight():
    x = sage.polygen(sage.QQ)
    field = sage.NumberField(x**3 + x**2 - 2 * x - 1, "a")
    assert wrtwist.lattice(field, weight=2 - field.gen()).name == "Z3"
    with pytest.raises(wrtwist.InputError):
        wrtwist.lattice(field="x^3-3*x-1", weight=2 - field.gen())
