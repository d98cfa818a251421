// The stages before the parser, and what holds for the whole page.

import assert from "node:assert/strict";
import { test } from "node:test";
import { STAGES, file, open, openStage, run, sheetOf, stepThrough, texts } from "./harness.js";
import { ANTLR, ANTLR_INPUT } from "./samples.js";

test("the tape and the symbol table are those of lex", async () => {
  const words = ["-g", "pl0", "-e", "{ 😀 } x := X + y1\n."];
  const page = await open(words, { stage: "lexer" });
  assert.deepEqual(await texts(page, ".tape .rows span"), []);
  await page.keyboard.press("End");
  const tape = sheetOf("lex", ...words, "--tape").flatMap((row) => [
    `${row.line}:${row.column}`,
    row.name,
    row.lexeme,
    String(row.symbol ?? ""),
  ]);
  assert.deepEqual(await texts(page, ".tape .rows span"), tape);
  const symbols = sheetOf("lex", ...words, "--symbols").map((row) => row.lexeme);
  assert.deepEqual(await texts(page, ".symbols .rows span:nth-child(3)"), symbols);
});

test("the lexer backs up to the longest match", async () => {
  const page = await open(["-g", file("back.grammar", "S -> abc | a b d\n"), "-e", "abd"], {
    stage: "lexer",
  });
  const steps = await stepThrough(page, [".action", ".source .ahead:not(.point)", ".source .lit"]);
  const seen = steps.slice(3, 6).map((parts) => parts.map((part) => part.join("")));
  assert.deepEqual(seen, [
    ["No move on d", "d", "ab"],
    ["Back up 1 character", "b", "a"],
    ["Token a a", "b", "a"],
  ]);
});

test("the lexer changes its mode, and makes layout tokens", async () => {
  const rules = [
    "%indent NEWLINE INDENT DEDENT",
    '%token OPEN "<" -> push(Tag)',
    "%mode Tag",
    "%token NAME /[a-z]+/",
    '%token CLOSE ">" -> pop',
    "S -> OPEN NAME CLOSE NEWLINE",
  ];
  const words = ["-g", file("modes.grammar", rules.join("\n")), "-e", "<a>\n"];
  const page = await open(words, { stage: "lexer" });
  const steps = await stepThrough(page, [".action", ".dfa small", ".dfa .caption"]);
  const [, mode, accepted] = steps.find(([[action]]) => action === "Token NAME a");
  assert.deepEqual(mode, ["of the mode Tag"]);
  assert.deepEqual(accepted.filter(Boolean).sort(), ["CLOSE", "NAME"]);
  assert.deepEqual(await texts(page, ".action"), ["Token NEWLINE"]);
  await openStage(page, "automata");
  await page.click("button:text-is('all of the mode Tag')");
  assert.ok((await texts(page, ".caption")).includes("CLOSE"));
});

test("a token's automata have the states that lex lists", async () => {
  const page = await open(["json"], { stage: "automata" });
  await page.click("button:text-is('NUMBER')");
  for (const [index, flag] of ["--nfa", "--dfa", "--min-dfa"].entries()) {
    const dot = run("lex", "-g", "json", flag, "--token", "NUMBER", "--format", "dot").stdout;
    const picture = page.locator(".automaton").nth(index);
    const moves = await picture
      .locator("[data-move]")
      .evaluateAll((all) => all.map((arrow) => arrow.dataset.move));
    assert.deepEqual(
      moves,
      [...dot.matchAll(/(\d+) -> (\d+)/g)].map(([, from, to]) => `${from} ${to}`),
    );
    assert.equal(await picture.locator(".accepting").count(), dot.match(/doublecircle/g).length);
  }
});

