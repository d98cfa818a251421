// The grammar as it was understood, with its warnings.

import { cutNotices, hint, html, noteCard, pane, scroller } from "./dom.js";

/** @import { Extras, Page, View } from "./types.js" */

/** @param {string} line */
function grammarLine(line) {
  const [, lead = "", rest = line] = /^(\S+(?= +-> )|%\S+)(.*)$/.exec(line) ?? [];
  return html("div", line.startsWith("%") ? "directive" : "", html("b", "", lead), rest || " ");
}

/**
 * @param {Page} page
 * @param {(() => HTMLElement)[]} conflictCards
 * @param {Extras} extras
 * @returns {View}
 */
export function grammarView({ grammar, source }, conflictCards, extras) {
  const cards = [...grammar.notes.map(noteCard), ...conflictCards.map((make) => make())];
  if (cards.length === 0) cards.push(hint("There are no warnings about this grammar."));
  const remedies = extras.forConflicts?.();
  const aboutSource = source?.notes.length
    ? [html("h3", "", source.name), ...source.notes.map(noteCard)]
    : [];
  const text = scroller(html("div", "grammar-text", grammar.lines.map(grammarLine)));
  const panes = html(
    "div",
    conflictCards.length > 0 ? "split even" : "split",
    pane("", ["As it was understood", html("small", "", grammar.counts.join(", "))], text),
    pane("", "Warnings and conflicts", scroller(html("div", "prose", remedies, cards, aboutSource))),
  );
  return { element: html("div", "view", cutNotices(grammar.cuts), panes) };
}
