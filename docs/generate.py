#!/usr/bin/env python3
"""Writes docs/reference from the headers and the Python package, and copies the examples into the manual.

With --check it writes nothing, and fails if a page is out of date. It always fails if an argument lacks a description.
"""

import ast
import re
import sys
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

DOCS = Path(__file__).resolve().parent
ROOT = DOCS.parent
LANGUAGES = {".c": "c", ".f90": "fortran", ".py": "python"}


@dataclass
class Comment:
    name: str
    paragraphs: list[str] = field(default_factory=list)
    arguments: dict[str, tuple[str, str]] = field(default_factory=dict)  # direction and meaning
    results: dict[str, str] = field(default_factory=dict)


def comments_in(header: str) -> Iterator[Comment]:
    for name, body in re.findall(r"(?s)/\* (\w+): (.*?)\n \*/", header):
        comment = Comment(name)
        text = re.sub(r"\n {2,}", " ", re.sub(r"\n \* ?", "\n", body))
        for paragraph in text.split("\n\n"):
            if not re.match(r"[\w, ]+ \[(in|out)|Returns ", paragraph):
                comment.paragraphs.append(paragraph.replace("\n", " "))
                continue
            for line in paragraph.splitlines():
                if result := re.fullmatch(r"Returns ([^:]+): (.*)", line):
                    comment.results[result[1]] = result[2]
                elif argument := re.fullmatch(r"([\w, ]+?) +\[(in|out|in,out)\] (.*)", line):
                    comment.arguments |= dict.fromkeys(argument[1].split(", "), (argument[2], argument[3]))
                else:
                    sys.exit(f"{name}: cannot read the line: {line}")
        yield comment


def declaration(header: str, symbol: str) -> tuple[str, list[str]]:
    """Its text, and the names of its arguments."""
    found = re.search(rf"(?m)^\w+ {symbol}\(([^)]*)\);", header)
    if found is None:
        sys.exit(f"{symbol} is not declared")
    return found[0], [re.split(r"[ *]", part)[-1] for part in found[1].split(",") if part != "void"]


def table(heading: list[str], rows: list[list[str]]) -> str:
    lines = [heading, ["---"] * len(heading), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines) if rows else ""


def merged(lists: list[list[str]]) -> list[str]:
    """All names, each after the one that it follows in its own list."""
    names: list[str] = []
    for own in lists:
        for before, name in zip([None, *own], own, strict=False):
            if name not in names:
                names.insert(0 if before is None else names.index(before) + 1, name)
    return names


