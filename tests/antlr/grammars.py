"""Makes random ANTLR grammars, each with inputs of which many are sentences."""

import random
from dataclasses import dataclass, field

INPUTS = 12
OPERATORS = ["?", "*", "+", "??", "*?", "+?"]


@dataclass
class Case:
    """`files` has the text of each .g4 by its name. G.g4 is the one to run, from the rule `s`."""

    files: dict[str, str]
    inputs: list[str]


@dataclass
class Node:
    """Part of a rule: a `leaf`, a `call`, a `sequence`, a `choice`, or one of OPERATORS."""

    kind: str
    text: str = ""
    # For a leaf, some texts that it matches.
    samples: list[str] = field(default_factory=list)
    children: list["Node"] = field(default_factory=list)

    def __str__(self) -> str:
        parts = [str(child) for child in self.children]
        if self.kind in OPERATORS:
            return f"({parts[0]}){self.kind}"
        if self.kind == "choice":
            return f"({' | '.join(parts)})"
        return self.text or " ".join(parts)


def leaf(text: str, *samples: str) -> Node:
    return Node("leaf", text, list(samples))


def sequence(*children: Node) -> Node:
    return Node("sequence", children=list(children))


def expression(rng: random.Random, leaves: list[Node], depth: int) -> Node:
    roll = rng.random()
    if depth == 0 or roll < 0.25:
        return rng.choice(leaves)
    children = [expression(rng, leaves, depth - 1) for _ in range(rng.randint(2, 3))]
    if roll < 0.5:
        return sequence(*children)
    if roll < 0.7:
        if rng.random() < 0.15:
            children.insert(rng.randrange(3), sequence())
        return Node("choice", children=children)
    operator = rng.choice(OPERATORS)
    if operator in ("?", "??") or children[0].kind == "leaf":
        return Node(operator, children=children[:1])
    # ANTLR refuses a loop over what can be empty.
    return Node(operator, children=[sequence(leaves[rng.randrange(2)], children[0])])


def derive(rng: random.Random, node: Node, rules: dict[str, list[Node]], depth: int) -> str:
    """A text that `node` may well match. Past `depth` calls, it may be one that it does not."""
    if node.kind == "leaf":
        return rng.choice(node.samples)
    if node.kind == "call":
        if depth < -2:
            return ""
        alternatives = rules[node.text]
        chosen = rng.choice(alternatives) if depth > 0 else alternatives[-1]
        return derive(rng, chosen, rules, depth - 1)
    children = node.children
    if node.kind == "choice":
        children = [rng.choice(children)]
    elif node.kind in OPERATORS:
        children = children * rng.randint(node.kind[0] == "+", 1 if node.kind[0] == "?" else 2)
    return "".join(derive(rng, child, rules, depth) for child in children)


def lexer_case(rng: random.Random) -> Case:
    """A lexer with every feature, under a parser whose tree shows the type of each token."""
    leaves = [leaf("'a'", "a"), leaf(".", "a", "b", "c", "é"), leaf("'b'", "b"), leaf("'ab'", "ab")]
    leaves += [leaf("[a-b]", "a", "B"), leaf("~[aé]", "b", "c"), leaf("'c'..'é'", "c", "é", "C")]
    tokens = [f"T{number}" for number in range(rng.randint(2, 6))]
    has_modes = len(tokens) > 3 and rng.random() < 0.6
    calls = [Node("call", name) for name in ["F", rng.choice(tokens)] if rng.random() < 0.4]
    ends = [leaf("EOF", "")] if rng.random() < 0.25 else []
    rules = {"F": [sequence(rng.choice(leaves), expression(rng, leaves + calls, 1)), leaves[2]]}

    lines = ["lexer grammar L;", "channels { ASIDE }"]
    if rng.random() < 0.2:
        lines.append("options { caseInsensitive = true; }")
    lines.append(f"fragment F : {rules['F'][0]} | {rules['F'][1]} ;")
    for token in tokens:
        body = sequence(rng.choice(leaves), expression(rng, leaves + calls + ends, 2))
        commands = []
        if rng.random() < 0.3:
            commands.append(rng.choice(["skip", "more", "type(T0)", "channel(ASIDE)"]))
        if has_modes and rng.random() < 0.6:
            commands.append(rng.choice(["pushMode(M)", "mode(M)", "popMode", "mode(DEFAULT_MODE)"]))
            if rng.random() < 0.15:
                body = Node("?", children=[body])
        rules[token] = [body]
        if has_modes and token == tokens[-2]:
            lines += ["REST : . ;", "mode M;"]
        options = "options { caseInsensitive = true; }" if rng.random() < 0.1 else ""
        lines.append(f"{token} {options} : {body} {'->' * bool(commands)} {', '.join(commands)} ;")
    if rng.random() < 0.7:
        lines.append("OTHER : . ;")

    parser = ["parser grammar G;", "options { tokenVocab = L; }"]
    parser.append(f"s : ({' | '.join(token.lower() for token in tokens)} | .)* EOF ;")
    parser += [f"{token.lower()} : {token} ;" for token in tokens]
    inputs = []
    for _ in range(INPUTS):
        chosen = rng.choices(tokens, k=rng.randint(1, 5))
        inputs.append("".join(derive(rng, Node("call", token), rules, 3) for token in chosen))
    return Case({"L.g4": "\n".join(lines), "G.g4": "\n".join(parser)}, inputs)


