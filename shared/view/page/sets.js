// FIRST and FOLLOW, with the reason for each member.

import {
  button,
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

/** @import { Chain, Extras, Members, Theory, View } from "./types.js" */

/**
 * @param {string[]} texts
 * @param {Chain | null | undefined} chain
 */
export function chainList(texts, chain) {
  if (!chain) return hint("The grammar is too large for the page to hold this reason.");
  const link = (/** @type {Chain[0]} */ [production, reason]) =>
    html("li", "", texts[production] && code(texts[production]), html("div", "", texts[reason]));
  return html("ol", "chain", chain.map(link));
}

/**
 * @param {Theory} theory
 * @param {Extras} extras
 * @returns {View}
 */
export function setsView({ rows, texts, cuts }, extras) {
  const reason = html(
    "div",
    { class: "prose", role: "status" },
    hint("Choose a member to see why it is in its set."),
  );

  /** @type {(kind: string, name: string, set: Members) => HTMLElement} */
  const setCell = (kind, name, set) => {
    const members = set.members.map(([text, chain]) => {
      const explain = () => {
        press(table, member);
        fill(
          reason,
          html("h3", "", code(texts[text]), " is in ", code(`${kind}(${name})`)),
          chainList(texts, chain),
        );
      };
      const member = button("member", explain, texts[text]);
      return member;
    });
    return html(
      "td",
      { "data-set": kind },
      html("div", "members", members.length > 0 ? members : "∅", unlisted(set.unlisted)),
    );
  };
  const lines = rows.map(({ name, isNullable, first, follow }) =>
    html(
      "tr",
      "",
      html("th", { scope: "row" }, code(name)),
      html("td", "nullable", isNullable ? "yes" : "no"),
      setCell("FIRST", name, first),
      setCell("FOLLOW", name, follow),
    ),
  );
  const table = withArrowKeys(sheet(["Symbol", "Nullable", "FIRST", "FOLLOW"], lines));
  const panes = html(
    "div",
    "split",
    pane("sets", ["FIRST and FOLLOW", html("small"), extras.forSheet?.("sets")], scroller(table)),
    pane("why", "Why", scroller(reason)),
  );
  return { element: html("div", "view", cutNotices(cuts), panes) };
}
