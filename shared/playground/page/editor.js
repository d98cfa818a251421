// A CodeMirror editor, with its problems underlined in it and listed under it.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState } from "@codemirror/state";
import { Decoration, EditorView, MatchDecorator, ViewPlugin } from "@codemirror/view";
import { highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { button, fill, html } from "../../view/page/dom.js";

/** @import { Text } from "@codemirror/state" */
/** @import { Edit, Hint, Position, Problem, Range } from "./types.js" */

/** Colours for what looks like a directive, a comment or an arrow. Only the library reads a grammar. */
const LOOKS = new MatchDecorator({
  regexp: /^(%[\w-]+)|^\s*(?:#|\/\/) .*|(->|→|::=|ε| \| )/g,
  decoration: ([, directive, mark]) =>
    Decoration.mark({ class: directive || mark ? "meta" : "comment" }),
});

export const grammarColours = ViewPlugin.define(
  (view) => ({
    decorations: LOOKS.createDeco(view),
    update(update) {
      this.decorations = LOOKS.updateDeco(update, this.decorations);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);

/**
 * The library counts characters, and the editor UTF-16 units.
 * @param {Text} text
 * @param {Position} position
 */
function offsetOf(text, [line, column]) {
  if (line > text.lines) return text.length;
  const { from, text: content } = text.line(line);
  let units = 0;
  for (let passed = 1; passed < column && units < content.length; passed++) {
    units += (content.codePointAt(units) ?? 0) > 0xffff ? 2 : 1;
  }
  return from + units;
}

/**
 * @param {object} options
 * @param {string} options.label
 * @param {string} options.invitation What an empty editor shows.
 * @param {(text: string) => void} options.onEdit
 * @param {(hint: Hint) => HTMLElement} [options.hintButton]
 * @param {import("@codemirror/state").Extension} [options.colours]
 */
export function editor({ label, invitation, onEdit, hintButton, colours = [] }) {
  const lock = new Compartment();
  const list = html("ul", { class: "problems", "aria-label": `Problems in the ${label}` });
  let isOwnChange = false;
  const view = new EditorView({
    extensions: [
      lineNumbers(),
      EditorView.lineWrapping,
      highlightSpecialChars(),
      history(),
      placeholder(invitation),
      colours,
      lock.of([]),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged && !isOwnChange) onEdit(state.doc.toString());
      }),
    ],
  });

  /** @param {Range} range */
  const placeOf = ([start, end]) => ({
    from: offsetOf(view.state.doc, start),
    to: offsetOf(view.state.doc, end),
  });

  /** @param {Range | null} range */
  function select(range) {
    if (!range) return;
    const { from, to } = placeOf(range);
    view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    view.focus();
  }

  /** @param {Problem[]} problems Those of the present text. */
  function showProblems(problems) {
    const checked = view.state.doc;
    /** @param {Edit[]} edits */
    const repair = (edits) => {
      if (view.state.doc !== checked) return;
      const changes = edits.map(({ range, text }) => ({ ...placeOf(range), insert: text }));
      view.dispatch({ changes, annotations: isolateHistory.of("full") });
      view.focus();
    };
    const underlines = problems.flatMap(({ range, severity, message, edits }) => {
      if (!range) return [];
      const actions = edits.length > 0 ? [{ name: "Repair", apply: () => repair(edits) }] : [];
      const level = severity === "note" ? /** @type {const} */ ("info") : severity;
      return { ...placeOf(range), severity: level, message, actions };
    });
    view.dispatch(setDiagnostics(view.state, underlines));

    const items = problems.map(({ severity, place, range, message, edits, hints }) =>
      html(
        "li",
        severity,
        button("message", () => select(range), html("b", "", place ?? severity), " ", message),
        edits.length > 0 && button("primary", () => repair(edits), "Repair"),
        hintButton && hints.map(hintButton),
      ),
    );
    const repairable = problems.filter(({ edits }) => edits.length > 0);
    if (repairable.length > 1) {
      const repairAll = () => repair(repairable.flatMap(({ edits }) => edits));
      items.unshift(html("li", "", button("", repairAll, `Repair all ${repairable.length}`)));
    }
    fill(list, items);
  }

  /** @param {string} text */
  function setText(text) {
    if (text === view.state.doc.toString()) return;
    isOwnChange = true;
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: true,
      annotations: isolateHistory.of("full"),
    });
    isOwnChange = false;
  }

  /** @param {boolean} isLocked */
  function setLocked(isLocked) {
    if (isLocked === view.state.readOnly) return;
    view.dispatch({ effects: lock.reconfigure(EditorState.readOnly.of(isLocked)) });
  }

  return { elements: [view.dom, list], setText, setLocked, showProblems };
}
