"""Holds the built-in lua against `luac -p`, on real files.

Usage: agree.py PROGRAMS FOLDER..., where PROGRAMS is the folder of the built programs.

Each Lua file under the folders is judged whole, and several times with one token removed.
"""

import collections
import pathlib
import random
import re
import subprocess
import sys
import tempfile

MUTANTS_PER_FILE = 5
LEAST_FILES = 200

# Only to find a token to remove, so it need not be exact.
TOKEN = re.compile(
    rb"""(?P<comment> --\[(?P<c>=*)\[.*?\](?P=c)\] | --[^\n]* | \A\#[^\n]* )
       | \[(?P<s>=*)\[.*?\](?P=s)\] | "(\\.|[^"\\])*" | '(\\.|[^'\\])*'
       | \w+ | \.\.\.? | [=~<>]= | :: | << | >> | // | \S""",
    re.VERBOSE | re.DOTALL,
)

# What luac checks besides the grammar.
BEYOND_THE_GRAMMAR = re.compile(
    r"no visible label|label .* already defined|jumps into the scope|break outside a loop"
    r"|cannot use '\.\.\.'|too many|overflow|attribute|to-be-closed|assign to const"
)


def without_one_token(text: bytes, dice: random.Random) -> bytes:
    tokens = [found for found in TOKEN.finditer(text) if not found["comment"]]
    if not tokens:
        return text
    token = dice.choice(tokens)
    return text[: token.start()] + b" " + text[token.end() :]


def luac_message(path: pathlib.Path) -> str:
    """Empty if luac accepts the file."""
    run = subprocess.run(["luac5.4", "-p", path], capture_output=True, check=False)
    return run.stderr.decode(errors="replace").strip()


def accepted_by_parse(programs: pathlib.Path, folder: pathlib.Path, names: list[str]) -> set[str]:
    command = [programs / "parse", "--source", "-g", "lua", "--max-errors", "1", *names]
    run = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    verdicts = dict(line.split(": ") for line in run.stdout.decode().splitlines())
    assert len(verdicts) == len(names), run.stderr.decode(errors="replace")[-2000:]
    return {name for name, verdict in verdicts.items() if verdict == "accepted"}


def main() -> int:
    programs = pathlib.Path(sys.argv[1]).resolve()
    found = (path for folder in sys.argv[2:] for path in pathlib.Path(folder).rglob("*.lua"))
    sources = {path.read_bytes(): path for path in sorted(found) if path.is_file()}
    if len(sources) < LEAST_FILES:
        print(f"only {len(sources)} Lua files were found; install more of Debian's Lua packages")
        return 1

    dice = random.Random(1)
    tally: collections.Counter[str] = collections.Counter()
    with tempfile.TemporaryDirectory() as temporary:
        folder = pathlib.Path(temporary)
        origins = {}
        for text, path in sources.items():
            for case in [text] + [without_one_token(text, dice) for _ in range(MUTANTS_PER_FILE)]:
                name = f"{len(origins)}.lua"
                (folder / name).write_bytes(case)
                origins[name] = path
        accepted = accepted_by_parse(programs, folder, list(origins))
        for name, path in origins.items():
            message = luac_message(folder / name)
            if BEYOND_THE_GRAMMAR.search(message):
                tally["stopped by a check beyond the grammar"] += 1
            elif (name in accepted) == (not message):
                tally["rejected by both" if message else "accepted by both"] += 1
            else:
                tally["judged differently"] += 1
                print(f"{path}: luac says: {message or 'accepted'}")

    counts = ", ".join(f"{count} {what}" for what, count in tally.most_common())
    print(f"{len(sources)} files: {counts}")
    return 1 if tally["judged differently"] else 0


if __name__ == "__main__":
    sys.exit(main())
