"""Holds the trees of `parse --general` against those of parsers that bison makes.

Usage: agree.py PROGRAMS, where PROGRAMS is the folder of the built programs.

Each round makes a yacc file with random precedence declarations, and gives that same file to both.
"""

import json
import pathlib
import random
import subprocess
import sys
import tempfile

ROUNDS = 60
SENTENCES_PER_ROUND = 50

BINARY = ["+", "-", "*", "/", "^", "<"]
# Prefix, postfix and mixfix operators, with a dangling else among them. A capital is a %prec.
OTHER_FORMS = ["- e N", "~ e", "e !", "e ? e : e", "e [ e ]", "i e t e", "i e t e l e"]

PROGRAM = r"""%%{
#define _GNU_SOURCE
#include <stdio.h>
#define YYSTYPE char *
static const char *rest, *tree;
static int yylex(void);
static void yyerror(const char *message) {}
%%}
%s
%%%%
start : e { tree = $1; } ;
%s
%%%%
static int yylex(void) {
    while (*rest == ' ') rest++;
    if (*rest == '\n') return 0;
    asprintf(&yylval, "%%c", *rest);
    return *rest++;
}
int main(void) {
    char line[100000];
    while ((rest = fgets(line, sizeof line, stdin))) puts(yyparse() == 0 ? tree : "rejected");
}
"""

Tree = dict[str, "str | list[Tree]"]


def spell(symbol: str) -> str:
    return symbol if symbol in ("e", "N") else f"'{symbol}'"


def production(form: str) -> str:
    """With an action that puts braces around its text."""
    symbols = [spell(symbol) for symbol in form.split() if symbol != "N"]
    pattern = " ".join(["%s"] * len(symbols))
    values = ", ".join(f"${number + 1}" for number in range(len(symbols)))
    prec = " %prec N" if "N" in form else ""
    return f'{" ".join(symbols)}{prec} {{ asprintf(&$$, "{{{pattern}}}", {values}); }}'


def yacc_file(forms: list[str], dice: random.Random) -> str:
    ranked = [*BINARY, "N", "~", "!", "?", ":", "[", "t"]
    dice.shuffle(ranked)
    declarations = []
    while ranked:
        level = [ranked.pop() for _ in range(min(len(ranked), dice.randint(1, 3)))]
        kind = dice.choice(["left", "left", "left", "right", "right", "nonassoc"])
        declarations.append(f"%{kind} {' '.join(map(spell, level))}")
    # Where an else does not bind tighter than what is before it, bison's parser loses sentences.
    declarations.append("%right 'l'")
    bodies = [production(form) for form in forms]
    if dice.random() < 0.3:
        rules = "e : 'x' | compound ;\ncompound : " + "\n  | ".join(bodies) + " ;"
    else:
        bodies.insert(dice.randint(0, len(bodies)), "'x'")
        rules = "e : " + "\n  | ".join(bodies) + " ;"
    return PROGRAM % ("\n".join(declarations), rules)


def sentence(forms: list[str], dice: random.Random) -> str:
    symbols = ["e"]
    for _ in range(dice.randint(2, 8)):
        at = dice.choice([at for at, symbol in enumerate(symbols) if symbol == "e"])
        symbols[at : at + 1] = dice.choice(forms).replace("N", "").split()
    return " ".join(symbols).replace("e", "x")


def braced(tree: Tree) -> str:
    children = tree.get("children")
    if not isinstance(children, list):
        return str(tree["lexeme"])
    text = " ".join(map(braced, children))
    return f"{{{text}}}" if len(children) > 1 else text


def our_tree(programs: pathlib.Path, grammar: pathlib.Path, text: str) -> str:
    command = [programs / "parse", "--general", "-g", grammar, "--tree", "--format", "json"]
    run = subprocess.run([*command, f"--text={text}"], capture_output=True, text=True, check=False)
    assert run.returncode in (0, 1), run.stderr
    return braced(json.loads(run.stdout)) if run.returncode == 0 else "rejected"


def main() -> int:
    programs = pathlib.Path(sys.argv[1]).resolve()
    dice = random.Random(1)
    trees = rejected = lost = differences = 0
    with tempfile.TemporaryDirectory() as temporary:
        grammar, source, peer = (pathlib.Path(temporary, name) for name in ("e.y", "e.c", "e"))
        for _ in range(ROUNDS):
            forms = [f"e {operator} e" for operator in BINARY] + ["( e )"]
            forms += [form for form in OTHER_FORMS if dice.random() < 0.6]
            dice.shuffle(forms)
            grammar.write_text(yacc_file(forms, dice))
            bison = ["bison", "-Wnone", "-Werror=conflicts-sr", "-Werror=conflicts-rr"]
            subprocess.run([*bison, "-o", source, grammar], check=True)
            subprocess.run(["cc", "-w", "-o", peer, source], check=True)

            texts = [sentence(forms, dice) for _ in range(SENTENCES_PER_ROUND)]
            theirs = subprocess.check_output([peer], input="\n".join(texts) + "\n", text=True)
            for text, wanted in zip(texts, theirs.splitlines(), strict=True):
                ours = our_tree(programs, grammar, text)
                # In `if x then x + x else x`, bison may end the `if` before the `+`, and then fail.
                if wanted == "rejected" != ours and "l" in text and "i e t e" in forms:
                    lost += 1
                elif ours != wanted:
                    differences += 1
                    rules = grammar.read_text().split("%}")[1].split("static")[0]
                    print(f"{rules}\nbison: {wanted}\nparse: {ours}")
                elif ours == "rejected":
                    rejected += 1
                else:
                    trees += 1
    print(f"{trees} equal trees, {rejected} rejected by both, {lost} lost by bison alone")
    print(f"{differences} differences")
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
