"""A table of text cells, laid out in every format that is read, as real programs write it.

Each layout takes the names and the rows, and gives a file's content or an object in memory.
"""

import io
import json
from typing import NamedTuple

import numpy
import openpyxl
import pandas
import pyarrow
import scipy.io
from tabulate import tabulate


class Layout(NamedTuple):
    """`names` says what a header may hold: any `text`, only an `identifier`, or it has `none`."""

    write: object
    suffix: str = ""
    names: str = "text"
    options: dict = {}  # noqa: RUF012


def frame(names, rows):
    return pandas.DataFrame(rows, columns=names).astype(float)


def matrix(rows):
    return numpy.array(rows, dtype=float)


def vectors(names, rows):
    return dict(zip(names, map(list, zip(*rows, strict=True)), strict=True))


def arrays(names, rows):
    return dict(zip(names, matrix(rows).T, strict=True))


def saved(save):
    save(file := io.BytesIO())
    return file.getvalue()


def lines(rows, before, between, after, start="", end=""):
    return start + "".join(f"{before}{between.join(row)}{after}\n" for row in rows) + end


def statements(form, literal=str):
    def write(names, rows):
        columns = vectors(names, rows).items()
        return "".join(form.format(name, ", ".join(map(literal, c))) + "\n" for name, c in columns)

    return write


def double(cell):
    return cell.replace("e", "D") if "e" in cell else f"{cell}D0"


def fixed_form(names, rows):
    text = "C     Reference values\n"
    for name, cells in vectors(names, rows).items():
        text += f"      DATA {name} /\n     & " + ",\n     & ".join(map(double, cells)) + " /\n"
    return text


def workbook(names, rows):
    book = openpyxl.Workbook()
    for row in [names, *matrix(rows).tolist()]:
        book.active.append(row)
    for cells in book.active.iter_rows(min_row=2, min_col=3):
        for cell in cells:
            cell.number_format = "[Blue]0.0E+00"
    return saved(book.save)


def matlab_display(names, rows):
    scaled = [[f"{float(cell) / 1000:22.15f}" for cell in row] for row in rows]
    trimmed = [[cell.rstrip("0").ljust(22) for cell in row] for row in scaled]
    return lines(
        [[c.replace("0. ", "0  ") for c in r] for r in trimmed],
        "",
        "",
        "",
        "ans =\n\n   1.0e+03 *\n\n",
    )


def boxed(style):
    return Layout(lambda names, rows: tabulate(rows, names, style, disable_numparse=True))


def printed(show):
    def write(names, rows):
        with numpy.printoptions(precision=14, suppress=True, linewidth=50):
            return show(matrix(rows))

    return Layout(write, names="none")


def source(suffix, before, between, after, start, end, literal=str):
    def write(names, rows):
        return lines([map(literal, row) for row in rows], before, between, after, start, end)

    return Layout(write, suffix, "none")


