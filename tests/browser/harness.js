// Opens the pages that ll1view writes in Chromium.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, afterEach } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { file, findProgram, folder, run } from "./programs.js";

export { file, run };

const browser = await chromium.launch({ executablePath: findProgram("chromium") });

/** Console messages, uncaught errors and requests. Any of them fails the test. */
const complaints = [];

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  assert.deepEqual(complaints.splice(0), []);
});

after(() => browser.close());

export const sheetOf = (program, ...words) =>
  JSON.parse(run(program, ...words, "--format", "json").stdout);

/** Opens the page for `words`, for which ll1view must exit with `status`. */
export async function open(words, { status = 0, stage = "", width = 1280 } = {}) {
  const result = run("ll1view", ...words, "-o", "page.html");
  assert.equal(result.status, status, result.stderr);
  const address = pathToFileURL(join(folder, "page.html")).href;
  const page = await browser.newPage({ viewport: { width, height: 720 } });
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.stack));
  page.on(
    "request",
    (request) => request.url().split("#")[0] !== address && complaints.push(request.url()),
  );
  await page.goto(`${address}#${stage}`);
  return page;
}

export const STAGES = ["grammar", "automata", "lexer", "sets", "table", "parser", "diagrams"];

export async function openStage(page, stage) {
  await page.keyboard.press(String(STAGES.indexOf(stage) + 1));
  await page.waitForSelector(`nav [href="#${stage}"][aria-current=true]`);
}

/** The text of all that matches `selector` in the open stage. */
export const texts = (page, selector) =>
  page.locator(`.view:not([hidden]) ${selector}`).allTextContents();

/** Presses Forward to the last step, and gives the texts for each of `selectors` at each step. */
export function stepThrough(page, selectors) {
  return page.locator(".view:not([hidden])").evaluate((view, wanted) => {
    const read = (selector) =>
      [...view.querySelectorAll(selector)].map((found) => found.textContent);
    return Array.from({ length: Number(view.querySelector("[type=range]").max) }, () => {
      const seen = wanted.map(read);
      view.querySelector("[aria-label=Forward]").click();
      return seen;
    });
  }, selectors);
}

/** The nodes that the parser has made, as `parse --tree` writes them, from scrolling the outline. */
export async function outline(page) {
  await page.click("text=Outline");
  const lines = await page.locator(".tree .scroller").evaluate(async (box) => {
    const seen = [];
    for (let top = 0; top < box.scrollHeight; top += box.clientHeight) {
      box.scrollTop = top;
      box.dispatchEvent(new Event("scroll"));
      for (const row of box.querySelectorAll(".node:not(.pending)")) {
        const [depth, symbol, lexeme] = [".gutter", ".symbol", ".lexeme"].map(
          (part) => row.querySelector(part)?.textContent,
        );
        const restart = depth >= 40 ? `+${depth - (depth % 40)} ` : "";
        seen[row.dataset.node] =
          `${restart}${"  ".repeat(depth % 40)}${symbol}${lexeme ? ` ${JSON.stringify(lexeme)}` : ""}\n`;
      }
    }
    return seen;
  });
  return lines.join("");
}
