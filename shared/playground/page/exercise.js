// The exercises: their choice, the form to fill in, and the marks.

import { button, fill, hint, html, noteCard } from "../../view/page/dom.js";
import { pane, scroller, sheet } from "../../view/page/dom.js";
import { editor, grammarColours } from "./editor.js";
import { ask } from "./engine.js";

/** @import { View } from "../../view/page/types.js" */
/** @import { Desk, Form, Marks, Problem } from "./types.js" */

/** Each hides the stages that would give its answer away. */
export const EXERCISES = {
  sets: {
    title: "FIRST and FOLLOW",
    task: "Write the members of each set, with commas or spaces between them. Write eps or ε for the empty string, $ for the end of input, and {} for an empty set.",
    hides: ["Sets", "Table", "Parser"],
  },
  table: {
    title: "The LL(1) table",
    task: "Write a production, or just its right side, in each cell that has one. Write eps or ε for the empty string, and put | between the productions of a conflict.",
    hides: ["Table", "Parser"],
  },
  rewrite: {
    title: "Rewrite the grammar",
    task: "Write an LL(1) grammar for the same language.",
    hides: ["Table", "Parser"],
  },
};

/**
 * Where the answers are written, and their marks are shown.
 * @typedef {{elements: HTMLElement[], show: (marks: Marks) => void}} Paper
 */

/** @param {Desk} desk */
function exerciseChoice(desk) {
  const kinds = /** @type {(keyof EXERCISES)[]} */ (Object.keys(EXERCISES));
  const choices = kinds.map((exercise) => {
    const begin = () => desk.change({ exercise, answers: {} });
    const { title, task } = EXERCISES[exercise];
    return button("", begin, html("b", "", title), hint(task));
  });
  const about = html(
    "p",
    "",
    "An exercise locks the grammar, and hides the stages that would give its answer away. ",
    "Each mistake is marked with its reason. To set one for a class, start it and copy its link.",
  );
  return html("div", "view flowing", html("div", "prose exercises", about, choices));
}

/**
 * @param {Desk} desk
 * @param {Form} form
 * @returns {Paper}
 */
function formPaper(desk, { columns, rows }) {
  /** @type {Map<string, HTMLInputElement>} */
  const inputs = new Map();
  /** @param {string} field */
  const cell = (field) => {
    const plain = { spellcheck: "false", autocapitalize: "off", autocomplete: "off" };
    const input = html("input", { type: "text", "aria-label": field, size: 7, ...plain });
    input.value = desk.work.answers[field] ?? "";
    input.addEventListener("input", () => {
      input.className = "";
      input.removeAttribute("aria-invalid");
      desk.change({ answers: { ...desk.work.answers, [field]: input.value } });
    });
    inputs.set(field, input);
    return html("td", "", input);
  };
  const lines = rows.map(([heading, fields]) =>
    html("tr", "", html("th", { scope: "row" }, heading), fields.map(cell)),
  );
  const table = sheet(["", ...columns], lines);
  table.classList.add("parsing", "form");

  /** @param {Marks} marks */
  function show({ isMarked, problems }) {
    const wrong = new Set(problems.map((problem) => problem.field));
    for (const [field, input] of inputs) {
      const isRight = isMarked && !wrong.has(field) && input.value.trim() !== "";
      input.className = isRight ? "right" : "";
      input.setAttribute("aria-invalid", String(wrong.has(field)));
    }
  }
  return { elements: [scroller(table)], show };
}

/**
 * @param {Desk} desk
 * @returns {Paper}
 */
function grammarPaper(desk) {
  const answer = editor({
    label: "answer",
    invitation: "Write your grammar here",
    colours: grammarColours,
    onEdit: (grammar) => desk.change({ answers: { grammar } }),
  });
  answer.setText(answersOf(desk).grammar);
  return { elements: answer.elements, show: ({ problems }) => answer.showProblems(problems) };
}

/** A rewriting starts from the given grammar. @param {Desk} desk */
const answersOf = ({ work }) => ({ grammar: work.grammar, ...work.answers });

/** @param {Problem[]} refusal */
const unmarked = (refusal) => ({ isMarked: false, summary: "Not marked", problems: refusal });

/**
 * @param {Desk} desk
 * @param {keyof EXERCISES} kind
 */
function exerciseSheet(desk, kind) {
  const { title, task } = EXERCISES[kind];
  const answerPane = pane("answer", title);
  const invitation = hint("Mark your answers to see which are right, and why the others are not.");
  const result = html("div", { class: "prose", role: "status" }, invitation);
  /** @type {Paper | undefined} */
  let paper;

  /** @param {Marks} marks */
  function show(marks) {
    const { isRight, summary, problems } = marks;
    const score = html("p", isRight ? "score good" : "score", isRight && "✓ ", summary);
    fill(result, score, problems.map(noteCard));
    paper?.show(marks);
  }

  async function mark() {
    const { answers } = desk.work;
    const reply = await ask("mark", { ...desk.work, answers: answersOf(desk) });
    if (!reply || answers !== desk.work.answers) return;
    show("refusal" in reply ? unmarked(reply.refusal) : reply);
  }

  async function layOut() {
    const form = kind === "rewrite" ? undefined : await ask("form", desk.work);
    if (form === null) return;
    if (form && "refusal" in form) return show(unmarked(form.refusal));
    paper = form ? formPaper(desk, form) : grammarPaper(desk);
    answerPane.append(...paper.elements);
  }
  layOut();
  answerPane.addEventListener("keydown", ({ key, target }) => {
    if (key === "Enter" && target instanceof HTMLInputElement) mark();
  });

  const shareBlank = () => desk.share({ ...desk.work, answers: {} });
  const end = () => desk.replace({ exercise: "", answers: {} }, "The exercise is ended.");
  const actions = html(
    "div",
    "actions",
    button("primary", mark, "Mark my answers"),
    button("", shareBlank, "Copy link without answers"),
    button("", end, "End the exercise"),
  );
  const marksPane = pane("marks", "Marks", scroller(result));
  return html("div", `view exercise ${kind}-exercise`, hint(task), answerPane, actions, marksPane);
}

/**
 * @param {Desk} desk
 * @returns {View}
 */
export function exerciseView(desk) {
  const { exercise } = desk.work;
  return { element: exercise ? exerciseSheet(desk, exercise) : exerciseChoice(desk) };
}
