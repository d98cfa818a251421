// Grammars that courses teach with. The page opens on the first.

/** @type {import("./types.js").Example[]} */
export const TEXTBOOK = [
  {
    name: "Expressions, LL(1)",
    grammar: "E  -> T E'\nE' -> + T E' | ε\nT  -> F T'\nT' -> * F T' | ε\nF  -> ( E ) | id\n",
    input: "a + b * c",
  },
  {
    name: "Expressions, left-recursive",
    grammar: "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n",
    input: "a + b * c",
  },
  {
    name: "Expressions, ambiguous",
    grammar: "E -> E + E | E * E | ( E ) | id\n",
    input: "a + b * c",
  },
  {
    name: "The dangling else",
    grammar: "S  -> if id then S S' | print\nS' -> else S | ε\n",
    input: "if a then if b then print else print",
  },
  {
    name: "A common prefix",
    grammar: "Stmt -> id := Expr | id ( Expr )\nExpr -> id | num\n",
    input: "show(42)",
  },
  {
    name: "Indirect left recursion",
    grammar: "S -> A x | y\nA -> S z | w\n",
    input: "w x z x",
  },
  {
    name: "Nullable symbols",
    grammar: "S -> A B C\nA -> a A | ε\nB -> b B | ε\nC -> c | ε\n",
    input: "a a c",
    stage: "Sets",
  },
  {
    name: "Balanced parentheses",
    grammar: "S -> ( S ) S | ε\n",
    input: "(()())",
  },
  {
    name: "Lists, in EBNF",
    grammar: 'list = "[" [ item { "," item } ] "]" .\nitem = num | id | list .\n',
    input: "[1, [x, 2], []]",
    stage: "Diagrams",
  },
  {
    name: "A calculator, for ANTLR",
    grammar: `grammar Calc;

sum : sum ('*' | '/') sum
    | sum ('+' | '-') sum
    | '(' sum ')'
    | INT
    ;

INT   : [0-9]+ ;
SPACE : [ \\t\\r\\n]+ -> skip ;
`,
    input: "1 - 2 - 3 * 4",
    stage: "Grammar",
  },
];
