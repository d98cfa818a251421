"""Holds parse against the real ANTLR, on seeded random grammars.

Usage: agree.py PROGRAMS ANTLR_JAR [GRAMMARS [SEED]]

PROGRAMS is the folder of the built programs, and GRAMMARS how many of each kind are tried. Every
input must get ANTLR's verdict and ANTLR's tree, from the .g4 or, for every other grammar, from its
table alone. A few may be refused instead, and are shown. It needs a JDK, version 17 or later.
"""

import json
import pathlib
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable
from typing import Any

from grammars import Case, lexer_case, operator_case, parser_case

ORACLE = pathlib.Path(__file__).with_name("Oracle.java")
KINDS: dict[str, Callable[[random.Random], Case]] = {
    "lexers": lexer_case,
    "parsers": parser_case,
    "operators": operator_case,
}
NO_VERDICT = ("refused", "endless", "partial")
# With fewer trees than this share of the inputs, the generator has stopped making sentences.
LEAST_ACCEPTED = 0.3
# A random grammar may pass a limit, or have a wildcard and no token. This share of inputs may do so.
MOST_REFUSED = 0.01


def write_case(folder: pathlib.Path, case: Case) -> str:
    """Writes the files of `case`, and returns its line for the oracle."""
    folder.mkdir()
    inputs = {f"{number}.txt": text for number, text in enumerate(case.inputs)}
    for name, text in (case.files | inputs).items():
        (folder / name).write_text(text, encoding="utf-8")
    return "\t".join([str(folder / "G.g4"), "s", *(str(folder / name) for name in inputs)])


def ask_antlr(jar: str, jobs: list[str]) -> list[str]:
    command = ["java", "-cp", jar, str(ORACLE)]
    done = subprocess.run(command, input="\n".join(jobs), capture_output=True, text=True, check=True)
    return done.stdout.splitlines()


def words_of(node: dict[str, Any]) -> list[str]:
    """A tree as the oracle writes one."""
    if "lexeme" in node:
        return [node["lexeme"].encode().hex()] if node["lexeme"] else []
    inner = [word for child in node.get("children", []) for word in words_of(child)]
    return [f"({node['symbol']}", *inner, ")"]


def ask_parse(programs: pathlib.Path, language: list[str], file: pathlib.Path) -> str:
    command = [programs / "parse", "--source", *language, "--tree", "--format", "json", file]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode == 0:
        return " ".join(words_of(json.loads(done.stdout)))
    if done.returncode == 2:
        return f"refused: {done.stderr}"
    return "rejected" if done.returncode == 1 else done.stderr


def language_of(programs: pathlib.Path, folder: pathlib.Path, as_table: bool) -> list[str]:
    """The flags that give parse the grammar in `folder`."""
    if not as_table:
        return ["-g", str(folder / "G.g4")]
    table = subprocess.run([programs / "ll1table", folder / "G.g4"], capture_output=True, check=False)
    (folder / "table.csv").write_bytes(table.stdout)
    return ["--table", str(folder / "table.csv")]


def compare(programs: pathlib.Path, jar: str, kind: str, cases: list[Case]) -> bool:
    compared = accepted = refused = differing = 0
    with tempfile.TemporaryDirectory() as scratch:
        folders = [pathlib.Path(scratch, str(number)) for number in range(len(cases))]
        answers = iter(ask_antlr(jar, list(map(write_case, folders, cases))))
        for index, (folder, case) in enumerate(zip(folders, cases)):
            language = language_of(programs, folder, as_table=index % 2 == 1)
            for number, text in enumerate(case.inputs):
                theirs = next(answers)
                if theirs in NO_VERDICT:
                    continue
                ours = ask_parse(programs, language, folder / f"{number}.txt")
                compared += 1
                accepted += theirs != "rejected"
                if ours != theirs:
                    refused += ours.startswith("refused")
                    differing += not ours.startswith("refused")
                    print(*case.files.values(), f"input: {text!r}", sep="\n")
                    print(f"ANTLR: {theirs}\nours:  {ours}\n")
    print(f"{kind}: {compared} inputs, {accepted} accepted, {refused} refused, {differing} differ")
    has_sentences = accepted >= LEAST_ACCEPTED * sum(len(case.inputs) for case in cases)
    return differing == 0 and refused <= MOST_REFUSED * compared and has_sentences


def main(programs: str, jar: str, grammars: str = "200", seed: str = "1") -> int:
    agreed = []
    for kind, make in KINDS.items():
        rng = random.Random(f"{kind} {seed}")
        cases = [make(rng) for _ in range(int(grammars))]
        agreed.append(compare(pathlib.Path(programs), jar, kind, cases))
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if 3 <= len(sys.argv) <= 5 else __doc__)
