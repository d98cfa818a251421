// Opens the playground in the browser that BROWSER names. Puppeteer drives it, since Playwright
// needs a Firefox of its own build.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, afterEach } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import puppeteer from "puppeteer-core";
import { findProgram, target } from "../programs.js";

export const ADDRESS = pathToFileURL(join(target, "playground.html")).href;

const browser = await puppeteer.launch(
  process.env.BROWSER === "firefox"
    ? { browser: "firefox", executablePath: findProgram("firefox", "firefox-esr") }
    : // Chromium's sandbox does not start for root, as in a container.
      { executablePath: findProgram("chromium"), args: ["--no-sandbox"] },
);
const contexts = [];
/** Console errors and uncaught ones. Any of them fails the test. */
const complaints = [];

afterEach(async () => {
  await Promise.all(contexts.splice(0).map((context) => context.close()));
  assert.deepEqual(complaints.splice(0), []);
});
after(() => browser.close());

export const fragmentOf = (work) => `#v1=${gzipSync(JSON.stringify(work)).toString("base64url")}`;

/** As somebody who has never seen the page. */
export async function visit(address = ADDRESS, width = 1280) {
  const context = await browser.createBrowserContext();
  contexts.push(context);
  const page = await context.newPage();
  page.setDefaultTimeout(90_000);
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  await page.setViewport({ width, height: 720 });
  await page.goto(address);
  await settled(page);
  return page;
}

export const open = (work, width) => visit(ADDRESS + fragmentOf(work), width);

export const settled = (page) => page.waitForSelector("main[aria-busy=false]");

/** Opens a link in a page that is open already. */
export async function follow(page, work) {
  await page.evaluate((fragment) => {
    document.querySelector("main").setAttribute("aria-busy", "true");
    location.hash = fragment;
  }, fragmentOf(work));
  await settled(page);
}

export const texts = (page, selector) =>
  page.$$eval(selector, (found) => found.map((element) => element.textContent));

/** Waits until something that matches `selector` holds `text`. */
export const shows = (page, selector, text) =>
  page.waitForFunction(
    (wanted, part) => [...document.querySelectorAll(wanted)].some((own) => own.textContent.includes(part)),
    {},
    selector,
    text,
  );

/** Clicks the visible button or tab that has `label` in it. */
export async function click(page, label) {
  const found = await page.waitForFunction(
    (part) =>
      [...document.querySelectorAll("button, nav a")].find(
        (own) => own.textContent.includes(part) && own.checkVisibility(),
      ),
    {},
    label,
  );
  await found.click();
  await settled(page);
}

export async function paste(page, pane, text) {
  await page.focus(`.${pane} .cm-content`);
  await page.keyboard.down("Control");
  await page.keyboard.press("a");
  await page.keyboard.up("Control");
  await page.evaluate((pasted) => {
    const event = new Event("paste", { bubbles: true, cancelable: true });
    event.clipboardData = { getData: () => pasted };
    document.activeElement.dispatchEvent(event);
  }, text);
  await settled(page);
}

export const editorText = async (page, pane) => (await texts(page, `.${pane} .cm-line`)).join("\n");

/** The text of the file that a button gives: the first under `selector` with `label` in it. */
export const downloaded = (page, selector, label) =>
  page.evaluate(
    (scope, part) =>
      new Promise((resolve) => {
        URL.createObjectURL = (blob) => resolve(blob.text()) ?? "";
        HTMLAnchorElement.prototype.click = () => delete HTMLAnchorElement.prototype.click;
        const buttons = [...document.querySelectorAll(`${scope} button`)];
        buttons.find((own) => own.textContent.includes(part)).click();
      }),
    selector,
    label,
  );
