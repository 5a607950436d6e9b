"""How the time grows as one size grows tenfold: `python -m benchmarks.growth`."""

import math

from tabulate import tabulate

from benchmarks.harness import run_hiprec

_MODE = "eval cone-mode boundary=dirichlet order=1 theta0=165deg"
_RADIAL = "eval spheroidal-radial m=1 xi=1.5"
_CURVES = (
    ("cone-mode", "digits", f"{_MODE} index=10 --digits {{}}", (50, 500, 5000)),
    ("cone-mode", "index", f"{_MODE} index={{}}", (200, 2000, 20000)),
    ("appendix-b", "rows", "regenerate appendix-b rows={} --jobs 1 --format csv", (5, 50, 500)),
    ("spheroidal-radial", "digits", f"{_RADIAL} n=10 c=10 --digits {{}}", (30, 300, 3000)),
    ("spheroidal-radial", "c", f"{_RADIAL} n=10 c={{}}", (10, 100, 1000)),
    (
        "sphere-scattering",
        "ka",
        "eval sphere-scattering boundary=conductor ka={}",
        (100, 1000, 10000),
    ),
    (
        "capped-cone-scattering",
        "kb",
        "eval capped-cone-scattering theta0=165deg kb={}",
        ("0.6", 6, 60),
    ),
)


def main() -> None:
    rows = []
    for work, size, command, values in _CURVES:
        times = [run_hiprec(command.format(value)).seconds for value in values]
        power = f"{math.log10(times[2] / times[1]):.1f}"
        rows.append(
            [work, size, ", ".join(map(str, values)), ", ".join(f"{t:.2f}" for t in times), power]
        )
    headers = ["Work", "Size", "Values", "CPU seconds", "Last exponent"]
    print(tabulate(rows, headers, "github", disable_numparse=True))


if __name__ == "__main__":
    main()
