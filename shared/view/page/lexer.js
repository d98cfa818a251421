// The lexer, a character at a time.

import { automatonPicture, moveList } from "./automata.js";
import { chooser, code, cutNotices, fill, hint, html, pane, reveal, scroller } from "./dom.js";
import { player } from "./player.js";
import { firstIndex, rowList } from "./rows.js";
import { sourceView } from "./source.js";

/** @import { Child } from "./dom.js" */
/** @import { Extras, Lexeme, Lexer, Mark, Source, View } from "./types.js" */

/** A drawing with more is hard to follow, so the pane starts with the list of moves. */
const FOLLOWED_ARROWS = 20;
/** How many of a lexeme's last moves its path shows. */
const PATH_MOVES = 12;

/** @param {string} character */
const printable = (character) => ({ " ": "␣", "\n": "\\n", "\t": "\\t" })[character] ?? character;

/**
 * The number of the mode in which a step is taken.
 * @param {Lexer} lexer
 * @param {number} step
 */
const modeOf = ({ steps, lexemes }, step) => lexemes[steps[step][1]]?.mode ?? 0;

/**
 * @param {Lexeme} lexeme
 * @returns {[Child[], string]}
 */
function lexemeOutcome({ role, record }) {
  if (!record) return [["Skip it"], "This text only separates tokens."];
  if (role === "error") return [["✗ Lexical error"], `${record.place}: ${record.complaint}`];
  if (role === "comment") return [["A comment"], "It stays off the tape."];
  if (role === "layout") {
    return [["Token ", code(record.name)], "%indent makes it from line ends and indentation."];
  }
  const symbol = record.symbol === null ? "" : ` It is entry ${record.symbol} of the symbol table.`;
  return [["Token ", code(record.name), " ", code(record.text)], `It goes on the tape.${symbol}`];
}

/**
 * A headline and a sentence.
 * @param {Lexer} lexer
 * @param {string[]} characters
 * @param {number} step
 * @returns {[Child[], string]}
 */
function lexerWords(lexer, characters, step) {
  const { steps, modes, lexemes } = lexer;
  const [kind, lexeme, next, state] = steps[step];
  const mode = modeOf(lexer, step);
  const { accepts } = modes[mode].states[state];
  const standing = accepts
    ? `State ${state} accepts ${accepts}.`
    : `State ${state} accepts nothing.`;
  switch (kind) {
    case "start":
      return [
        ["Start in state 0"],
        "The lexer reads while the DFA has a move, and takes the longest match.",
      ];
    case "read":
      return [
        ["Read ", code(printable(characters[next - 1])), ` and go to state ${state}`],
        standing,
      ];
    case "stop":
      return [
        next < characters.length
          ? ["No move on ", code(printable(characters[next]))]
          : ["The input ends"],
        standing,
      ];
    case "back": {
      const length = steps[step - 1][2] - next;
      const headline = `Back up ${length} character${length === 1 ? "" : "s"}`;
      return [[headline], `State ${state} was the last to accept: ${accepts}.`];
    }
    case "search":
      return [
        [`Search for the ${lexemes[lexeme].role === "comment" ? "comment's" : "lexeme's"} end`],
        "The DFA matches only the text that opens it.",
      ];
    case "emit": {
      const [headline, sentence] = lexemeOutcome(lexemes[lexeme]);
      const nextMode = lexemes[lexeme + 1]?.mode ?? mode;
      const change = nextMode === mode ? "" : ` The mode is now ${modes[nextMode].name}.`;
      return [headline, sentence + change];
    }
  }
}

/**
 * The states that the current lexeme has led through. Those given up by backing up are struck out.
 * @param {Lexer} lexer
 * @param {string[]} characters
 * @param {number} step
 */
function lexemePath(lexer, characters, step) {
  const { steps, modes } = lexer;
  const { states } = modes[modeOf(lexer, step)];
  const [, lexeme, next] = steps[step];
  const first = firstIndex(steps.length, (index) => steps[index][1] >= lexeme);
  const reads = steps.slice(first, step + 1).filter(([kind]) => kind === "read");
  /** @param {number} state */
  const circle = (state) =>
    html("span", states[state].accepts ? "circle accepting" : "circle", String(state));
  const hops = reads
    .slice(-PATH_MOVES)
    .map(([, , after, state]) =>
      html(
        "span",
        after > next ? "hop undone" : "hop",
        code(printable(characters[after - 1])),
        circle(state),
      ),
    );
  return [html("span", "hop", reads.length > PATH_MOVES ? "…" : circle(0)), ...hops];
}

/**
 * The DFA of the current mode, with the current state and move lit. Where it is too large to draw,
 * the moves of the current state stand in for it.
 * @param {Lexer} lexer
 */