SHORTEST = "{}".format
LAYOUTS = {
    "csv": Layout(lambda n, r: frame(n, r).to_csv(index=False)),
    "csv with labels": Layout(
        lambda n, r: (
            frame(n, r)
            .rename(lambda at: ["1", "b", "third case"][at % 3])
            .to_csv(index_label="case")
        )
    ),
    "semicolons": Layout(lambda n, r: frame(n, r).to_csv(index=False, sep=";", decimal=",")),
    "tsv in utf-16": Layout(
        lambda n, r: frame(n, r).to_csv(index=False, sep="\t").encode("utf-16")
    ),
    "printed frame": Layout(lambda n, r: frame(n, r).to_string(index=False, float_format=SHORTEST)),
    "savetxt": Layout(
        lambda n, r: saved(
            lambda f: numpy.savetxt(f, matrix(r), "%s", header="  ".join(n), encoding="utf-8")
        ).decode()
    ),
    "bare columns": Layout(lambda n, r: lines(r, " ", "  ", ""), names="none"),
    "wrapped rows": Layout(
        lambda n, r: lines([half for row in [n, *r] for half in (row[:3], row[3:])], "", "  ", ""),
        options={"lines_per_row": 2},
    ),
    "matlab display": Layout(matlab_display, names="none"),
    **{
        style: boxed(style) for style in ("simple", "github", "grid", "fancy_grid", "rst", "orgtbl")
    },
    "latex": boxed("latex_booktabs"),
    "html by tabulate": boxed("html"),
    "html by pandas": Layout(lambda n, r: frame(n, r).to_html(float_format=SHORTEST)),
    "html on one line": Layout(
        lambda n, r: frame(n, r).to_html(float_format=SHORTEST).replace("\n", "")
    ),
    "json records": Layout(lambda n, r: json.dumps(frame(n, r).to_dict("records"), indent=1)),
    "json columns": Layout(lambda n, r: json.dumps(frame(n, r).to_dict("list"), indent=1)),
    "json split": Layout(lambda n, r: json.dumps(frame(n, r).to_dict("split"))),
    "json lines": Layout(lambda n, r: "\n".join(map(json.dumps, frame(n, r).to_dict("records")))),
    "xlsx": Layout(workbook),
    "xlsx by pandas": Layout(lambda n, r: saved(frame(n, r).to_excel)),
    "parquet": Layout(lambda n, r: saved(frame(n, r).to_parquet)),
    "npy": Layout(lambda n, r: saved(lambda f: numpy.save(f, matrix(r))), names="none"),
    "npz": Layout(lambda n, r: saved(lambda f: numpy.savez(f, **arrays(n, r)))),
    "mat": Layout(
        lambda n, r: saved(lambda f: scipy.io.savemat(f, {"s": arrays(n, r)})), names="identifier"
    ),
    "mat 4": Layout(
        lambda n, r: saved(lambda f: scipy.io.savemat(f, arrays(n, r), format="4")),
        names="identifier",
    ),
    "frame": Layout(frame),
    "frame of text": Layout(lambda n, r: pandas.DataFrame(r, columns=n)),
    "arrow": Layout(lambda n, r: pyarrow.table(arrays(n, r))),
    "printed array": printed(str),
    "repr of an array": printed(repr),
    "c": source(".c", "  {", ", ", "},", "const double t[][4] = {\n", "};\n"),
    "c++": source(
        ".ipp",
        "  {{ ",
        ", ",
        " }},",
        "std::array<std::array<T, 4>, N> t = {{\n",
        "}};\n",
        "SC_({})".format,
    ),
    "rows to include": source(".inc", "{", ", ", "},", "", ""),
    "test macros": Layout(
        lambda n, r: "".join(
            f"  TEST_SF(s, f, ({a}, {b}, &r), {c}, {d}, TOL);\n" for a, b, c, d in r
        ),
        ".c",
        "none",
    ),
    "python": source(".py", "    (", ", ", "),", "import numpy as np\nT = np.array([\n", "])\n"),
    "pytest": source(
        ".py",
        "    (",
        ", ",
        "),",
        '@pytest.mark.parametrize("n,x,j,y", [\n',
        "])\ndef test(): pass\n",
    ),
    "matlab": source(".m", "", " ", "", "T = [\n", "];\n"),
    "julia": source(".jl", "    ", " ", "", "const T = [\n", "]\n"),
    "r": source(".R", "  c(", ", ", "),", "t <- rbind(\n", ")\n"),
    "mathematica": source(
        ".wl", " {", ", ", "},", "t = {\n", "};\n", lambda c: c.replace("e", "`*^")
    ),
    "fortran": Layout(
        lambda n, r: (
            "real(dp), parameter :: t(4, n) = reshape([real(dp) :: &\n  "
            + ", &\n  ".join(", ".join(map(double, row)) for row in r)
            + " &\n], [4, n])\n"
        ),
        ".f90",
        "none",
    ),
    "fortran 77": Layout(fixed_form, ".f", "identifier"),
    "c vectors": Layout(statements("double {}[] = {{{}}};"), ".c", "identifier"),
    "python vectors": Layout(statements("{} = np.array([{}])"), ".py", "identifier"),
    "matlab vectors": Layout(statements("{} = [{}]';"), ".m", "identifier"),
    "r vectors": Layout(statements("{} <- c({})"), ".R", "identifier"),
    "fortran vectors": Layout(
        statements("real(8) :: {}(n) = (/ {} /)", double), ".f90", "identifier"
    ),
}
