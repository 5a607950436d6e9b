"""The other conventions under which an output may have been computed."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import reduce
from itertools import product
from typing import Any, NamedTuple

from hiprec._audit.causes.wording import Wording, own_text, with_outputs
from hiprec._audit.judging.references import Adjustment
from hiprec._audit.model.calls import Call, conjugate_input, is_complex_input
from hiprec._audit.model.outputs import FileOutput
from hiprec._audit.model.subject import Reference
from hiprec._catalog.inputs import ChoiceInput, IntegerInput, input_text
from hiprec._context import Context, Real, real
from hiprec._errors import InputError
from hiprec._exact.angle import RIGHT, STRAIGHT, ZERO
from hiprec._exact.points import Point

_CONJUGATION = "complex conjugation, as from the time convention exp(+iωt)"
_COMPONENTS = {"amplitude_theta": "amplitude_phi", "amplitude_phi": "amplitude_theta"}


class Convention(NamedTuple):
    """A way to compute other references, and what the user must say to have them.

    Attributes:
        conjugate, from_forward: whether the option of this name is to be reversed.
        adjust: gives other inputs at a point.
        inputs: the text that the user must give for some inputs, "" if there is no such text.
        exchanged: an input whose two values are exchanged; its text is for the first point alone.
        outputs: each gives, in turn, what stands in a formula for the name of an output.
        gamma: a factor that is a gamma function, which no formula can hold.
        may_be_scaled: whether it is tried together with a constant factor.
    """

    descriptions: tuple[str, ...] = ()
    conjugate: bool = False
    from_forward: bool = False
    adjust: Adjustment | None = None
    inputs: Mapping[str, str] = {}
    exchanged: str = ""
    outputs: tuple[Callable[[str], str], ...] = ()
    gamma: Callable[[Context, Point], Real] | None = None
    may_be_scaled: bool = True

    def along_with(self, other: Convention) -> Convention:
        """Both; only one of them may adjust the inputs."""
        return Convention(
            self.descriptions + other.descriptions,
            self.conjugate or other.conjugate,
            self.from_forward or other.from_forward,
            self.adjust or other.adjust,
            {**self.inputs, **other.inputs},
            self.exchanged or other.exchanged,
            self.outputs + other.outputs,
            self.gamma or other.gamma,
            self.may_be_scaled and other.may_be_scaled,
        )

    def formula(self, reference: Reference) -> str:
        def changed(name: str) -> str:
            return reduce(lambda text, change: change(text), self.outputs, name)

        return with_outputs(reference, own_text(reference), changed)

    def with_calls(self, reference: Reference) -> Reference:
        """The reference under the reversed options."""
        if not (self.conjugate or self.from_forward):
            return reference
        calls = {
            name: replace(
                call,
                is_conjugate=call.is_conjugate != self.conjugate,
                is_from_forward=call.is_from_forward != self.from_forward,
            )
            for name, call in reference.calls.items()
        }
        return replace(reference, calls=calls)


OWN = Convention()


def _single(description: str, **changes: Any) -> Convention:
    return Convention((description,), may_be_scaled=False, **changes)


def _times(factor: str) -> tuple[Callable[[str], str]]:
    return (lambda text: f"-{text}" if factor == "-1" else f"{factor}*{text}",)


def _time_conventions(output: FileOutput, call: Call, point: Point) -> Iterator[Convention]:
    """The option; and a formula, for a file whose inputs and outputs differ in convention."""
    reference = output.entries[-1].reference
    complex_inputs = {n: v for n, v in point.items() if is_complex_input(v)}
    constants = {
        name: input_text(value if call.is_conjugate else conjugate_input(value))
        for name, value in complex_inputs.items()
        if name in call.constants
    }
    description = "the time convention exp(−iωt)" if call.is_conjugate else _CONJUGATION
    has_time_convention = reference.nature.has_time_convention
    if has_time_convention and not reference.incoming_outputs:
        yield Convention((description,), conjugate=True, inputs=constants)
    # A function such as j is complex only through its inputs, and is one in both conventions.
    if has_time_convention or (complex_inputs and output.form in ("parts", "polar", "phase")):
        yield Convention((_CONJUGATION,), outputs=(lambda text: f"conj({text})",))


def _directions(call: Call) -> Iterator[Convention]:
    if angle := call.pattern_angle:
        origin = "the source, not from forward" if call.is_from_forward else "forward"
        yield Convention((f"an angle {angle} that is measured from {origin}",), from_forward=True)


def _polarizations(
    reference: Reference, call: Call, points: Sequence[Point]
) -> Iterator[Convention]:
    """Where there is no such input, the other polarization is seen in the other plane."""
    name = "polarization" if "polarization" in points[0] else "phi"
    others: dict[Any, Any] = {"e": "h", "h": "e", ZERO: RIGHT, RIGHT: ZERO}
    used = {point.get(name) for point in points}
    if not used <= others.keys() or (name == "phi" and "amplitude_phi" not in call.outputs):
        return
    text = input_text(others[points[0][name]])
    other = Convention(
        (f"the other polarization: these are the values at {name}={text}",),
        adjust=lambda at: {name: others.get(at[name], at[name])},
        inputs={name: text},
    )
    if len(used) > 1:
        said = f"the other polarization: the values of {name} are exchanged"
        other = other._replace(descriptions=(said,), exchanged=name)
    yield other
    if reference.outputs[""] & _COMPONENTS.keys():
        yield other._replace(outputs=(lambda output: _COMPONENTS.get(output, output),))


def _components(reference: Reference, call: Call) -> Iterator[Convention]:
    """Many a solver's amplitude is along θ, and not along the incident field."""
    if reference.outputs[""] == {"amplitude"} and "amplitude_theta" in call.outputs:
        yield _other_output("amplitude_theta")._replace(may_be_scaled=True)


