// The parser, a step at a time. As a row of `parse --trace` does, a step shows the stack and the
// input, and the action that they lead to.

import {
  button,
  code,
  cutNotices,
  fill,
  html,
  noteCard,
  pane,
  reveal,
  scroller,
  unlisted,
} from "./dom.js";
import { player } from "./player.js";
import { sourceView } from "./source.js";
import { parsingTable } from "./table.js";
import { treePane } from "./tree.js";

/** @import { Entry, Extras, Item, Link, Mark, Parser, Place, Source, Theory, TreeNode, View } from "./types.js" */

/** How many symbols the stack and the input show. */
const SHOWN_SYMBOLS = 60;
/** With more nodes, the tree starts as an outline. */
const DRAWN_NODES = 200;

const RESOLVING =
  "The parser resolves this grammar's conflicts: a production that consumes the token beats one that derives ε, and then the earlier wins.";

/**
 * @param {Entry[]} entries
 * @param {Link} head
 */
function linked(entries, head) {
  const list = [];
  for (let at = head; at !== null; at = entries[at][0]) list.push(entries[at]);
  return list;
}

/** @type {(item: Item, repairs: number) => boolean} Whether an item is in the input after so many repairs. */
const isPresent = ([, , , , isInserted, repair], repairs) =>
  isInserted === (repair !== null && repair < repairs);

/**
 * The nodes made so far, and after them the stack's symbols, which are the nodes to come.
 * @param {Parser} parser
 * @param {Entry[]} made
 * @param {Entry[]} stack
 * @returns {TreeNode[]}
 */
function treeNodes({ items, texts }, made, stack) {
  return [...made, ...stack].map(([, kind, text, depth, item], index) => {
    const token = kind === "leaf" && item !== null ? items[item] : undefined;
    const state =
      index < made.length
        ? token?.[4]
          ? "inserted"
          : ""
        : index === made.length
          ? "pending now"
          : "pending";
    return {
      symbol: texts[text],
      lexeme: texts[token?.[1] ?? -1] ?? "",
      depth,
      kind: `${kind} ${state}`,
      item,
    };
  });
}

/**
 * @param {Parser} parser
 * @param {Theory} theory
 * @param {number} step
 * @returns {[headline: string, sentence: string]}
 */
function parserWords({ steps, texts, items, errors }, { rows, columns, isGeneral }, step) {
  const [kind, text, , , , repairs, cell] = steps[step];
  const known = cell && rows[cell[0]] && columns[cell[1]];
  const name = known ? `M[${rows[cell[0]].name}, ${columns[cell[1]]}]` : "The table";
  const error = errors[kind === "repair" ? repairs - 1 : repairs]?.note;
  switch (kind) {
    case "expand": {
      const entries = cell && rows[cell[0]]?.cells?.find((own) => own.column === cell[1])?.entries;
      const why =
        isGeneral && entries && entries.length > 1
          ? `${name} has several productions, and the general parser picks this one`
          : `${name} gives this production`;
      return [texts[text], `${why}: its right side replaces the top of the stack.`];
    }
    case "match":
      return [texts[text], "The top of the stack is the next token: both go."];
    case "accept":
      return repairs > 0
        ? ["accepted only as repaired", "The source as it is written is rejected."]
        : [texts[text], "The stack and the input have both come to their end."];
    case "reject": {
      const ending = step + 1 < steps.length ? "" : " The steps end here.";
      return [
        texts[text],
        `${error?.place ?? ""}: ${error?.message ?? "there are too many errors"}.${ending}`,
      ];
    }
    case "repair": {
      const edits = items.filter((item) => item[5] === repairs - 1);
      const words = ["delete", "insert"].flatMap((verb) => {
        const own = edits.filter((item) => item[4] === (verb === "insert"));
        return own.length > 0
          ? `${verb} ${own.map(([symbol, lexeme]) => texts[lexeme ?? symbol]).join(" ")}`
          : [];
      });
      return [
        `repair: ${words.join(", ")}`,
        "The parser goes back to the place of the edit, and on from there.",
      ];
    }
    case "cut":
      return [texts[text], "The rest of the input is past the page's limit."];
  }
}

/**
 * The errors met so far, the repairs made, and the place of the parser.
 * @param {Parser} parser
 * @param {number} step
 * @param {number} length Of the source.
 * @returns {Mark[]} The last one is the next token.
 */
function parserMarks({ steps, items, texts, errors }, step, length) {
  const [, , , , next, repairs] = steps[step];
  const [start, end] = [items[next]?.[2] ?? length, items[next]?.[3] ?? length + 1];
  const met = errors.filter((error) => (error.step ?? steps.length - 1) <= step);
  const edited = items.filter((item) => item[5] !== null && item[5] < repairs);
  return [
    { start: 0, end: start, kind: "done" },
    ...met.flatMap(({ span }) => (span ? { start: span[0], end: span[1], kind: "fault" } : [])),
    ...edited.map(([name, , from, to, isInserted]) => ({
      start: from,
      end: to,
      kind: isInserted ? "inserted" : "deleted",
      text: texts[name],
    })),
    { start, end, kind: "ahead" },
  ];
}

/**
 * The source text that a subtree has matched; with none, the place where it would start.
 * @param {Item[]} items
 * @param {TreeNode[]} subtree
 * @returns {Mark | undefined}
 */
