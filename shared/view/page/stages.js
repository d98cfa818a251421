// The stages that a page can show, and what ll1view's frame and the playground's have in common.

import { automataView } from "./automata.js";
import { conflictCard } from "./conflicts.js";
import { button, html, noteCard } from "./dom.js";
import { grammarView } from "./grammar.js";
import { lexerView } from "./lexer.js";
import { parserView } from "./parser.js";
import { railroadView } from "./railroad.js";
import { setsView } from "./sets.js";
import { tableView } from "./table.js";

/** @import { Child } from "./dom.js" */
/** @import { Extras, Page, Stage, View } from "./types.js" */

/**
 * A stage that has nothing to show, and why.
 * @param {(Child | Child[])[]} children
 * @returns {View}
 */
export const absent = (...children) => ({
  element: html("div", "view flowing", html("div", "prose absent", ...children)),
});

const noRules = () => absent("This grammar has tokens but no rules.");

const noSource = () =>
  absent("This page was made from a grammar alone, so there is no text to step through.");

/**
 * @param {Page} page
 * @param {Extras} extras
 */
const cardsOf = ({ conflicts }, extras) =>
  (conflicts ?? []).map((conflict) => () => conflictCard(conflict, extras));

/** @type {Stage["make"]} */
function parserStage({ theory, parser, source }, extras) {
  if (!theory) return noRules();
  if (theory.endless) {
    const why = html("p", "", "The parser cannot step, even with the conflicts resolved.");
    return absent(why, noteCard(theory.endless));
  }
  return parser && source ? parserView(parser, theory, source, extras) : noSource();
}

/** @type {Stage[]} */
export const STAGES = [
  {
    name: "Grammar",
    parts: ["grammar", "conflicts", "source"],
    make: (page, extras) => grammarView(page, cardsOf(page, extras), extras),
  },
  {
    name: "Automata",
    parts: ["automata"],
    make: ({ automata }, extras) => automataView(automata, extras),
  },
  {
    name: "Lexer",
    parts: ["source", "lexer"],
    make: ({ lexer, source }, extras) =>
      lexer && source ? lexerView(lexer, source, extras) : noSource(),
  },
  {
    name: "Sets",
    parts: ["theory"],
    make: ({ theory }, extras) => (theory ? setsView(theory, extras) : noRules()),
  },
  {
    name: "Table",
    parts: ["theory", "conflicts"],
    make: (page, extras) =>
      page.theory ? tableView(page.theory, cardsOf(page, extras), extras) : noRules(),
  },
  { name: "Parser", parts: ["theory", "source", "parser"], make: parserStage },
  {
    name: "Diagrams",
    parts: ["railroad"],
    make: ({ railroad }) => (railroad ? railroadView(railroad) : noRules()),
  },
];

/**
 * @param {string} name
 * @param {number} index
 */
export function stageTab(name, index) {
  const key = String(index + 1);
  const about = { href: `#${name.toLowerCase()}`, title: `Key ${key}` };
  return html("a", about, html("kbd", { "aria-hidden": "true" }, key), name);
}

/**
 * A digit chooses a tab, and other keys go to the open stage, unless the user is typing.
 * @param {HTMLElement[]} tabs
 * @param {() => View | undefined} openView
 */
export function listenToKeys(tabs, openView) {
  addEventListener("keydown", (event) => {
    const { target, key } = event;
    const typedIn = "select, summary, input:not([type=range]), .cm-editor";
    if (target instanceof Element && target.closest(typedIn)) return;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (/^\d$/.test(key)) tabs[Number(key) - 1]?.click();
    else if (openView()?.onKey?.(event)) event.preventDefault();
  });
}

/**
 * @param {HTMLElement} badge
 * @param {{verdict: string, isGood: boolean}} result
 */
export function showVerdict(badge, { verdict, isGood }) {
  badge.className = isGood ? "verdict good" : "verdict bad";
  badge.textContent = `${isGood ? "✓" : "✗"} ${verdict}`;
  return badge;
}

function switchTheme() {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

export const themeButton = () =>
  button({ "aria-label": "Light or dark", title: "Light or dark" }, switchTheme, "◐");
