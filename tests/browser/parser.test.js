// The parser's stage, against what `parse` prints.

import assert from "node:assert/strict";
import { test } from "node:test";
import { file, open, outline, run, sheetOf, stepThrough, texts } from "./harness.js";
import { ANTLR, ANTLR_INPUT } from "./samples.js";

const PROCEDURE = `procedure gcd; { Euclid }
var f, g;
begin
  f := x; g := y * (2 - 1);
  while f # g do if f < g then g := g - f else f := f - g
end;
`;
const program = (procedures) => `var x, y;\n${PROCEDURE.repeat(procedures)}call gcd.\n`;

const LISTS = file(
  "lists.grammar",
  `list -> "[" [ item { "," item } ] "]"\nitem -> id | num | list\n`,
);

/** As a trace cuts a stack or an input. */
const cut = (symbols) =>
  (symbols.length > 13 ? [...symbols.slice(0, 12), "...", "$"] : symbols).join(" ");

async function pageTrace(page) {
  const steps = await stepThrough(page, [".stack-list code", ".input-list code", ".action"]);
  return steps.map(([stack, input, [action]], index) => ({
    step: index + 1,
    stack: cut(stack),
    input: cut(input),
    action,
  }));
}

const traceOf = (words) => sheetOf("parse", "--source", ...words, "--trace");
const treeOf = (words) => run("parse", "--source", ...words, "--tree").stdout;

for (const [name, words] of Object.entries({
  expr: ["-g", "expr", "-e", "total + 42 * (x - 1)"],
  pl0: [file("gcd.pl0", program(2))],
  json: ["-g", "json", "-e", '{"a": [1, true, {"é😀": null}], "b": []}'],
  "a grammar with helpers": ["-g", LISTS, "-e", "[a, [], [1, b]]"],
  "a body with $": ["-g", file("end.grammar", "S -> A $\nA -> a A | ε\n"), "-e", "a a"],
  "a resolved conflict": [
    "--resolve",
    "-g",
    file("else.grammar", "S -> if S E | x\nE -> else S | ε\n"),
    "-e",
    "if if x else x",
  ],
})) {
  test(`the steps and the tree are those of parse, for ${name}`, async () => {
    const page = await open(words);
    assert.deepEqual(await pageTrace(page), traceOf(words));
    assert.equal(await outline(page), treeOf(words));
  });
}

test("an ANTLR grammar with conflicts has the steps and the tree of parse", async () => {
  const words = ["-g", file("Script.g4", ANTLR), "-e", ANTLR_INPUT];
  const page = await open(words);
  const expected = traceOf(words).map(({ lookahead, action, ...row }) => ({
    ...row,
    action: lookahead > 1 ? `${action}, after a look at ${lookahead} tokens` : action,
  }));
  assert.ok(expected.some(({ action }) => action.includes("after a look")));
  assert.deepEqual(await pageTrace(page), expected);
  assert.equal(await outline(page), treeOf(words));
  assert.deepEqual(await texts(page, ":is(.clash, .notice)"), []);
  assert.notDeepEqual(await texts(page, ".choice"), []);
});

test("a program of 300 lines is shown whole", async () => {
  const words = [file("long.pl0", program(50))];
  const page = await open(words);
  await page.keyboard.press("End");
  assert.equal(await page.inputValue("[type=number]"), String(traceOf(words).length));
  assert.deepEqual(await texts(page, ".notice"), []);
  assert.equal(await outline(page), treeOf(words));
});

test("the drawing has the nodes of the tree, and pointing at one lights its text", async () => {
  const words = ["-g", "expr", "-e", "a + b * 2"];
  const page = await open(words);
  await page.keyboard.press("End");
  const symbols = treeOf(words)
    .trim()
    .split("\n")
    .map((line) => line.trim().split(" ")[0]);
  assert.deepEqual(await texts(page, ".node rect + text"), symbols);

  await page.hover(`[data-node="${symbols.lastIndexOf("T")}"]`);
  assert.equal((await texts(page, ".source .lit")).join(""), "b * 2");
  await page.focus(".tree .scroller");
  for (let node = symbols.length; node > symbols.indexOf("Ep"); node--)
    await page.keyboard.press("ArrowUp");
  assert.equal((await texts(page, ".source .lit")).join(""), "+ b * 2");
});

for (const [name, grammar, broken, repaired] of [
  ["an insertion", "expr", "(a + b", "(a + b)"],
  ["a deletion", "expr", "a + b @ * c", "a + b * c"],
  [
    "an edit before the error",
    "pl0",
    "begin whle x < y do x := 1 end.",
    "begin WHILE x < y do x := 1 end.",
  ],
  [
    "two edits",
    "pl0",
    "begin x := 1 y := 2; z := (3; ! z end.",
    "begin x := 1; y := 2; z := (3); ! z end.",
  ],
]) {
  test(`the steps go on through ${name}`, async () => {
    const words = ["-g", grammar, "-e", broken];
    const page = await open(words, { status: 1 });
    const [steps, trace] = [await pageTrace(page), traceOf(words)];
    assert.deepEqual(steps.slice(0, trace.length), trace);
    assert.equal(await outline(page), treeOf(["-g", grammar, "-e", repaired]));

    const errors = [...run("parse", ...words).stderr.matchAll(/: error: (.*)/g)];
    assert.equal((await texts(page, ".source :is(.point.inserted, .deleted)")).length > 0, true);
    assert.equal(steps.filter(({ action }) => action.startsWith("repair")).length, errors.length);
    for (const [, message] of errors) {
      await page.keyboard.press("e");
      assert.ok((await texts(page, ".status"))[0].includes(message), message);
    }
  });
}

test("keys and buttons move, play stops at the end, and the cell in use is marked", async () => {
  const words = ["-g", "expr", "-e", "a * b"];
  const [page, trace] = [await open(words), traceOf(words)];
  const step = async () => Number(await page.inputValue("[type=number]"));
  const firstMatch = trace.find(({ action }) => action.startsWith("match")).step;
  for (const [key, wanted] of [
    ["ArrowLeft", 1],
    ["PageDown", firstMatch],
    ["End", trace.length],
    ["ArrowLeft", trace.length - 1],
    ["Home", 1],
    ["ArrowRight", 2],
  ]) {
    await page.keyboard.press(key);
    assert.equal(await step(), wanted, key);
  }
  assert.deepEqual(await texts(page, ".cell :is(th.now, td.now .body)"), ["id", "T", "F Tp"]);

  await page.selectOption("select", "60");
  await page.click(".play");
  await page.waitForSelector(".status.accept");
  assert.deepEqual(await texts(page, ".play"), ["Play"]);
  await page.locator(".source .done").click({ position: { x: 2, y: 5 } });
  assert.equal(await step(), 1);
});