def routine_page(header: str, comment: Comment, shared: Comment) -> str:
    is_generic = not comment.name.startswith("hesstri_")
    names = [comment.name.replace("x", letter, 1) for letter in "dz"] if is_generic else []
    in_c = [declaration(header, symbol) for symbol in [f"hesstri_{name}" for name in names] or [comment.name]]
    in_fortran = [declaration(header, f"{name}_")[1] for name in names]
    arguments = merged(in_fortran + [own for _, own in in_c])
    known = shared.arguments | comment.arguments
    if wrong := [name for name in arguments if name not in known] + [name for name in comment.arguments if name not in arguments]:
        sys.exit(f"{comment.name}: the comment and the declarations disagree on {wrong}")

    def note(name: str) -> str:
        if not any(name in own for _, own in in_c):
            return "Fortran only. "
        return "C only. " if in_fortran and not any(name in own for own in in_fortran) else ""

    alike: dict[tuple[str, str], list[str]] = {}
    for name in arguments:
        alike.setdefault((known[name][0], note(name) + known[name][1]), []).append(f"`{name}`")
    calls = [" &\n     ".join(textwrap.wrap(f"call {name}({', '.join(own)})", 100)) for name, own in zip(names, in_fortran, strict=True)]
    results = (shared.results if is_generic and "0" not in comment.results else {}) | comment.results
    parts = [
        f"# {title_of(comment)}",
        *comment.paragraphs,
        *shared.paragraphs[1:],
        "```fortran\n" + "\n".join(calls) + "\n```" if calls else "",
        "```c\n" + "\n".join(text for text, _ in in_c) + "\n```",
        "The routines for single precision have `s` for `d`, and `c` for `z`." if is_generic else "",
        table(["Argument", "Use", "Meaning"], [[", ".join(group), *text] for text, group in alike.items()]),
        table(["Result", "Meaning"], [[value, meaning] for value, meaning in results.items()]),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"


def title_of(comment: Comment) -> str:
    if comment.name.startswith("hesstri_"):
        return comment.name
    before, _, after = comment.name.partition("x")
    return f"{before.upper()}x{after.upper()}"


def python_page() -> str:
    sections = ["# The Python functions"]
    for module in ("_eigenvalues", "_polynomial", "_forms"):
        for node in ast.parse((ROOT / f"src/python/hesstri/{module}.py").read_text(encoding="utf-8")).body:
            if isinstance(node, ast.FunctionDef) and (text := ast.get_docstring(node)) and not node.name.startswith("_"):
                for argument in ast.walk(node.args):
                    if isinstance(argument, ast.arg):
                        argument.annotation = None
                call = textwrap.fill(f"hesstri.{node.name}({ast.unparse(node.args)})", 100, subsequent_indent="    ")
                sections.append(f"## {node.name}\n\n```python\n{call}\n```\n\n```text\n{text}\n```")
    return "\n\n".join(sections) + "\n"


def reference() -> dict[Path, str]:
    header = "".join((ROOT / "include" / name).read_text(encoding="utf-8") for name in ("hesstri.h", "hesstri_scalapack.h"))
    comments = {comment.name: comment for comment in comments_in(header) if comment.name != "hesstri"}
    shared, grid = comments.pop("shared"), comments.pop("grid")
    grid.arguments = shared.arguments | grid.arguments
    declared = {re.sub(r"^hesstri_(p?)d", r"\1x", name) for name in re.findall(r"(?m)^\w+ (hesstri_(?:p?d|[sg]et_)\w+)\(", header)}
    if declared != set(comments):
        sys.exit(f"these routines and comments do not match: {declared ^ set(comments)}")
    pages = {f"{name}.md": routine_page(header, comment, grid if name.startswith("px") else shared) for name, comment in comments.items()}
    rows = [[f"[{title_of(comment)}]({name}.md)", comment.paragraphs[0]] for name, comment in comments.items()]
    pages["python.md"] = python_page()
    pages["README.md"] = (
        "# Reference\n\n[The Python functions](python.md) have one page. In the names below, x stands for the precision: s, d, c or z.\n"
        "`docs/generate.py` makes these pages from the headers and the package, so edit those.\n\n" + table(["Routine", "Purpose"], rows) + "\n"
    )
    return {DOCS / "reference" / name: text for name, text in pages.items()}


def with_examples(page: str) -> str:
    """A block of code that follows a link to an example is a copy of that."""

    def copy(found: re.Match[str]) -> str:
        path = DOCS / found[2]
        return f"{found[1]}\n\n```{LANGUAGES[path.suffix]}\n{path.read_text(encoding='utf-8')}```"

    return re.sub(r"(?s)(\]\((examples/[\w./]+)\):)\n\n```.*?```", copy, page)


def main() -> None:
    pages = reference() | {path: with_examples(path.read_text(encoding="utf-8")) for path in DOCS.glob("*.md")}
    stale = [path for path, text in pages.items() if not path.exists() or path.read_text(encoding="utf-8") != text]
    if stale and "--check" in sys.argv:
        sys.exit(f"Run docs/generate.py. These are out of date: {', '.join(path.name for path in stale)}")
    for path in stale:
        path.parent.mkdir(exist_ok=True)
        path.write_text(pages[path], encoding="utf-8")


if __name__ == "__main__":
    main()