def _phases(output: FileOutput) -> Iterator[Convention]:
    reference = output.entries[-1].reference
    if reference.scale or reference.nature.phase_unit:
        for name, factor in {"−1": "-1", "i": "1j", "−i": "-1j"}.items():
            yield Convention((f"a factor of {name}",), outputs=_times(factor))


def _olver_factor(ctx: Context, point: Point) -> Real:
    total = point["degree"] + point["order"] + 1
    if not isinstance(total, int | Fraction):
        raise InputError("this convention is one of real inputs")
    return ctx.rgamma(real(ctx, total))


def _normalizations(quantity: str, wording: Wording) -> Iterator[Convention]:
    """Those that the quantity does not offer among its own inputs."""
    if quantity == "ferrers-p" and (degree := wording.operand("degree")):
        yield _chosen("normalization", "unit")._replace(
            descriptions=("another normalization: √((ν − μ)!/(ν + μ)!)",),
            outputs=(lambda text: f"{text}/sqrt({degree}+0.5)",),
        )
    if quantity == "legendre-q":
        description = "another normalization: Olver's, divided by Γ(ν + μ + 1)"
        yield _single(description, gamma=_olver_factor)
    if quantity == "spherical-bessel" and (x := wording.operand("x")):
        yield _single(
            "the cylinder function of order + 1/2, which is √(2x/π) times as large",
            outputs=_times(f"sqrt(2*{x}/pi)"),
        )


def _other_input(
    description: str, name: str, text: str | None, value: Callable[[Point], Any]
) -> Convention:
    return _single(description, adjust=lambda at: {name: value(at)}, inputs={name: text or ""})


def _chosen(name: str, choice: str) -> Convention:
    description = f"another {name}: these are the values at {name}={choice}"
    return _other_input(description, name, choice, lambda _: choice)


def shifted(name: str, step: int, operand: str | None = None) -> Convention:
    sum_text = f"{name} {'+' if step > 0 else '−'} {abs(step)}"
    return _other_input(
        f"an index shifted by one: these are the values at {sum_text}",
        name,
        operand and f"{operand}{step:+}",
        lambda at: None if at[name] is None else at[name] + step,
    )


def _other_inputs(call: Call, wording: Wording) -> Iterator[Convention]:
    inputs = call.quantity.inputs
    names = {spec.name for spec in inputs}
    for spec in inputs:
        if isinstance(spec, ChoiceInput):
            yield from (_chosen(spec.name, choice) for choice in spec.choices)
    if {"m", "n"} <= names:
        n, m = wording.operand("n"), wording.operand("m")
        description = "l = n − m given for n: these are the values at n + m"
        yield _other_input(description, "n", n and m and f"{n}+{m}", lambda at: at["n"] + at["m"])
    for spec in inputs:
        if isinstance(spec, IntegerInput) or spec.name in ("degree", "order"):
            yield from (shifted(spec.name, s, wording.operand(spec.name)) for s in (1, -1))
    if "scattering_angle" in call.inputs:
        description = "an angle that is measured from the source, not from forward"
        yield _other_input(
            description, "scattering_angle", None, lambda at: STRAIGHT - at["scattering_angle"]
        )
    if "order" in names:
        text = (order := wording.operand("order")) and f"-{order}"
        yield _other_input("the opposite sign of the order", "order", text, lambda at: -at["order"])


def _other_output(name: str) -> Convention:
    return _single(f"another output: these are {name}", outputs=(lambda _: name,))


def _other_outputs(reference: Reference, call: Call) -> Iterator[Convention]:
    if plain := reference.nature.plain:
        own = call.outputs.get(plain[0].name)
        alike = (n for n, each in call.outputs.items() if own and each.is_complex == own.is_complex)
        yield from (_other_output(name) for name in alike if name != plain[0].name)


def _condon_shortley(call: Call, wording: Wording) -> Iterator[Convention]:
    names = {spec.name for spec in call.quantity.inputs}
    has_sign = "m" in names or ("order" in names and "bessel" not in call.quantity.name)
    if has_sign and (m := wording.operand("order" if "order" in names else "m")):
        yield _single("the other Condon-Shortley sign, (−1)^m", outputs=_times(f"(-1)^{m}"))


def conventions(output: FileOutput, wording: Wording, points: Sequence[Point]) -> list[Convention]:
    """The candidates for an output at some of its points, those of fewest changes first.

    Those of a scattering solver come in any combination. A costly quantity is computed again for
    these alone.
    """
    reference = output.entries[-1].reference
    call = reference.used_calls.get("")
    if call is None:
        return [OWN, *_phases(output)]
    signs = list(_condon_shortley(call, wording))
    singles = [*_other_outputs(reference, call), *_normalizations(call.quantity.name, wording)]
    singles += () if reference.is_costly else _other_inputs(call, wording)
    of_solvers = [OWN]
    for kind in (
        _time_conventions(output, call, points[0]),
        _directions(call),
        [*_polarizations(reference, call, points), *_components(reference, call)],
        _phases(output),
    ):
        of_solvers += [before.along_with(each) for each, before in product(kind, of_solvers)]
    signed = (single.along_with(sign) for single in singles for sign in signs)
    found = [*of_solvers, *signs, *singles, *signed]
    return sorted(found, key=lambda each: len(each.descriptions))
