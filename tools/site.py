"""MkDocs hooks: the generated reference pages, and formulas typeset as MathML."""

import html
import inspect
import re
from collections.abc import Iterator
from typing import Any

import click
from latex2mathml.converter import convert
from mkdocs.exceptions import PluginError
from mkdocs.structure.files import File

import hiprec
import hiprec.symbolic
import hiprec.testing
from hiprec._catalog.registry import all_quantities
from hiprec._cli.main import _hiprec

_FORMULA = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.S)


def _commands(command: click.Command, name: str, parent: click.Context | None) -> Iterator[str]:
    context = click.Context(command, parent, name, terminal_width=88, max_content_width=88)
    yield f"## {context.command_path}\n\n```text\n{command.get_help(context)}\n```"
    if isinstance(command, click.Group):
        for each in command.list_commands(context):
            yield from _commands(command.get_command(context, each), each, context)


def _paragraph(text: str) -> str:
    """A docstring's examples and indented lists keep their lines."""
    if text.startswith(">>>"):
        return f"```pycon\n{text}\n```"
    return f"```text\n{text}\n```" if re.search("^ ", text, re.M) else text


def _entry(name: str, thing: Any, level: int) -> Iterator[str]:
    is_function = inspect.isfunction(thing)
    call = (
        re.sub(
            r"(hiprec\._|collections\.abc\.)[\w.]*?(?=\w+\b(?!\.))",
            "",
            str(inspect.signature(thing)),
        )
        if is_function
        else ""
    )
    heading = f"{'#' * level} {name}\n\n" + (f"`{name}{call}`\n\n" if call else "")
    yield heading + "\n\n".join(map(_paragraph, (inspect.getdoc(thing) or "").split("\n\n")))
    if inspect.isclass(thing):
        for member, value in vars(thing).items():
            is_callable = inspect.isfunction(value) or isinstance(value, property)
            if is_callable and not member.startswith("_") and inspect.getdoc(value):
                yield from _entry(f"{name}.{member}", value, level + 1)


def _python() -> Iterator[str]:
    yield "Each [quantity](quantities.md) is a function too, such as `hiprec.ferrers_p`."
    own = {name for q in all_quantities() for name in (q.name.replace("-", "_"), q.result.__name__)}
    for module in (hiprec, hiprec.testing, hiprec.symbolic):
        yield f"## {module.__name__}"
        for name in sorted(set(module.__all__) - own, key=str.lower):
            thing = getattr(module, name)
            if inspect.isfunction(thing) or inspect.isclass(thing):
                yield from _entry(name, thing, 3)


def on_files(files: Any, config: Any) -> Any:
    for title, parts in (("Commands", _commands(_hiprec, "hiprec", None)), ("Python", _python())):
        content = "\n\n".join([f"# {title}", *parts])
        files.append(File.generated(config, f"reference/{title.lower()}.md", content=content))
    return files


def on_page_content(content: str, page: Any, **_: Any) -> str:
    """Typeset at build time, so that the site needs no script from elsewhere."""

    def typeset(match: re.Match[str]) -> str:
        latex = html.unescape(match[2]).replace("{aligned}", "{align*}")
        # Without a font for mathematics, a browser shrinks a raised prime almost to nothing.
        latex = latex.replace("'", r"\text{′}")
        mathml = convert(latex, display="block" if match[1] == "div" else "inline")
        mathml = re.sub("<mi>([A-Za-z]{2,})</mi>", r'<mi class="word">\1</mi>', mathml)
        if unknown := re.search(r">(\\\w+)<", mathml):
            raise PluginError(f"{page.file.src_uri}: {unknown[1]} cannot be typeset")
        return f'<{match[1]} class="formula">{mathml}</{match[1]}>'

    return _FORMULA.sub(typeset, content)
