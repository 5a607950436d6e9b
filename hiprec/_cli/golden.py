"""`hiprec golden`."""

from pathlib import Path

import click

from hiprec._cli import options
from hiprec._errors import InputError
from hiprec._files.writing.document import printable
from hiprec._golden.export import FORMATS, copy_golden, export_golden
from hiprec._golden.verify import SAMPLE, verify_golden

_FOLDER = click.Path(path_type=Path, readable=False)
_formats_option = click.option(
    "--format",
    "formats",
    multiple=True,
    type=click.Choice(FORMATS, case_sensitive=False),
    help="Write this beside JSON and CSV; may be repeated.",
)
_names_option = click.option(
    "--quantity", "names", multiple=True, metavar="NAME", help="Only this one; may be repeated."
)


def _say_written(counts: dict[str, int], directory: Path) -> None:
    click.echo(f"{sum(counts.values())} cases written to {printable(str(directory))}")


@click.group()
def golden() -> None:
    """Write or check a set of reference values for other implementations."""


@golden.command("copy", cls=options.Command)
@click.argument("directory", metavar="DIR", type=_FOLDER)
@_formats_option
@_names_option
@click.option(
    "--source", type=_FOLDER, metavar="DIR", help="A stored set.  [default: the shipped one]"
)
def copy_(
    directory: Path, formats: tuple[str, ...], names: tuple[str, ...], source: Path | None
) -> None:
    """Write the shipped set as a C header, a Fortran module or Parquet, computing nothing.

    \b
    hiprec golden copy values --format c --format fortran
    """
    _say_written(
        copy_golden(directory, source=source, quantities=names, formats=formats), directory
    )


@golden.command("export", cls=options.Command)
@click.argument("directory", metavar="DIR", type=_FOLDER)
@_formats_option
@_names_option
@click.option(
    "--update",
    is_flag=True,
    help="Keep the set that is there: redo the quantities named, or if none is, add what it lacks.",
)
@options.jobs_option
def export_(
    directory: Path,
    formats: tuple[str, ...],
    names: tuple[str, ...],
    update: bool,
    jobs: int | None,
) -> None:
    """Compute the golden cases and write them into a folder, the same bytes every time.

    All of them take minutes; `hiprec golden copy` writes the shipped values in seconds.

    \b
    hiprec golden export values --format c --quantity ferrers-p
    """
    counts = export_golden(directory, quantities=names, formats=formats, update=update, jobs=jobs)
    _say_written(counts, directory)


@golden.command("verify", cls=options.Command)
@click.argument("directory", metavar="[DIR]", type=_FOLDER, required=False)
@click.option("--all", "every", is_flag=True, help="Recompute every case.")
@click.option(
    "--sample",
    type=click.IntRange(0),
    metavar="N",
    help=f"Recompute N cases of each quantity.  [default: {SAMPLE}]",
)
@click.option("--seed", default=0, metavar="N", help="Choose another sample.")
@_names_option
@options.jobs_option
def verify_(
    directory: Path | None,
    every: bool,
    sample: int | None,
    seed: int,
    names: tuple[str, ...],
    jobs: int | None,
) -> int:
    """Check a set's checksums and recompute its values; exit 1 on any difference.

    Without DIR, the set that ships with the package.
    """
    if every and sample is not None:
        raise InputError("give --all or --sample, not both")
    if sample is None and not every:
        sample = SAMPLE
    verification = verify_golden(directory, quantities=names, sample=sample, seed=seed, jobs=jobs)
    click.echo(verification)
    return 0 if verification.ok else 1
