"""Holds lex, with python.grammar, against Python's `tokenize` on the whole standard library.

Usage: same_tokens.py PROGRAMS, where PROGRAMS is the folder of the built programs.

The two must give the same names, lexemes, lines and columns, for comments and layout too. Only the
layout tokens that have no text are compared by name alone. Where `tokenize` finds an error, lex
must find one too. It needs a Python before 3.12, which cuts f-strings into pieces.
"""

import itertools
import pathlib
import re
import subprocess
import sys
import tokenize

from library import TOKENS_FILE, report, source_files

# A name, and unless the token has no text, its lexeme, line and column.
Token = tuple[str] | tuple[str, str, int, int]

ESCAPES = {b"n": b"\n", b"r": b"\r", b"t": b"\t", b"\\": b"\\"}


def expected_tokens(path: pathlib.Path) -> list[Token] | None:
    """None if the file has a lexical error."""
    tokens: list[Token] = []
    with tokenize.open(path) as file:
        try:
            found = list(tokenize.generate_tokens(file.readline))
        except (IndentationError, tokenize.TokenError):
            return None
    for kind, text, (line, column), *_ in found:
        if kind == tokenize.ERRORTOKEN:
            return None
        name = text if kind == tokenize.OP else tokenize.tok_name[kind]
        if name in ("NL", "ENDMARKER"):
            continue
        tokens.append((name,) if name == "INDENT" or not text else (name, text, line, column + 1))
    return tokens


def unescaped(lexeme: bytes) -> str:
    def undo(escape: re.Match[bytes]) -> bytes:
        return ESCAPES.get(escape[1]) or bytes([int(escape[1][1:], 16)])

    return re.sub(rb"\\(x..|.)", undo, lexeme).decode()


def own_tokens(programs: pathlib.Path, path: pathlib.Path, encoding: str) -> list[Token] | None:
    command = [programs / "lex", "-g", TOKENS_FILE, "-n", "--comments", "--encoding", encoding]
    lexed = subprocess.run(command, input=path.read_bytes(), capture_output=True, check=False)
    if lexed.returncode == 1:
        return None
    lexed.check_returncode()
    tokens: list[Token] = []
    # The last record is the end of input.
    for row in lexed.stdout.split(b"\n")[:-2]:
        place, record = row.split(b"\t", 1)
        _, line, column = place.split(b":")
        name, rest = record.split(b" ", 1)
        text = unescaped(rest.rsplit(b" ", 1)[0])
        tokens.append((name.decode(), text, int(line), int(column)) if text else (name.decode(),))
    return tokens


def first_difference(expected: list[Token] | None, own: list[Token] | None) -> str:
    if expected is None or own is None:
        return f"only {'tokenize' if expected is None else 'lex'} finds an error"
    pairs = itertools.zip_longest(expected, own)
    return next(f"tokenize has {a}, and lex {b}" for a, b in pairs if a != b)


def main() -> int:
    programs = pathlib.Path(sys.argv[1])
    files = tokens = with_errors = 0
    differences = []
    for path in source_files():
        try:
            expected = expected_tokens(path)
        except (SyntaxError, UnicodeError):
            print(f"Python cannot decode {path}")
            continue
        with tokenize.open(path) as file:
            own = own_tokens(programs, path, file.encoding.removesuffix("-sig"))
        files += 1
        tokens += len(expected or [])
        with_errors += expected is None
        if own != expected:
            differences.append(f"{path}: {first_difference(expected, own)}")
    print(f"{tokens} tokens in {files} files, of which {with_errors} have a lexical error")
    return report(files, differences)


if __name__ == "__main__":
    sys.exit(main())
