// The parse tree as textbooks draw it. Only the part in sight exists.

import { fill, scroller, svg } from "./dom.js";

/** @import { TreeNode } from "./types.js" */

/** Sizes in the drawing's own units, in which the text is 15 high. */
const TREE = { character: 9.1, padding: 14, gap: 8, level: 52, box: 24, margin: 24, label: 18 };

/** @param {string} text */
const treeLabel = (text) =>
  text.length > TREE.label ? `${[...text].slice(0, TREE.label).join("")}…` : text;

/** @param {string} text */
const labelWidth = (text) => Math.min(text.length, TREE.label + 1) * TREE.character + TREE.padding;

/**
 * Gives each subtree a strip of its own, with the root over the middle of its children.
 * @param {TreeNode[]} nodes In preorder.
 */
function placeNodes(nodes) {
  const own = nodes.map(
    (node) => Math.max(labelWidth(node.symbol), labelWidth(node.lexeme)) + TREE.gap,
  );
  /** The latest node at each depth. @type {number[]} */
  const latest = [];
  const parents = nodes.map(({ depth }, index) => {
    latest[depth] = index;
    return latest[depth - 1] ?? -1;
  });

  const [under, free, xs, low, high] = Array.from(
    { length: 5 },
    () => new Float64Array(nodes.length),
  );
  const strip = (/** @type {number} */ index) => Math.max(own[index], under[index]);
  for (let index = nodes.length - 1; index > 0; index--) under[parents[index]] += strip(index);
  parents.forEach((parent, index) => {
    const left = parent < 0 ? TREE.gap : free[parent];
    if (parent >= 0) free[parent] += strip(index);
    free[index] = left + (strip(index) - under[index]) / 2;
    xs[index] = left + strip(index) / 2;
  });
  for (let index = nodes.length - 1; index >= 0; index--) {
    const play = (strip(index) - own[index]) / 2;
    if (under[index] > 0)
      xs[index] += Math.max(-play, Math.min(play, (low[index] + high[index]) / 2 - xs[index]));
    if (index === 0) break;
    high[parents[index]] ||= xs[index];
    low[parents[index]] = xs[index];
  }
  const ys = nodes.map(({ depth }) => TREE.margin + depth * TREE.level);
  return {
    parents,
    xs,
    ys,
    width: strip(0) + 2 * TREE.gap,
    height: TREE.margin + latest.length * TREE.level,
  };
}

/**
 * Brings a point of what `box` holds to its middle, unless it is near there already.
 * @param {Element} box
 * @param {number} x
 * @param {number} y
 */
function centre(box, x, y) {
  const [left, top] = [x - box.clientWidth / 2, y - box.clientHeight / 2];
  if (Math.abs(left - box.scrollLeft) > box.clientWidth * 0.2) box.scrollLeft = left;
  if (Math.abs(top - box.scrollTop) > box.clientHeight * 0.25) box.scrollTop = top;
}

/**
 * The branches and the nodes that lie within some bounds.
 * @param {TreeNode[]} nodes
 * @param {ReturnType<typeof placeNodes>} places
 * @param {(index: number) => string} kindOf A node's classes.
 * @param {{left: number, top: number, right: number, bottom: number}} bounds
 */
function treeShapes(nodes, { parents, xs, ys }, kindOf, { left, top, right, bottom }) {
  /** @type {SVGElement[][]} */
  const [branches, boxes] = [[], []];
  nodes.forEach(({ symbol, lexeme, kind }, index) => {
    const [x, y, parent] = [xs[index], ys[index], parents[index]];
    if (y < top || y > bottom) return;
    if (parent >= 0 && Math.max(x, xs[parent]) > left && Math.min(x, xs[parent]) < right) {
      const ends = { x1: xs[parent], y1: ys[parent] + TREE.box / 2, x2: x, y2: y - TREE.box / 2 };
      branches.push(svg("line", { class: kind.includes("pending") ? "pending" : "", ...ends }));
    }
    if (x < left || x > right) return;
    const width = labelWidth(symbol);
    boxes.push(
      svg(
        "g",
        { class: kindOf(index), "data-node": index, transform: `translate(${x} ${y})` },
        svg("rect", {
          x: -width / 2,
          y: -TREE.box / 2,
          width,
          height: TREE.box,
          rx: kind.includes("leaf") ? 2 : TREE.box / 2,
        }),
        svg("text", { y: 5 }, treeLabel(symbol)),
        lexeme && svg("text", { class: "lexeme", y: TREE.box + 4 }, treeLabel(lexeme)),
      ),
    );
  });
  return [...branches, ...boxes];
}

/**
 * All of a tree, for a small one or for a file.
 * @param {TreeNode[]} nodes
 */
export function wholeTree(nodes) {
  const places = placeNodes(nodes);
  const { width, height } = places;
  const bounds = { left: 0, top: 0, right: width, bottom: height };
  const picture = svg(
    "svg",
    {
      class: "tree-picture",
      viewBox: `0 0 ${width} ${height}`,
      role: "img",
      "aria-label": "Parse tree",
    },
    treeShapes(nodes, places, (index) => nodes[index].kind, bounds),
  );
  picture.style.setProperty("--natural", `${width / 16}rem`);
  return picture;
}

/** @param {(index: number) => string} kindOf A node's classes. */
export function treeDrawing(kindOf) {
  const picture = svg("svg", { class: "tree-picture", role: "img", "aria-label": "Parse tree" });
  const element = scroller(picture);
  /** @type {TreeNode[]} */
  let nodes = [];
  /** @type {ReturnType<typeof placeNodes> | undefined} */
  let places;
  let scale = 1;

  function draw() {
    if (!places) return;
    const reach = 4 * TREE.level;
    const [left, top] = [element.scrollLeft / scale - reach, element.scrollTop / scale - reach];
    const [right, bottom] = [
      left + element.clientWidth / scale + 2 * reach,
      top + element.clientHeight / scale + 2 * reach,
    ];
    fill(picture, treeShapes(nodes, places, kindOf, { left, top, right, bottom }));
  }

  function fit() {
    if (!places) return;
    const { width, height } = places;
    const unit = parseFloat(getComputedStyle(element).fontSize) / 16;
    const fitting = Math.min(
      (element.clientWidth - 2) / width,
      (element.clientHeight - 2) / height,
    );
    scale = Math.max(0.72 * unit, Math.min(1.25 * unit, fitting));
    picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
    Object.assign(picture.style, { width: `${width * scale}px`, height: `${height * scale}px` });
  }
  element.addEventListener("scroll", draw);
  new ResizeObserver(() =>
    requestAnimationFrame(() => [fit, draw].forEach((act) => act())),
  ).observe(element);

  /**
   * @param {TreeNode[]} fresh
   * @param {number} focus The node to bring into sight.
   */
  function show(fresh, focus) {
    [nodes, places] = [fresh, placeNodes(fresh)];
    fit();
    centre(element, places.xs[focus] * scale, places.ys[focus] * scale);
    draw();
  }
  return { element, show };
}
