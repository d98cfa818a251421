// The playground's results are those of the programs.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { checkout, file, run } from "../programs.js";
import { ANTLR, ANTLR_INPUT } from "../samples.js";
import { downloaded, follow, texts, visit } from "./harness.js";

const GRAMMARS = join(checkout, "grammars");
const languages = readdirSync(GRAMMARS).filter((name) => !name.includes("."));
const grammarOf = (language) => readFileSync(join(GRAMMARS, language, `${language}.grammar`), "utf8");

function samplesOf(language, kind) {
  const folder = join(GRAMMARS, language, kind);
  const paths = readdirSync(folder).map((name) => join(folder, name));
  assert.ok(paths.length > 0);
  return paths;
}

/** A drawing cuts longer labels. */
const LABEL = 18;

async function assertSameTree(page, language, path) {
  const picture = await downloaded(page, ".tree", "SVG");
  const drawn = await page.evaluate((text) => {
    const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
    return [...parsed.querySelectorAll("rect + text")].map((label) => label.textContent);
  }, picture);
  const lines = run("parse", "--source", "--tree", "-g", language, path).stdout;
  const symbols = [...lines.matchAll(/^(?:\+\d+)? *(\S+)/gm)].map(([, symbol]) => symbol);
  const cut = (label) => label.slice(0, LABEL);
  assert.deepEqual(drawn.map(cut), symbols.map(cut), path);
}

test("every sample has the verdict, the errors and the tree that parse gives", async () => {
  const page = await visit();
  for (const language of languages) {
    for (const kind of ["accepted", "rejected"]) {
      for (const path of samplesOf(language, kind)) {
        await follow(page, { grammar: grammarOf(language), input: readFileSync(path, "utf8") });
        assert.match((await texts(page, ".verdict"))[0], new RegExp(`input ${kind}`), path);
        const { stderr } = run("parse", "--source", "-g", language, path);
        const errors = [...stderr.matchAll(/^\S+?:(\d+:\d+): error: (.*)$/gm)];
        const expected = errors.map(([, place, message]) => `${place} ${message}`);
        assert.deepEqual(await texts(page, ".input-editor .error .message"), expected, path);
        if (kind === "accepted") await assertSameTree(page, language, path);
      }
    }
  }
});

test("an ANTLR grammar with conflicts runs as it is, with the tree that parse gives", async () => {
  const page = await visit();
  await follow(page, { grammar: ANTLR, input: ANTLR_INPUT });
  assert.deepEqual(await texts(page, ".verdict"), ["✓ general grammar; input accepted"]);
  assert.deepEqual(await texts(page, ".problems li, .clash"), []);
  await assertSameTree(page, file("Script.g4", ANTLR), file("script.txt", ANTLR_INPUT));
});

test("every language's sets, table, steps, tape and symbols download as the programs write them", async () => {
  const page = await visit();
  for (const language of languages) {
    const [path] = samplesOf(language, "accepted");
    const work = { grammar: grammarOf(language), input: readFileSync(path, "utf8") };
    const parse = ["parse", "--source", "-g", language, path];
    const sheets = [
      ["Sets", "main", "CSV", ["firstfollow", language]],
      ["Table", "main", "LaTeX", ["ll1table", language]],
      ["Parser", ".source span:has([aria-label$=trace])", "CSV", [...parse, "--trace"]],
      ["Parser", ".source span:has([aria-label$=derivation])", "LaTeX", [...parse, "--derivation"]],
      ["Lexer", ".tape", "Markdown", ["lex", "--tape", "-g", language, path]],
      ["Lexer", ".symbols", "CSV", ["lex", "--symbols", "-g", language, path]],
    ];
    for (const [stage, pane, format, command] of sheets) {
      await follow(page, { ...work, stage, pane });
      const written = run(...command, "--format", format.toLowerCase()).stdout;
      assert.equal(await downloaded(page, pane, format), written, command.join(" "));
    }
  }
});

test("an automaton downloads as lex lists it, and as a picture that needs no style sheet", async () => {
  const page = await visit();
  await follow(page, { grammar: grammarOf("expr"), stage: "Automata" });
  const [token] = await texts(page, ".chooser [aria-pressed=true]");
  const listed = run("lex", "-g", "expr", "--nfa", "--token", token, "--format", "csv").stdout;
  assert.equal(await downloaded(page, ".automata", "CSV"), listed);
  const picture = await downloaded(page, ".automata", "SVG");
  assert.match(picture, /^<svg xmlns="http:\/\/www.w3.org\/2000\/svg"/);
  assert.match(picture, /<circle [^>]*fill="rgb\(231, 239, 255\)"/);
});
