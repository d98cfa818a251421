// The frame of the page: its heading, and the choice of a stage.

import { automataView } from "./automata.js";
import { button, code, html, noteCard } from "./dom.js";
import { grammarView } from "./grammar.js";
import { lexerView } from "./lexer.js";
import { parserView } from "./parser.js";
import { setsView } from "./sets.js";
import { tableView } from "./table.js";

/** @import { Child } from "./dom.js" */
/** @import { Page, View } from "./types.js" */

/**
 * A stage that has nothing to show, and why.
 * @param {Child[]} children
 * @returns {View}
 */
const absent = (...children) => ({
  element: html("div", "view flowing", html("div", "prose absent", children)),
});

/**
 * @param {Page} page
 * @returns {[name: string, make: () => View][]}
 */
function stagesOf(page) {
  const { automata, source, lexer, theory, parser } = page;
  const noRules = () => absent("This grammar has tokens but no rules.");
  const noSource = () =>
    absent(
      "There is no source text to step through. Give ",
      code("ll1view"),
      " a file, or ",
      code("-e TEXT"),
      ".",
    );
  const makeParser = () => {
    if (!theory) return noRules();
    if (theory.endless)
      return absent(
        html("p", "", "The parser cannot step, even with the conflicts resolved."),
        noteCard(theory.endless),
      );
    return parser && source ? parserView(parser, theory, source) : noSource();
  };
  return [
    ["Grammar", () => grammarView(page)],
    ["Automata", () => automataView(automata)],
    [
      "Lexer",
      () => (lexer && source ? lexerView(lexer, source, automata.modes) : noSource()),
    ],
    ["Sets", () => (theory ? setsView(theory) : noRules())],
    ["Table", () => (theory ? tableView(theory) : noRules())],
    ["Parser", makeParser],
  ];
}

function switchTheme() {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

/** @param {Page} page */
function start(page) {
  const stages = stagesOf(page);
  const anchors = stages.map(([name]) => `#${name.toLowerCase()}`);
  /** Each is made when it is first opened, and keeps its step from then on. @type {View[]} */
  const views = [];
  /** @type {View | undefined} */
  let view;
  const main = html("main");
  const tabs = stages.map(([name], index) =>
    html(
      "a",
      { href: anchors[index], title: `Key ${index + 1}` },
      html("kbd", { "aria-hidden": "true" }, String(index + 1)),
      name,
    ),
  );

  /** @param {number} index */
  function open(index) {
    view?.onLeave?.();
    views.forEach((each) => (each.element.hidden = true));
    view = views[index] ??= stages[index][1]();
    view.element.hidden = false;
    if (!view.element.isConnected) main.append(view.element);
    tabs.forEach((tab, other) => tab.setAttribute("aria-current", String(other === index)));
  }
  const follow = () => {
    const home = anchors.indexOf(page.parser ? "#parser" : "#grammar");
    open(anchors.includes(location.hash) ? anchors.indexOf(location.hash) : home);
  };

  addEventListener("hashchange", follow);
  addEventListener("keydown", (event) => {
    const { target, key } = event;
    const isTyping =
      target instanceof HTMLSelectElement ||
      (target instanceof HTMLInputElement && target.type === "number");
    if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
    if (/^\d$/.test(key)) tabs[Number(key) - 1]?.click();
    else if (view?.onKey?.(event)) event.preventDefault();
  });

  const names = [page.source?.name, page.grammar.name].filter(Boolean).join(" · ");
  document.title = `${names} · ll1view`;
  const header = html(
    "header",
    "",
    html("nav", { "aria-label": "Stages" }, tabs),
    html("h1", { title: names }, names),
    html(
      "p",
      page.isGood ? "verdict good" : "verdict bad",
      page.isGood ? "✓ " : "✗ ",
      page.verdict,
    ),
    button({ "aria-label": "Light or dark", title: "Light or dark" }, switchTheme, "◐"),
  );
  document.body.append(header, main);
  follow();
}

start(JSON.parse(document.getElementById("data")?.textContent ?? ""));
