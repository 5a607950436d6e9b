"""Hands a proof what it must refuse. Points are written as on the command line.

Proofs are made in this process, by `certified`: the worker of `hiprec.certify` would miss a patch.
"""

from dataclasses import replace
from decimal import Context, Decimal
from unittest import mock

import flint
import pytest

import hiprec
from hiprec._catalog import certificates
from hiprec._catalog.certificates import Contradiction, certified, find_proof
from hiprec._catalog.registry import find_quantity
from hiprec._digits.rounding import ComplexDecimal
from hiprec._digits.value import RoundedValue
from hiprec._tables.grid import read_assignments
from hiprec._witnesses.enclosures.balls import agrees, precision, within


def result_at(name, point, digits=30):
    """With every output, unless the point names some."""
    outputs = {"outputs": list(find_quantity(name).outputs)}
    return hiprec.evaluate(name, digits=digits, **outputs | read_assignments(point.split()))


def unit(value, digits):
    return flint.arb(10) ** RoundedValue(value, digits).place


def _numbers(result):
    """The outputs that have a last digit."""
    printed = [(name, value) for name, value in result.decimals.items() if value is not None]
    found = [each for each in printed if RoundedValue(each[1], result.digits).has_digits]
    assert found, "no output has a digit to check"
    return found


def check_last_digit(result):
    """The result is proved, whole and output by output; three units off in any, it is refuted."""
    before = flint.ctx.prec
    proved = certified(result)
    assert proved == replace(result, basis="certified", labels=proved.labels)
    for name, value in _numbers(result):
        assert certified(replace(result, decimals={name: value})).basis == "certified"
        with precision(64):
            step = Decimal((3 * unit(value, result.digits)).str(1, radius=False))
        shift = Context(prec=result.digits + 9, Emin=-(10**15), Emax=10**15).add
        wrongs = [shift(value.real, step), shift(value.real, step.copy_negate())]
        if isinstance(value, ComplexDecimal):
            wrongs = [value._replace(real=wrongs[0]), value._replace(imag=shift(value.imag, step))]
        for wrong in wrongs:
            with pytest.raises(Contradiction, match=name):
                certified(replace(result, decimals={**result.decimals, name: wrong}))
    assert flint.ctx.prec == before


def check_index(result, **other):
    """The digits are not proved for a neighbouring index, such as `n=5`."""
    with (
        mock.patch.object(certificates, "_MOST_EXTRA_BITS", 1024),
        pytest.raises(hiprec.AccuracyError),
    ):
        certified(replace(result, inputs={**result.inputs, **other}))


def check_wide_ball(result):
    """With any one ball widened by two units, there is neither a proof nor a contradiction."""
    proof = find_proof(result.quantity)
    for name, value in _numbers(result):

        def widened(claim, name=name, value=value):
            balls = proof.enclose(claim)
            return balls and {**balls, name: balls[name] + within(2 * unit(value, claim.digits))}

        with (
            mock.patch.object(certificates, "_proof_of", lambda _: replace(proof, enclose=widened)),
            mock.patch.object(certificates, "_MOST_EXTRA_BITS", 0),
            pytest.raises(hiprec.AccuracyError, match="too wide"),
        ):
            certified(result)


def check_truncation(result, module, length, counts=range(1, 41)):
    """Cut a series short: its balls must still hold the true value, and some be too wide.

    `length` names the function of `module` that says how many terms to take; it is made to give
    each of `counts`. Without the bound on the tail a ball would be narrow, and wrong. Whatever
    the proof caches must be keyed on that number.
    """
    proof, wide = find_proof(result.quantity), 0
    for count in counts:
        cut = mock.patch.object(module, length, return_value=count)
        with cut as asked, precision(8 * result.digits + 128):
            balls = proof.balls(result) or {}
            for name, value in _numbers(result):
                if name in balls:
                    verdict = agrees(RoundedValue(value, result.digits), balls[name])
                    assert verdict is not False, f"{name} is wrong with {count} terms"
                    wide += verdict is None and balls[name].is_finite()
        assert asked.called, f"{length} does not decide the truncation"
    assert wide, "no count left a finite ball too wide, so the tail's bound went untested"


def check_proof(name, point, digits=30, **other_index):
    """All the checks that need no knowledge of the proof. Returns the result."""
    result = result_at(name, point, digits)
    check_last_digit(result)
    check_wide_ball(result)
    if other_index:
        check_index(result, **other_index)
    return result
