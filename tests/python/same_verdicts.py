"""Holds ll1fix, ll1table and parse against lib2to3, from source text to verdict.

Usage: same_verdicts.py PROGRAMS, where PROGRAMS is the folder of the built programs.

Our table is made of lib2to3's Grammar.txt and the token rules of python.grammar, and `parse` gets
nothing but that table and the text. Each file of the standard library is judged whole, with one
token cut out, and with one line indented further. It needs a Python that has lib2to3, such as 3.11.
"""

import io
import pathlib
import random
import subprocess
import sys
import tempfile
import tokenize as standard_tokenize
import warnings
from collections.abc import Iterator

from library import TOKENS_FILE, report, source_files

with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    from lib2to3 import pygram
    from lib2to3.pgen2 import grammar, parse, token, tokenize

GRAMMAR_FILE = pathlib.Path(pygram.__file__).with_name("Grammar.txt")

# What Grammar.txt needs beyond python.grammar. It takes Python 2's numbers and strings too.
MORE_DIRECTIVES = r"""
%end ENDMARKER
%token ASYNC "async"
%token AWAIT "await"
%token NUMBER /(?i)0[0-7]+l?|(0x[0-9a-f]+|0o[0-7]+|0|[1-9][0-9]*)l/
%token STRING /(?i:ur)('([^'\\\n]|{ESCAPE})*'|"([^"\\\n]|{ESCAPE})*")/
"""

# lib2to3 takes these for keywords only inside an `async def`. Since Python 3.7 they always are.
KEYWORDS = {"async": token.ASYNC, "await": token.AWAIT}


def lib2to3_accepts(source: str) -> bool:
    parser = parse.Parser(pygram.python_grammar, lambda _grammar, _node: None)
    parser.setup()
    # Its tokenizer gives no NEWLINE for a last line with no line end, so its callers add one.
    lines = io.StringIO(source + "\n")
    try:
        for kind, text, *_ in tokenize.generate_tokens(lines.readline):
            if kind in (tokenize.COMMENT, tokenize.NL):
                continue
            own_kind = grammar.opmap[text] if kind == token.OP else KEYWORDS.get(text, kind)
            if parser.addtoken(own_kind, text, None):
                return True
    except (IndentationError, KeyError, parse.ParseError, tokenize.TokenError):
        pass
    return False


def make_table(programs: pathlib.Path) -> str:
    def run(program: str, *flags: str, text: str, codes: tuple[int, ...]) -> str:
        command = [programs / program, *flags]
        done = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
        assert done.returncode in codes, done.stderr
        return done.stdout

    lines = TOKENS_FILE.read_text().splitlines(keepends=True)
    directives = [line for line in lines if line.startswith("%") and "%notation" not in line]
    whole = "".join(directives) + MORE_DIRECTIVES + GRAMMAR_FILE.read_text()
    fixed = run("ll1fix", "-", text=whole, codes=(0, 1))
    return run("ll1table", "--resolve", text=fixed, codes=(0,))


def variants(source: str, chance: random.Random) -> Iterator[tuple[str, str]]:
    """A description and the text of each case that is made of one file."""
    yield "whole", source
    lines = source.split("\n")
    try:
        tokens = list(standard_tokenize.generate_tokens(io.StringIO(source).readline))
    except (IndentationError, standard_tokenize.TokenError):
        return
    within_a_line = [own for own in tokens if own.string.strip() and own.start[0] == own.end[0]]
    if not within_a_line:
        return

    def with_line(number: int, line: str) -> str:
        return "\n".join([*lines[: number - 1], line, *lines[number:]])

    _, text, (number, start), (_, end), _ = chance.choice(within_a_line)
    line = lines[number - 1]
    yield f"without {text!r} in line {number}", with_line(number, line[:start] + line[end:])
    number = chance.choice(within_a_line).start[0]
    yield f"with line {number} indented", with_line(number, " " + lines[number - 1])


def main() -> int:
    programs = pathlib.Path(sys.argv[1]).resolve()
    chance = random.Random(1)
    cases: list[tuple[str, bool]] = []
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "python.csv").write_text(make_table(programs))
        for path in source_files():
            try:
                with standard_tokenize.open(path) as file:
                    source = file.read()
            except (SyntaxError, UnicodeError):
                print(f"Python cannot decode {path}")
                continue
            for description, text in variants(source, chance):
                pathlib.Path(folder, f"{len(cases)}.py").write_text(text, encoding="utf-8")
                cases.append((f"{path}, {description}", lib2to3_accepts(text)))
        command = [programs / "parse", "--table", "python.csv", "--source", "--max-errors", "1"]
        command += [f"{number}.py" for number in range(len(cases))]
        judged = subprocess.run(command, cwd=folder, capture_output=True, check=False)

    own = [line.endswith(b": accepted") for line in judged.stdout.splitlines()]
    differences = []
    for (name, is_accepted), own_verdict in zip(cases, own, strict=True):
        if own_verdict != is_accepted:
            differences.append(f"only {'lib2to3' if is_accepted else 'parse'} accepts {name}")
    print(f"{sum(own)} accepted and {len(own) - sum(own)} rejected")
    return report(len(cases), differences)


if __name__ == "__main__":
    sys.exit(main())
