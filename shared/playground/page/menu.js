// A button that opens a small panel under itself. Escape or a click elsewhere closes it.

import { html } from "../../view/page/dom.js";

/** Pixels between a panel and its button, or the edge of the window. */
const MARGIN = 4;

/**
 * @param {string} label
 * @param {string} name The panel's class.
 * @param {HTMLElement[]} content
 */
export function menu(label, name, content) {
  const panel = html("div", { class: `menu ${name}`, popover: "auto" }, content);
  const opener = html("button", "download", label);
  opener.popoverTargetElement = panel;
  // The panel has a size only once it is open, which is before the next frame.
  panel.addEventListener("beforetoggle", () =>
    requestAnimationFrame(() => {
      const { right, bottom } = opener.getBoundingClientRect();
      const lowest = innerHeight - panel.offsetHeight - MARGIN;
      panel.style.left = `${Math.max(MARGIN, right - panel.offsetWidth)}px`;
      panel.style.top = `${Math.max(MARGIN, Math.min(lowest, bottom + MARGIN))}px`;
    }),
  );
  return { element: html("span", "", opener, panel), opener, panel };
}