def parser_case(rng: random.Random) -> Case:
    """Ambiguous rules with loops of both kinds, wildcards and EOF."""
    leaves = [leaf("'a'", "a"), leaf("B", "b"), leaf("'c'", "c")]
    rare = [leaf(".", "a", "b", "d"), leaf("~('a' | B)", "c", "d"), leaf("EOF", "")]
    names = ["x", "y", "z"]
    rules = {}
    for index, name in enumerate(names):
        # A rule can start only with a later one, as ANTLR takes no indirect left recursion.
        later = [Node("call", other) for other in names[index + 1 :]] * 2
        again = sequence(rng.choice(leaves), Node("call", rng.choice(names)))
        choices = [*leaves, *later, again, rng.choice(rare)]
        rules[name] = [expression(rng, choices, 2) for _ in range(rng.randint(1, 3))]
    return combined_case(rng, rules, "x")


def operator_case(rng: random.Random) -> Case:
    """A left-recursive rule with operators of each kind, some of them sharing a token."""
    marks = [leaf(f"'{mark}'", mark) for mark in "+-*!"]
    own = Node("call", "e")
    alternatives = []
    for _ in range(rng.randint(2, 6)):
        mark, other = rng.choice(marks), rng.choice(marks)
        either = Node("choice", children=[mark, other])
        right = leaf("<assoc=right>", "")
        alternatives.append(rng.choice([
            sequence(own, mark, own),
            sequence(own, either, own),
            sequence(right, own, mark, own),
            sequence(right, own, leaf("'?'", "?"), own, leaf("':'", ":"), own),
            sequence(own, mark, Node("?", children=[other]), own),
            sequence(own, Node("choice", children=[sequence(mark, own)])),
            sequence(own, Node("+", children=[sequence(mark, own)])),
            sequence(own, own),
            sequence(mark, own),
            sequence(mark, Node("call", "t")),
            sequence(own, mark),
            sequence(own, leaf("'['", "["), own, leaf("']'", "]")),
            sequence(leaf("'('", "("), own, leaf("')'", ")")),
        ]))
    return combined_case(rng, {"e": [*alternatives, leaf("B", "b")], "t": [own]}, "e")


def combined_case(rng: random.Random, rules: dict[str, list[Node]], top: str) -> Case:
    lines = ["grammar G;", f"s : {top} EOF ;"]
    for name, alternatives in rules.items():
        lines.append(f"{name} : {' | '.join(map(str, alternatives))} ;")
    lines += ["B : 'b' ;", "OTHER : . ;"]
    inputs = []
    for _ in range(INPUTS):
        text = derive(rng, Node("call", top), rules, 3)[:30]
        if text and rng.random() < 0.25:
            cut = rng.randrange(len(text))
            text = text[:cut] + text[cut + 1 :]
        inputs.append(text)
    return Case({"G.g4": "\n".join(lines)}, inputs)