test("a member gives its reason, by keyboard alone", async () => {
  const page = await open(["expr"], { stage: "sets" });
  await page.focus(".member");
  for (const key of ["ArrowDown", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  assert.deepEqual(await texts(page, ".why :is(h3, li > *)"), [
    "'-' is in FIRST(Ep)",
    "Ep -> '-' T Ep",
    "FIRST(Ep) has '-'",
  ]);
});

test("a cell gives its reason, and a conflict its example and cure", async () => {
  const grammar = file("clash.grammar", "S -> a b | a c\nU -> u\n");
  const page = await open(["-g", grammar, "-e", "a b"], { status: 1, stage: "table" });
  await page.click(".clash button");
  const [why] = await texts(page, ".why");
  for (const part of ["a is in FIRST(a c)", "example: • a", "cure: rewrite with"])
    assert.ok(why.includes(part), part);
  await page.click("[aria-label='M[S, b], empty']");
  assert.match((await texts(page, ".why"))[0], /b is not in FIRST\(S\)/);

  await openStage(page, "grammar");
  assert.match((await texts(page, ".warning"))[0], /U is unreachable/);
  await openStage(page, "parser");
  assert.match((await texts(page, ".notice"))[0], /resolves this grammar's conflicts/);
});

test("with left recursion the lexer steps, and the parser says why it cannot", async () => {
  const page = await open(["-g", file("left.grammar", "E -> E + id | id\n"), "-e", "a + b"], {
    status: 1,
    stage: "parser",
  });
  assert.match((await texts(page, ".note"))[0], /would expand for ever/);
  await openStage(page, "lexer");
  await page.keyboard.press("End");
  assert.equal((await texts(page, ".tape .rows > div")).length, 3);
});

test("users' text stays text", async () => {
  const terminals = [
    "</script>",
    "<img/src=x/onerror=alert(1)>",
    "<!--<script>",
    "\\",
    '"',
    "/*DATA*/",
    "&amp;",
  ];
  const rules = `%token TEXT /~[^~]*~/\nS -> ${terminals.map((text) => JSON.stringify(text)).join(" ")} TEXT\n`;
  const source = `${terminals.join(" ")} ~</script><img src=x onerror="alert('\\')">~`;
  const names = [
    file("<img src=x onerror=alert(1)>'\\\".txt", source),
    file("<script>.grammar", rules),
  ];
  const page = await open([names[0], "-g", names[1]]);
  assert.equal(await page.textContent("h1"), names.join(" · "));
  for (const stage of STAGES) {
    await openStage(page, stage);
    await page.keyboard.press("End");
    assert.ok((await texts(page, ""))[0].includes("</script>"), stage);
  }
  await openStage(page, "parser");
  assert.equal((await texts(page, ".source [data-at]")).join("").trim(), source);
  assert.equal(await page.locator("img, script").count(), 2);
});

for (const [name, words, status] of [
  ["no source text", ["pl0"], 0],
  ["an empty source text", ["-g", "expr", "-e", ""], 1],
  ["tokens alone", ["-g", file("tokens.grammar", "%token A /a+/\n"), "-e", "aa b"], 1],
  ["an error with no repair", ["-g", "expr", "-e", "a ) ) ) ) ) ) ) ) ) + b @"], 1],
  [
    "bytes that are no text",
    ["-g", "json", file("bytes", Buffer.from([0xc3, 0xa9, 0, 0xff, 0x1b, 0x22]))],
    1,
  ],
  ["an ANTLR grammar and an error", ["-g", file("Script.g4", ANTLR), "-e", `${ANTLR_INPUT} ;`], 1],
  ["one token past the limit", ["-g", "expr", file("word", "a".repeat(60_000))], 0],
  ["a program", [file("small.pl0", "var x; begin x := 1; ! x end.")], 0],
]) {
  test(`every stage opens and fits a phone, with ${name}`, async () => {
    const page = await open(words, { status, width: 360 });
    for (const stage of STAGES) {
      await openStage(page, stage);
      for (const key of ["ArrowRight", "e", "End"]) await page.keyboard.press(key);
      assert.notEqual((await texts(page, ""))[0], "", stage);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, stage);
    }
  });
}

test("past the limits the page shows a first part and says so", async () => {
  const page = await open([
    "-g",
    "expr",
    file("deep", `${"(".repeat(60_000)}a${")".repeat(60_000)}`),
  ]);
  await page.keyboard.press("End");
  const notices = await texts(page, ".notice");
  assert.match(notices[0], /first 50000 bytes/);
  assert.match(notices[1], /parser's first \d+ steps/);
  assert.deepEqual(await texts(page, ".action"), ["the page ends here"]);
  assert.match(await page.textContent(".verdict"), /accepted/);
});

test("a rule's diagram has its symbols as they were written", async () => {
  const grammar = file("list.grammar", '%notation ebnf\nS -> "[" [ id { "," id } ] "]"\n');
  const page = await open([grammar], { stage: "diagrams" });
  assert.deepEqual(await texts(page, ".railroad text"), ["[", "id", ",", "id", "]"]);
});
