// The pane with the growing tree, as a drawing or as an outline, and the pointing at its nodes.

import { chooser, fill, html, pane } from "./dom.js";
import { pictureDownload } from "./download.js";
import { rowList } from "./rows.js";
import { treeDrawing, wholeTree } from "./tree-drawing.js";

/** @import { TreeNode } from "./types.js" */

/** The outline indents no deeper than this under the shallowest row in sight. */
const OUTLINE_LEVELS = 40;

/** @param {(index: number) => string} kindOf A node's classes. */
function treeOutline(kindOf) {
  /** @type {TreeNode[]} */
  let nodes = [];
  const list = rowList((from, to) => {
    const seen = nodes.slice(from, to);
    const least = Math.min(...seen.map((node) => node.depth));
    return seen.map(({ symbol, lexeme, depth }, index) =>
      html(
        "div",
        { class: kindOf(from + index), "data-node": from + index },
        html("span", { class: "gutter", title: "Depth" }, String(depth)),
        html("span", "guides", "│ ".repeat(Math.min(depth - least, OUTLINE_LEVELS))),
        html("span", "symbol", symbol),
        lexeme && html("span", "lexeme", lexeme),
      ),
    );
  });
  /** @type {(fresh: TreeNode[], focus: number) => void} */
  const show = (fresh, focus) => {
    nodes = fresh;
    list.show(nodes.length, focus);
  };
  return { element: list.element, show };
}

/**
 * @param {boolean} isLarge A large tree starts as an outline.
 * @param {(subtree: TreeNode[]) => void} onPoint With no nodes, the pointing has ended.
 */
export function treePane(isLarge, onPoint) {
  /** @type {TreeNode[]} */
  let nodes = [];
  let [current, chosen] = [0, -1];
  const kindOf = (/** @type {number} */ index) =>
    `node ${nodes[index].kind}${index === chosen ? " chosen" : ""}`;
  const forms = [treeDrawing(kindOf), treeOutline(kindOf)];
  let form = forms[0];
  const holder = html("div", "holder");
  const redraw = () => nodes.length > 0 && form.show(nodes, chosen < 0 ? current : chosen);

  /** @param {number} index */
  function point(index) {
    if (index < 0) return onPoint([]);
    const end = nodes.findIndex((node, other) => other > index && node.depth <= nodes[index].depth);
    onPoint(nodes.slice(index, end < 0 ? nodes.length : end));
  }

  /** @param {Event} event */
  const nodeAt = ({ target }) =>
    Number(
      (target instanceof Element && target.closest("[data-node]")?.getAttribute("data-node")) || -1,
    );
  // Unlike `pointerover`, this does not come when a step puts a node under a resting pointer.
  holder.addEventListener("pointermove", (event) => point(nodeAt(event)));
  holder.addEventListener("click", (event) => point(nodeAt(event)));
  holder.addEventListener(
    "pointerleave",
    (event) => event.pointerType === "mouse" && point(chosen),
  );
  holder.addEventListener("keydown", (event) => {
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (by === undefined) return;
    event.preventDefault();
    chosen = Math.max(0, Math.min(nodes.length - 1, chosen < 0 ? current : chosen + by));
    redraw();
    point(chosen);
  });

  const choice = chooser("Form of the tree", ["Drawing", "Outline"], Number(isLarge), (index) => {
    form = forms[index];
    fill(holder, form.element);
    redraw();
  });
  /** @type {(fresh: TreeNode[], focus: number) => void} */
  const show = (fresh, focus) => {
    [nodes, current, chosen] = [fresh, focus, -1];
    redraw();
  };
  const download = pictureDownload("tree", () => wholeTree(nodes));
  const heading = ["Tree", html("small", "aside", "point at a node to see its text"), choice, download];
  return { element: pane("tree", heading, holder), show };
}