function subtreeMark(items, subtree) {
  const leaves = subtree.filter((node) => node.kind.startsWith("leaf") && items[node.item ?? -1]);
  const [first, last] = [leaves[0] ?? subtree[0], leaves.at(-1)].map(
    (node) => items[node?.item ?? -1],
  );
  return first && { start: first[2], end: last?.[3] ?? first[2], kind: "lit" };
}

/**
 * @param {Parser} parser
 * @param {number} step
 */
function inputSymbols({ steps, items, texts }, step) {
  const [, , , , next, repairs] = steps[step];
  const rest = items.slice(next).filter((item) => isPresent(item, repairs));
  const shown = rest
    .slice(0, SHOWN_SYMBOLS)
    .map(([name, lexeme, , , isInserted]) =>
      html(
        "li",
        isInserted ? "inserted" : "",
        code(texts[name]),
        lexeme !== null && html("span", "lexeme", texts[lexeme]),
      ),
    );
  return [...shown, rest.length > shown.length && html("li", "", "…")];
}

/** @param {Theory} theory */
function tableFollower(theory) {
  const table = parsingTable(theory, (content) => content);
  const element = scroller(table);
  /** @param {Place | null} place */
  function show(place) {
    table.querySelectorAll(".now").forEach((lit) => lit.classList.remove("now"));
    const row = place && table.querySelector(`[data-row="${place[0]}"]`);
    if (!row) return;
    const cell = row.children[place[1] + 1];
    [row.children[0], table.rows[0].cells[place[1] + 1], cell].forEach((lit) =>
      lit?.classList.add("now"),
    );
    reveal(element, cell);
  }
  return { element, show };
}

/**
 * @param {Parser} parser
 * @param {Theory} theory
 * @param {Source} source
 * @param {Extras} extras
 * @returns {View}
 */
export function parserView(parser, theory, source, extras) {
  const { steps, items, texts, errors } = parser;
  /** @type {Mark[]} */
  let marks = [];
  const text = sourceView(source, (at) => {
    const step = steps.findIndex(([, , , , item]) => (items[item]?.[3] ?? Infinity) > at);
    controls.go(step < 0 ? steps.length : step);
  });
  const tree = treePane(parser.nodes.length > DRAWN_NODES, (subtree) => {
    const mark = subtreeMark(items, subtree);
    text.show(mark ? [...marks, mark] : marks, (mark ?? marks[marks.length - 1]).start);
  });
  const table = tableFollower(theory);
  const [status, stackList, inputList] = [
    html("div", { role: "status" }),
    html("ol", "stack-list"),
    html("ol", "input-list"),
  ];
  const endMark = () => html("li", "", code("$"));

  /** @param {number} step */
  function show(step) {
    const [kind, , top, lastNode, , repairs, cell] = steps[step];
    const [headline, sentence] = parserWords(parser, theory, step);
    const isBad = kind === "reject" || (kind === "accept" && repairs > 0);
    status.className = `status ${isBad ? "bad" : kind}`;
    fill(status, html("p", "action", code(headline)), html("p", "", sentence));

    const [stack, made] = [linked(parser.stack, top), linked(parser.nodes, lastNode).reverse()];
    const symbols = stack
      .slice(0, SHOWN_SYMBOLS)
      .map(([, sort, name]) => html("li", sort, code(texts[name])));
    const hidden = unlisted(stack.length - symbols.length);
    fill(stackList, symbols, hidden && html("li", "", hidden), endMark());
    fill(inputList, inputSymbols(parser, step), source.cuts.length === 0 && endMark());
    tree.show(treeNodes(parser, made, stack), stack.length > 0 ? made.length : made.length - 1);
    table.show(cell);
    if (kind === "reject") reveal(errorBox, errorList[repairs]);
    marks = parserMarks(parser, step, text.characters.length);
    text.show(marks, marks[marks.length - 1].start);
  }

  const endsToken = (/** @type {number} */ step) => steps[step][0] !== "expand";
  const controls = player(
    steps.length,
    show,
    endsToken,
    errors.flatMap((error) => error.step ?? []),
  );
  const errorList = errors.map(({ note, step }) => {
    const card = noteCard({ ...note, excerpt: step === null ? note.excerpt : null });
    if (step !== null) card.prepend(button("", () => controls.go(step), `Step ${step + 1}`));
    return card;
  });
  const errorBox = scroller(html("div", "prose", errorList));
  const downloads = ["trace", "derivation"].map((name) => extras.forSheet?.(name));
  const panes = html(
    "div",
    errors.length > 0 ? "parser has-errors" : "parser",
    pane("input", "Input", inputList),
    pane("stack", "Stack", scroller(stackList)),
    tree.element,
    pane("source", ["Source", html("small"), ...downloads], text.element),
    pane("cell", "Table", table.element),
    errors.length > 0 && pane("errors", "Errors", errorBox),
  );
  const element = html(
    "div",
    "view",
    cutNotices(theory.hasConflicts ? [RESOLVING] : [], source.cuts, parser.cuts),
    html("div", "controls", controls.element, status),
    panes,
  );
  return { element, onKey: controls.onKey, onLeave: controls.pause };
}
