// What a student or a teacher does with the playground.

import assert from "node:assert/strict";
import { test } from "node:test";
import { ADDRESS, click, downloaded, editorText, follow, fragmentOf, open, paste } from "./harness.js";
import { settled, shows, texts, visit } from "./harness.js";

const LEFT_RECURSIVE = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
const LIST = "S -> a R\nR -> , a R | ε";

async function sharedLink(page, label) {
  await click(page, label);
  const field = await page.waitForSelector(".banner input");
  return field.evaluate((input) => input.value);
}

test("a newcomer fixes left recursion, steps, and shares a link that shows the same", async () => {
  const page = await visit();
  await shows(page, ".verdict", "input accepted");
  await paste(page, "grammar-editor", LEFT_RECURSIVE);
  await shows(page, "main .note", "left recursion");
  assert.deepEqual(await texts(page, ".grammar-editor .cm-lintRange"), ["E + T", "T * F"]);
  await click(page, "Fix the grammar");
  await shows(page, ".verdict", "no conflicts; input accepted");
  for (const key of ["Home", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  await shows(page, ".action", "F -> id");

  const other = await visit(await sharedLink(page, "Copy link"));
  const seen = ".cm-line, .verdict, .action, .stack-list li, .tree-picture text";
  assert.deepEqual(await texts(other, seen), await texts(page, seen));
});

test("a link to somebody else's copy of the file opens when it is pasted", async () => {
  const page = await visit();
  const link = `file:///C:/course/playground.html${fragmentOf({ grammar: LIST, input: "a, a" })}`;
  await paste(page, "grammar-editor", link);
  await shows(page, ".input-editor .cm-line", "a, a");
  assert.equal(await editorText(page, "grammar-editor"), LIST);
});

test("an ambiguous grammar shows two trees, and can be cured or run as it is", async () => {
  const page = await open({ grammar: "E -> E + E | id", input: "a + b" });
  assert.equal((await texts(page, ".two-trees svg")).length, 2);
  await click(page, "Apply this cure");
  await shows(page, ".verdict", "no conflicts; input accepted");
  await click(page, "Undo");
  await click(page, "Run it as it is");
  await shows(page, ".verdict.good", "input accepted");
  assert.equal(await editorText(page, "grammar-editor"), "E -> E + E | id");
  await shows(page, ".action", "accepted");
});

test("left recursion that is resolved can still be fixed, and gets an input made up", async () => {
  const page = await open({ grammar: LEFT_RECURSIVE, settings: { resolve: true } });
  await click(page, "Fix the grammar");
  await shows(page, ".verdict", "no conflicts; input rejected");
  await click(page, "Make one up");
  await shows(page, ".verdict", "no conflicts; input accepted");
});

test("the file has the licences of its crates and its packages", async () => {
  const licences = await downloaded(await visit(), ".help", "Licences");
  for (const part of ["==== regex-syntax-", "==== encoding_rs-", "==== @codemirror/view:"]) {
    assert.ok(licences.includes(part), part);
  }
});

test("an error is underlined in its place, and a click repairs it", async () => {
  const page = await open({ grammar: 'S -> "😀" "(" id ")"', input: "😀 ( x ) )" });
  assert.deepEqual(await texts(page, ".input-editor .cm-lintRange"), [")"]);
  await click(page, "Repair");
  await shows(page, ".verdict", "input accepted");
  assert.equal((await editorText(page, "input-editor")).trim(), "😀 ( x )");
});

test("every example opens, and is accepted once its conflicts are fixed", async () => {
  const page = await visit();
  const names = await texts(page, ".examples button");
  assert.ok(names.includes("pl0") && names.length > 10);
  for (const [index, name] of names.entries()) {
    await page.$$eval(".examples button", (buttons, chosen) => buttons[chosen].click(), index);
    await shows(page, ".banner", name);
    await settled(page);
    const [remedy] = (await texts(page, "main .note .actions button")).slice(0, 1);
    if (remedy) await click(page, "Fix the grammar");
    await shows(page, ".verdict.good", "input accepted");
  }
});

test("a teacher's link opens a blank exercise, whose mistakes get reasons", async () => {
  const teacher = await open({ grammar: LIST, stage: "Exercise" });
  await click(teacher, "FIRST and FOLLOW");
  await (await teacher.waitForSelector('[aria-label="FIRST(S)"]')).type("a");
  const page = await visit(await sharedLink(teacher, "without answers"));
  assert.ok(!(await texts(page, "nav a:not([hidden])")).join().match(/Sets|Table|Parser/));
  await (await page.waitForSelector('[aria-label="FIRST(R)"]')).type("eps\n");
  await shows(page, ".score", "0 of 4 right, 3 left blank");
  await shows(page, ".marks .note", "',' belongs there");
  assert.equal(await page.$eval("[aria-invalid=true]", (input) => input.ariaLabel), "FIRST(R)");
});

test("a table and a rewritten grammar are marked", async () => {
  const answers = { "M[S, a]": "a R", "M[R, ',']": ", a R", "M[R, $]": "eps" };
  const page = await open({ grammar: LIST, exercise: "table", answers });
  await click(page, "Mark my answers");
  await shows(page, ".score.good", "3 of 3 right");

  await follow(page, { grammar: "S -> S , a | a", exercise: "rewrite" });
  await paste(page, "answer", "S -> a R\nR -> , a | ε");
  await click(page, "Mark my answers");
  await shows(page, ".score", "only the original derives this sentence");
  await paste(page, "answer", LIST);
  await click(page, "Mark my answers");
  await shows(page, ".score.good", "LL(1)");
});

test("work survives a reload, however soon it comes", async () => {
  const page = await open({ grammar: LIST, input: "a" });
  await paste(page, "input-editor", "a, a, a");
  assert.equal(await editorText(page, "input-editor"), "a, a, a");
  await page.reload();
  await settled(page);
  assert.equal(await editorText(page, "input-editor"), "a, a, a");
});

test("what comes from a link stays text, and a damaged link says so", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  const work = { grammar: `S -> "${markup}" | "</script>" S`, input: markup };
  const page = await open({ ...work, settings: [7], step: "x", answers: 1, exercise: markup });
  for (const stage of ["Grammar", "Automata", "Lexer", "Sets", "Table", "Parser", "Diagrams"]) {
    await click(page, stage);
    await shows(page, "main", markup.slice(0, 10));
    assert.equal(await page.$("img[src]"), null);
  }
  await shows(await visit(`${ADDRESS}#v1=H4sI`), ".banner", "damaged");
});

test("a change takes the place of work that is still running", async () => {
  const rules = Array.from({ length: 3000 }, (_, n) => `A${n} -> A${n} t${n} | A${n + 1} | u${n}`);
  const page = await visit();
  await page.evaluate((grammar) => {
    const event = new Event("paste", { bubbles: true, cancelable: true });
    event.clipboardData = { getData: () => grammar };
    document.querySelector(".grammar-editor .cm-content").dispatchEvent(event);
  }, rules.join("\n"));
  await page.waitForSelector("main[aria-busy=true]");
  await paste(page, "grammar-editor", "S -> id + id * id | other");
  await shows(page, ".parsing", "other");
});

test("the keyboard reaches the editors and every stage", async () => {
  const page = await visit();
  const reached = [];
  while (reached.length < 30 && reached.at(-1) !== "1Grammar") {
    await page.keyboard.press("Tab");
    reached.push(await page.$eval(":focus", (own) => own.ariaLabel ?? own.textContent));
  }
  assert.ok(["grammar", "input", "1Grammar"].every((name) => reached.includes(name)), `${reached}`);
  await page.keyboard.press("7");
  await page.waitForSelector(".railroad");
});

test("the keyboard alone fixes a grammar, steps, and copies the link", async () => {
  const page = await open({ grammar: LEFT_RECURSIVE, input: "a + b" });
  async function press(label) {
    const focused = () => page.evaluate(() => document.querySelector("button:focus")?.textContent);
    for (let tabs = 0; (await focused()) !== label; tabs++) {
      assert.ok(tabs < 40, label);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Enter");
  }
  await press("Copy link");
  await page.waitForSelector(".banner input:focus");
  await press("Fix the grammar");
  await shows(page, ".action", "accepted");
  for (const key of ["Home", "ArrowRight"]) await page.keyboard.press(key);
  await shows(page, ".action", "T -> F T'");
});

test("no stage is wider than a phone", async () => {
  const page = await open({ grammar: "E -> E + E | E * E | ( E ) | id", input: "a + b" }, 360);
  const overflow = () => page.$eval("html", (root) => root.scrollWidth - root.clientWidth);
  assert.equal(await overflow(), 0);
  await click(page, "Fix the grammar");
  await shows(page, ".verdict", "accepted");
  for (const tab of await texts(page, "nav a")) {
    await click(page, tab);
    assert.equal(await overflow(), 0, tab);
  }
});