function dfaFollower(lexer) {
  const { steps, modes } = lexer;
  const pictures = modes.map(({ drawing }) => drawing && automatonPicture(drawing));
  const element = scroller(null);
  let isDrawn = true;
  /** @type {number | undefined} */
  let shownStep;
  const isTangled = modes.some(({ drawing }) => drawing && drawing.arrows.length > FOLLOWED_ARROWS);
  const choice =
    pictures.some(Boolean) &&
    chooser("Form of the DFA", ["Drawing", "Moves"], Number(isTangled), (index) => {
      isDrawn = index === 0;
      if (shownStep !== undefined) show(shownStep);
    });

  /** @param {number} step */
  function show(step) {
    shownStep = step;
    const mode = modeOf(lexer, step);
    const { states } = modes[mode];
    const picture = isDrawn && pictures[mode];
    const [kind, lexeme, , state] = steps[step];
    const before = steps[step - 1]?.[1] === lexeme ? steps[step - 1][3] : 0;
    const [from, taken] = kind === "read" ? [before, state] : [state, undefined];
    if (picture) {
      if (!element.contains(picture)) fill(element, picture);
      picture.querySelectorAll(".now").forEach((lit) => lit.classList.remove("now"));
      picture.querySelector(`[data-move="${from} ${taken}"]`)?.classList.add("now");
      picture.querySelector(`[data-state="${state}"]`)?.classList.add("now");
    } else {
      const listed = kind === "emit" ? 0 : from;
      const about =
        states[listed].moves.length > 0
          ? `The moves from state ${listed}:`
          : `State ${listed} has no moves.`;
      const restart = kind === "emit" && "The next lexeme starts afresh. ";
      fill(element, html("div", "prose", hint(restart, about), moveList(states[listed], taken)));
    }
    reveal(element, element.querySelector(".state.now, .move.now"));
  }
  return { element, choice, show };
}

/**
 * A list that grows with the steps, in which one row may be the current one.
 * @param {string[]} headings
 * @param {string[][]} rows
 */
function growingList(headings, rows) {
  let current = -1;
  /** @type {(cells: string[], kind: string) => HTMLElement} */
  const row = (cells, kind) =>
    html(
      "div",
      `columns ${kind}`,
      cells.map((cell) => html("span", { title: cell }, cell)),
    );
  const list = rowList((from, to) =>
    rows.slice(from, to).map((cells, index) => row(cells, from + index === current ? "now" : "")),
  );
  /** @type {(count: number, lit: number) => void} */
  const show = (count, lit) => {
    current = lit;
    list.show(count, lit >= 0 ? lit : undefined);
  };
  return { elements: [row(headings, "headings"), list.element], show };
}

/**
 * @param {Lexer} lexer
 * @param {Source} source
 * @param {Extras} extras
 * @returns {View}
 */
export function lexerView(lexer, source, extras) {
  const { steps, lexemes } = lexer;
  /** What each step adds to the tape, and how many symbols there are from then on. */
  let known = 0;
  const taped = steps.flatMap(([kind, lexeme], step) => {
    if (kind !== "emit") return [];
    const { role, record, start, end } = lexemes[lexeme];
    known = Math.max(known, (record?.symbol ?? -1) + 1);
    return record && role !== "comment" ? [{ ...record, start, end, step, known }] : [];
  });
  const faults = taped.filter((token) => token.complaint !== null);

  const tape = growingList(
    ["At", "Name", "Lexeme", "Symbol"],
    taped.map(({ place, name, text, symbol }) => [place, name, text, String(symbol ?? "")]),
  );
  const symbols = growingList(
    ["#", "Name", "Lexeme", "First at"],
    lexer.symbols.map(([lexeme, name, place], index) => [String(index), name, lexeme, place]),
  );
  const text = sourceView(source, (at) => {
    const lexeme = firstIndex(lexemes.length, (index) => lexemes[index].end > at);
    controls.go(firstIndex(steps.length, (step) => steps[step][1] >= lexeme));
  });
  const follower = dfaFollower(lexer);
  const modeName = html("small", "");
  const [status, path] = [html("div", { role: "status" }), html("div", "path")];

  /** @param {number} step */
  function show(step) {
    const [kind, lexeme, next] = steps[step];
    const [headline, sentence] = lexerWords(lexer, text.characters, step);
    status.className =
      kind === "emit" && lexemes[lexeme].role === "error" ? "status bad" : "status lexing";
    fill(status, html("p", "action", headline), html("p", "", sentence));
    fill(path, lexemePath(lexer, text.characters, step));
    path.scrollLeft = path.scrollWidth;
    follower.show(step);
    if (lexer.modes.length > 1) {
      fill(modeName, `of the mode ${lexer.modes[modeOf(lexer, step)].name}`);
    }

    const count = firstIndex(taped.length, (index) => taped[index].step > step);
    const last = taped[count - 1];
    tape.show(count, count - 1);
    symbols.show(last?.known ?? 0, last?.step === step ? (last.symbol ?? -1) : -1);

    const start = lexemes[lexeme]?.start ?? 0;
    const met = faults.filter((fault) => fault.step <= step);
    /** @type {Mark[]} */
    const marks = [
      { start: 0, end: start, kind: "done" },
      ...met.map((fault) => ({ start: fault.start, end: fault.end, kind: "fault" })),
      { start, end: next, kind: "lit" },
      { start: next, end: kind === "back" ? steps[step - 1][2] : next, kind: "returned" },
      { start: next, end: next + 1, kind: "ahead" },
    ];
    text.show(marks, next);
  }

  const endsToken = (/** @type {number} */ step) =>
    steps[step][0] === "emit" && lexemes[steps[step][1]].role !== "skip";
  const controls = player(
    steps.length,
    show,
    endsToken,
    faults.map((fault) => fault.step),
  );
  const panes = html(
    "div",
    "lexer",
    pane("source", ["Source", html("small", "", "the next character is boxed")], text.element),
    pane("dfa", ["Minimal DFA", modeName, follower.choice], path, follower.element),
    pane("tape", ["Tape", html("small"), extras.forSheet?.("tape")], tape.elements),
    pane(
      "symbols",
      ["Symbol table", html("small"), extras.forSheet?.("symbols")],
      symbols.elements,
    ),
  );
  const element = html(
    "div",
    "view",
    cutNotices(source.cuts, lexer.cuts),
    html("div", "controls", controls.element, status),
    panes,
  );
  return { element, onKey: controls.onKey, onLeave: controls.pause };
}
