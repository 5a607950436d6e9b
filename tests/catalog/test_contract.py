"""The accuracy contract, over the whole catalog."""

import doctest
import inspect
import pickle
import pydoc
import subprocess
import sys
import typing
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hiprec
from hiprec._catalog.registry import all_quantities
from hiprec._functions import public_function
from hiprec._tables.grid import read_assignments
from tests.support import assert_close

QUANTITIES = pytest.mark.parametrize("quantity", list(all_quantities()), ids=lambda q: q.name)


def example_of(quantity):
    return read_assignments(quantity.example.split())


@QUANTITIES
def test_each_quantity_is_a_typed_public_function(quantity):
    function = getattr(hiprec, quantity.name.replace("-", "_"))
    parameters = inspect.signature(function).parameters
    assert set(parameters) == {
        *(spec.name for spec in quantity.accepted),
        "digits",
        "outputs",
        "jobs",
    }
    assert typing.get_type_hints(function).keys() == {*parameters, "return"}
    assert pickle.loads(pickle.dumps(function)) is function
    page = pydoc.plain(pydoc.render_doc(function))
    assert all(f"{name}: " in page for name in [*parameters, *quantity.outputs])
    assert "hiprec._" not in page and "_Binary" not in page
    assert function.__annotations__["return"] is getattr(hiprec, quantity.result.__name__)
    assert {function.__name__, quantity.result.__name__} <= set(hiprec.__all__)
    assert ">>>" in function.__doc__ and quantity.definition and quantity.source
    assert not set(quantity.outputs) & {
        *parameters,
        *inspect.get_annotations(hiprec.Result),
        "error",
    }


@QUANTITIES
def test_n_digits_agree_with_twice_as_many_whatever_the_callers_precision(quantity):
    digits = quantity.default_digits // (2 if quantity.default_digits >= 30 else 3)
    with mpmath.workdps(3):
        short = public_function(quantity)(
            **example_of(quantity), digits=digits, outputs=list(quantity.outputs)
        )
        values = {name: getattr(short, name) for name in quantity.outputs}
        assert mpmath.mp.dps == 3
    long = public_function(quantity)(
        **example_of(quantity), digits=2 * digits, outputs=list(quantity.outputs)
    )
    assert pickle.loads(pickle.dumps(long)) == long
    for name, value in values.items():
        assert type(value) in (mpmath.mpf, mpmath.mpc, type(None))
        if value != getattr(long, name):
            assert_close(value, getattr(long, name), digits)


@QUANTITIES
def test_the_example_in_the_help_runs(quantity):
    names = {quantity.name.replace("-", "_"): public_function(quantity)}
    examples = doctest.DocTestParser().get_doctest(quantity.doc, names, quantity.name, None, 0)
    outcome = doctest.DocTestRunner().run(examples)
    assert outcome.attempted and not outcome.failed


@given(
    st.sampled_from(["ferrers-p", "ferrers-q", "legendre-p", "legendre-q"]),
    st.fractions(0, 500, max_denominator=1000),
    st.integers(0, 50),
    st.fractions(0, 1, max_denominator=1000).filter(lambda x: 0 < x < 1),
    st.integers(1, 120),
)
def test_any_number_of_digits_agrees_with_twice_as_many(name, degree, order, x, digits):
    x = 1 - 2 * x if name.startswith("ferrers") else 1 / x
    short, long = (
        hiprec.evaluate(name, degree=degree, order=order, x=x, digits=n)
        for n in (digits, 2 * digits)
    )
    for output in short.decimals:
        assert_close(getattr(short, output), getattr(long, output), digits)


def test_threads_and_a_changing_global_precision_change_no_digit():
    def work(k):
        mpmath.mp.dps = 5 + 37 * k
        inputs = "degree=7.3 order=2 x=-0.9" if k % 2 else "degree=300.5 order=1 theta=1rad"
        return hiprec.ferrers_p(**read_assignments(inputs.split()), digits=20 + 30 * k)

    interval = sys.getswitchinterval()
    with mpmath.workdps(15), ThreadPoolExecutor(8) as threads:
        sys.setswitchinterval(1e-5)
        try:
            together = list(threads.map(work, range(16)))
        finally:
            sys.setswitchinterval(interval)
        assert together == [work(k) for k in range(16)]


def test_more_digits_than_python_prints_of_an_integer():
    text = hiprec.legendre_p(degree=2, x=Fraction(4, 3), digits=5000).text("p")
    assert text == "2.1" + "6" * 4997 + "7"


def test_the_errors_are_distinct():
    assert not issubclass(hiprec.InputError, hiprec.AccuracyError)
    with pytest.raises(
        hiprec.InputError, match=r"x = '2' is not allowed; use a number in \[-1, 1\]"
    ):
        hiprec.ferrers_p(degree=1, x=2)
    assert pickle.loads(pickle.dumps(hiprec.AccuracyError("short", 7))).digits_reached == 7


def test_an_evaluation_imports_nothing_heavy():
    program = (
        "import sys; from hiprec._cli.main import run;"
        "run(['eval', 'ferrers-p', 'degree=2', 'x=0.5']);"
        "print({'sympy', 'numpy', 'matplotlib', 'flint', 'distributed'} & set(sys.modules))"
    )
    output = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    )
    assert output.stdout.endswith("set()\n")
