// The LL(1) table, with the reason for each cell.

import {
  button,
  chooser,
  code,
  cutNotices,
  fill,
  hint,
  html,
  pane,
  press,
  scroller,
  sheet,
  unlisted,
  withArrowKeys,
} from "./dom.js";
import { chainList } from "./sets.js";

/** @import { Cell, Extras, Row, Theory, View } from "./types.js" */

/** With more columns, the cells start with the numbers of their productions. */
const SPELT_COLUMNS = 14;

/** @param {Cell | undefined} cell */
const isClash = (cell) => cell !== undefined && cell.entries.length > 1;

/**
 * A cell shows the numbers of its productions, or their bodies, since its row gives their head.
 * @param {Theory} theory
 * @param {(content: HTMLElement[], row: Row, column: number, cell: Cell | undefined) => HTMLElement | HTMLElement[]} wrap
 */
export function parsingTable({ rows, columns, texts, isGeneral }, wrap) {
  const lines = rows.flatMap((row, number) => {
    if (!row.cells) return [];
    const byColumn = new Map(row.cells.map((cell) => [cell.column, cell]));
    const cells = columns.map((_, column) => {
      const cell = byColumn.get(column);
      const bodies = (cell?.entries ?? []).flatMap((entry) => [
        html("span", "body", texts[entry.body]),
        html(
          "span",
          { class: "number", title: `${row.name} -> ${texts[entry.body]}` },
          String(entry.number),
        ),
      ]);
      if (!isClash(cell)) return html("td", "", wrap(bodies, row, column, cell));
      const content = [html("b", "", isGeneral ? "choice" : "✗ conflict"), ...bodies];
      return html("td", isGeneral ? "choice" : "clash", wrap(content, row, column, cell));
    });
    return html("tr", { "data-row": number }, html("th", { scope: "row" }, row.name), cells);
  });
  const table = sheet(["M", ...columns], lines);
  table.classList.add("parsing");
  table.classList.toggle("numbered", columns.length > SPELT_COLUMNS);
  return table;
}

/**
 * @param {Theory} theory
 * @param {Row} row
 * @param {string} terminal
 * @param {Cell | undefined} cell
 */
function cellReason({ texts, isGeneral }, { name, isNullable }, terminal, cell) {
  if (!cell) {
    const follow = isNullable ? `nor in FOLLOW(${name})` : `and ${name} is not nullable`;
    return [
      html("p", "", `Empty, so a syntax error: ${terminal} is not in FIRST(${name}), ${follow}.`),
    ];
  }
  const entries = cell.entries.flatMap(({ number, body, reason, isChosen, isPreferred }) => [
    html("p", "production", code(`(${number}) ${name} -> ${texts[body]}`)),
    reason && html("p", "", `It is here because ${reason.summary}.`),
    chainList(texts, reason?.lines),
    isPreferred && hint("%prefer lets this production win its conflicts."),
    isChosen && isClash(cell) && hint("Resolving the conflict chooses this production."),
  ]);
  const choice =
    isGeneral && isClash(cell) && hint("The general parser looks further ahead to choose among these.");
  return [...entries, choice, unlisted(cell.unlisted)];
}

/**
 * The productions in the table, by their numbers.
 * @param {Theory} theory
 */
function productionList({ rows, texts }) {
  /** @type {Map<number, string>} */
  const spelt = new Map();
  for (const { name, cells } of rows) {
    cells
      ?.flatMap((cell) => cell.entries)
      .forEach(({ number, body }) => spelt.set(number, `${name} -> ${texts[body]}`));
  }
  const sorted = [...spelt].sort(([a], [b]) => a - b);
  const list = sorted.map(([value, text]) => html("li", { value }, text));
  return html("div", "productions", html("h3", "", "All productions"), html("ol", "", list));
}

/**
 * @param {Theory} theory
 * @param {(() => HTMLElement)[]} conflictCards
 * @param {Extras} extras
 * @returns {View}
 */
export function tableView(theory, conflictCards, extras) {
  const invitation = hint("Choose a cell to see why it holds what it does.");
  const reason = html(
    "div",
    { class: "prose", role: "status" },
    invitation,
    conflictCards.map((make) => make()),
  );
  const table = parsingTable(theory, (content, row, column, cell) => {
    const name = `M[${row.name}, ${theory.columns[column]}]`;
    const explain = () => {
      press(table, chosen);
      fill(
        reason,
        html("h3", "", code(name)),
        conflictCards[cell?.conflict ?? -1]?.(),
        cellReason(theory, row, theory.columns[column], cell),
      );
    };
    const chosen = button(cell ? "" : { "aria-label": `${name}, empty` }, explain, content);
    return chosen;
  });
  const isWide = theory.columns.length > SPELT_COLUMNS;
  const form = chooser("What cells show", ["Right sides", "Numbers"], Number(isWide), (index) =>
    table.classList.toggle("numbered", index === 1),
  );
  const heading = ["LL(1) table", html("small"), form, extras.forSheet?.("table")];
  const panes = html(
    "div",
    isWide ? "split wide" : "split spelt",
    pane("", heading, scroller(withArrowKeys(table))),
    pane("why", "Why", scroller(reason, productionList(theory))),
  );
  return { element: html("div", "view", cutNotices(theory.cuts), panes) };
}
