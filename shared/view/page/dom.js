// Builds elements. A string always becomes a text node, so users' text can never be markup.

/** @import { Note } from "./types.js" */

/** @typedef {Node | string | null | undefined | false} Child */
/** @typedef {string | Record<string, string | number>} Attributes A string is the class. */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
function build(element, attributes, children) {
  const named = typeof attributes === "string" ? { class: attributes } : attributes;
  for (const [name, value] of Object.entries(named)) {
    if (value !== "") element.setAttribute(name, String(value));
  }
  return fill(element, ...children);
}

/**
 * Replaces the children of `element`.
 * @template {Element} E
 * @param {E} element
 * @param {(Child | Child[])[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat()) {
    if (child) element.append(child);
  }
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
export function html(tag, attributes = "", ...children) {
  return build(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
export function svg(tag, attributes = "", ...children) {
  return build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} text */
export const code = (text) => html("code", "", text);

/** @param {(Child | Child[])[]} children */
export const hint = (...children) => html("p", "hint", ...children);

/**
 * @param {Attributes} attributes
 * @param {() => void} onClick
 * @param {(Child | Child[])[]} children
 */
export function button(attributes, onClick, ...children) {
  const element = html("button", attributes, ...children);
  element.addEventListener("click", onClick);
  return element;
}

/**
 * Makes `chosen` the only pressed button in `group`.
 * @param {Element} group
 * @param {Element} chosen
 */
export function press(group, chosen) {
  group.querySelector("[aria-pressed=true]")?.setAttribute("aria-pressed", "false");
  chosen.setAttribute("aria-pressed", "true");
}

/** By each chooser's label, the name last chosen. It outlives a view that is made anew. */
const lastChosen = new Map();

/**
 * A row of buttons of which one is pressed. `onChoose` is called for the first choice too.
 * @param {string} label
 * @param {string[]} names
 * @param {number} first
 * @param {(index: number) => void} onChoose
 */
export function chooser(label, names, first, onChoose) {
  const group = html("div", { class: "chooser", role: "group", "aria-label": label });
  const choose = (/** @type {number} */ index) => {
    press(group, group.children[index]);
    onChoose(index);
  };
  names.forEach((name, index) => {
    const onClick = () => {
      lastChosen.set(label, name);
      choose(index);
    };
    group.append(button({ "aria-pressed": "false" }, onClick, name));
  });
  const remembered = names.indexOf(lastChosen.get(label));
  choose(remembered < 0 ? first : remembered);
  return group;
}

/**
 * @param {string} name Its class.
 * @param {Child | Child[]} heading
 * @param {(Child | Child[])[]} children
 */
export function pane(name, heading, ...children) {
  return html("section", `pane ${name}`, html("h2", "", heading), ...children);
}

/**
 * A box that scrolls, by keys too.
 * @param {(Child | Child[])[]} children
 */
export const scroller = (...children) =>
  html("div", { class: "scroller", tabindex: 0 }, ...children);

/**
 * Scrolls `box`, and nothing around it, until `inner` is in sight and clear of sticky headings.
 * @param {Element} box
 * @param {Element | null | undefined} inner
 */
export function reveal(box, inner) {
  if (!inner) return;
  const [outer, { x, y, width, height }] = [
    box.getBoundingClientRect(),
    inner.getBoundingClientRect(),
  ];
  const [left, top] = [x - outer.x, y - outer.y];
  if (left < box.clientWidth * 0.3 || left + width > box.clientWidth)
    box.scrollLeft += left + width / 2 - box.clientWidth * 0.6;
  if (top < box.clientHeight * 0.3 || top + height > box.clientHeight)
    box.scrollTop += top + height / 2 - box.clientHeight / 2;
}

/** @param {string[][]} lists The sentences that say what is left out. */
export const cutNotices = (...lists) => lists.flat().map((text) => html("p", "notice", text));

/** @param {number} number */
export const unlisted = (number) => number > 0 && html("span", "hint", `and ${number} more`);

/** @param {Note} note */
export function noteCard({ severity, place, message, excerpt, details }) {
  return html(
    "div",
    `note ${severity}`,
    html("p", "", html("b", "", severity, place && ` at ${place}`, ": "), message),
    excerpt && html("pre", "", excerpt[0], html("mark", "fault", excerpt[1] || " "), excerpt[2]),
    details.length > 0 && html("pre", "details", details.join("\n")),
  );
}

/**
 * @param {string[]} headings
 * @param {HTMLElement[]} rows
 */
export function sheet(headings, rows) {
  const header = html(
    "tr",
    "",
    headings.map((heading) => html("th", { scope: "col" }, heading)),
  );
  return html("table", "sheet", html("thead", "", header), html("tbody", "", rows));
}

/**
 * Makes the buttons in a table one stop for the Tab key, with the arrow keys to move among them.
 * @param {HTMLTableElement} table
 */
export function withArrowKeys(table) {
  const buttons = [...table.querySelectorAll("button")];
  buttons.forEach((each, index) => (each.tabIndex = index === 0 ? 0 : -1));
  let current = buttons[0];
  table.addEventListener("focusin", ({ target }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    current.tabIndex = -1;
    current = target;
    current.tabIndex = 0;
  });
  /** @param {number} by */
  const inColumn = (by) => {
    const [row, column] = [
      current.closest("tr")?.rowIndex ?? 0,
      current.closest("td")?.cellIndex ?? 0,
    ];
    return table.rows[row + by]?.cells[column]?.querySelector("button");
  };
  /** @type {Record<string, () => HTMLElement | null | undefined>} */
  const moves = {
    ArrowLeft: () => buttons[buttons.indexOf(current) - 1],
    ArrowRight: () => buttons[buttons.indexOf(current) + 1],
    ArrowUp: () => inColumn(-1),
    ArrowDown: () => inColumn(1),
  };
  table.addEventListener("keydown", (event) => {
    if (!(event.key in moves) || event.altKey) return;
    event.preventDefault();
    moves[event.key]()?.focus();
  });
  return table;
}
