"""Compiles the C header and the Fortran module, and reads every member back from a program."""

import math
import re
import shutil
import struct
import subprocess
from fractions import Fraction

import pytest

from hiprec._golden.compiled import c_header, fortran_module, identifier
from hiprec._golden.manifest import read_manifest
from hiprec._golden.model import STATES, layout_of

STRICT = ("-Wall", "-Wextra", "-pedantic", "-Werror")


@pytest.fixture(params=["small", pytest.param("shipped", marks=pytest.mark.slow)])
def quantities(request, small_set):
    manifest = read_manifest(small_set if request.param == "small" else None)
    return [manifest.read_quantity(name) for name in manifest.quantities]


def bits(double):
    return "nan" if math.isnan(double) else struct.pack(">d", double).hex()


def entries(quantity, case):
    lists = {field.name for field in quantity.inputs if field.kind == "list"}
    for name, text in case.inputs.items():
        if name in lists:
            yield from ((f"{name}_{i}", each) for i, each in enumerate(text.split(";"), 1))
        else:
            yield name, text


def expected_lines(quantities):
    for quantity in quantities:
        layout = layout_of(quantity)
        for case in quantity.cases:
            yield f"{case.id}|{case.tag}|{case.digits}"
            yield from (f"{case.inputs.get(word, '')}|" for word in layout.words)
            texts = {}
            for name, text in entries(quantity, case):
                if parts := re.fullmatch(r"(.*\d)(?:\+|(?=-))(.*\d)j", text):
                    texts |= {f"{name}_re": parts[1], f"{name}_im": parts[2]}
                elif text.endswith(("deg", "rad")):
                    texts[f"{name}_{text[-3:]}"] = text[:-3]
                else:
                    texts[name] = text
            for text in (texts.get(key, "") for key in layout.numbers):
                double = float(Fraction(text)) if text else math.nan
                yield f"{bits(double)}|{bool(text) and double == Fraction(text):d}|{text}"
            for value in map(dict(case.parts()).get, layout.parts):
                double = float.fromhex((value and value.binary64) or "nan")
                state = STATES.index(value.state) + 1 if value else 0
                yield f"{bits(double)}|{state}|{value.decimal if value else ''}"


def output_of(names, arguments, directory):
    compiler = next(filter(None, map(shutil.which, names)), None)
    if compiler is None:
        pytest.skip(f"there is no {names[0]}")
    subprocess.run([compiler, *STRICT, *arguments, "-o", "main"], check=True, cwd=directory)
    printed = subprocess.check_output([directory / "main"], text=True).lower()
    return printed.replace("7ff8000000000000", "nan").splitlines()


def c_program(quantities):
    yield '#include <stdio.h>\n#include <string.h>\n#include "hiprec_golden.h"'
    yield "static void show(double value, int flag, const char *text) {"
    yield "unsigned long long bits; memcpy(&bits, &value, 8);"
    yield 'printf("%016llx|%d|%s\\n", bits, flag, text); }'
    yield "int main(void) {"
    for quantity in quantities:
        layout, name = layout_of(quantity), identifier(quantity)
        yield f"for (int k = 0; k < {name.upper()}_COUNT; k++) {{"
        yield f"const {name}_case *c = &{name}[k];"
        yield 'printf("%s|%s|%d\\n", c->id, c->tag, c->digits);'
        yield from (f'printf("%s|\\n", c->in.{word});' for word in layout.words)
        for member in (f"c->in.{key}" for key in layout.numbers):
            yield f"show({member}.value, {member}.is_exact, {member}.text);"
        for member in (f"c->out.{part}" for part in layout.parts):
            yield f"show({member}.value, {member}.state, {member}.decimal);"
        yield "}"
    yield "return HIPREC_ABSENT; }\n"


def fortran_program(quantities):
    yield "program main\nuse hiprec_golden\nuse iso_fortran_env\nimplicit none\ninteger :: k"
    for quantity in quantities:
        layout, name = layout_of(quantity), identifier(quantity)
        yield f"block\ntype({name}_case), allocatable :: c(:)\ncall {name}(c)\ndo k = 1, size(c)"
        yield 'print \'(a,"|",a,"|",i0)\', c(k)%id, c(k)%tag, c(k)%digits'
        yield from (f"print '(a,\"|\")', c(k)%in%{word}" for word in layout.words)
        for member in (f"c(k)%in%{key}" for key in layout.numbers):
            yield f"call show({member}%value, merge(1, 0, {member}%is_exact), &\n{member}%text)"
        for member in (f"c(k)%out%{part}" for part in layout.parts):
            yield f"call show({member}%value, {member}%state, &\n{member}%decimal)"
        yield "end do\nend block"
    yield "contains\nsubroutine show(value, flag, text)\nreal(real64), intent(in) :: value"
    yield "integer, intent(in) :: flag\ncharacter(*), intent(in) :: text"
    yield 'print \'(z16.16,"|",i0,"|",a)\', transfer(value, 1_int64), flag, text'
    yield "end subroutine\nend program\n"


@pytest.mark.parametrize(
    ("compilers", "language"),
    [(("cc", "gcc", "clang"), ("-std=c99",)), (("c++", "g++", "clang++"), ("-std=c++17", "-xc++"))],
    ids=["c", "c++"],
)
def test_the_header(quantities, compilers, language, tmp_path):
    (tmp_path / "hiprec_golden.h").write_text(c_header(quantities))
    (tmp_path / "main.c").write_text("\n".join(c_program(quantities)))
    lines = output_of(compilers, [*language, "main.c"], tmp_path)
    assert lines == list(expected_lines(quantities))


def test_the_module(quantities, tmp_path):
    (tmp_path / "hiprec_golden.f90").write_text(fortran_module(quantities))
    (tmp_path / "main.f90").write_text("\n".join(fortran_program(quantities)))
    lines = output_of(("gfortran",), ["-std=f2008", "hiprec_golden.f90", "main.f90"], tmp_path)
    assert lines == list(expected_lines(quantities))
