// The tabs and the open stage. It asks the library for no more than that stage shows.

import { conflictCard } from "../../view/page/conflicts.js";
import { fill, hint, html, noteCard } from "../../view/page/dom.js";
import { STAGES, absent, listenToKeys, stageTab } from "../../view/page/stages.js";
import { ask } from "./engine.js";
import { EXERCISES, exerciseView } from "./exercise.js";
import { extrasFor } from "./extras.js";

/** @import { Page, Stage, View } from "../../view/page/types.js" */
/** @import { Desk, Refusal, Shown } from "./types.js" */

/** All other parts depend on the grammar and the settings alone, so they are kept while those stay. */
const PARTS_OF_INPUT = ["source", "lexer", "parser"];

/** Milliseconds of work after which the stage fades. Fading styles and paints all of it anew. */
const NOTICEABLE_WAIT = 400;

/** @param {Desk} desk */
export function stageArea(desk) {
  /** @type {Stage[]} */
  const stages = [...STAGES, { name: "Exercise", parts: [], make: () => exerciseView(desk) }];
  const tabs = stages.map(({ name }, index) => {
    const tab = stageTab(name, index);
    tab.addEventListener("click", (event) => {
      event.preventDefault();
      if (!tab.hidden && name !== desk.work.stage) desk.change({ stage: name, step: null });
    });
    return tab;
  });
  const main = html("main", { tabindex: -1 });
  /** @type {View | undefined} */
  let view;
  listenToKeys(tabs, () => view);

  /** The parts that are known, and the grammar and settings that they are of. */
  let known = { of: "", parts: /** @type {Partial<Page>} */ ({}) };
  /** All that the open view was made from. */
  let madeFrom = "";

  /** @type {number | undefined} */
  let fading;

  /** @param {boolean} isBusy */
  function setBusy(isBusy) {
    main.setAttribute("aria-busy", String(isBusy));
    if (isBusy) {
      fading ??= setTimeout(() => main.classList.add("waiting"), NOTICEABLE_WAIT);
    } else {
      clearTimeout(fading);
      fading = undefined;
      main.classList.remove("waiting");
    }
  }

  function openStage() {
    const { exercise, stage } = desk.work;
    const hidden = exercise ? EXERCISES[exercise].hides : [];
    const open = stages.find(({ name }) => name === stage && !hidden.includes(name));
    const chosen = open ?? stages[exercise ? stages.length - 1 : 0];
    stages.forEach(({ name }, index) => {
      tabs[index].hidden = hidden.includes(name);
      tabs[index].setAttribute("aria-current", String(name === chosen.name));
    });
    return chosen;
  }

  /**
   * @param {Stage} stage
   * @param {Shown | Refusal} reply
   */
  function makeView(stage, reply) {
    const isExercise = desk.work.exercise !== "";
    if (isExercise && stage.name === "Exercise") return exerciseView(desk);
    if ("refusal" in reply) return absent(reply.refusal.map(noteCard));
    const page = /** @type {Page} */ ({ ...known.parts });
    const isUnread = page.source === null && ["Lexer", "Parser"].includes(stage.name);
    if (isUnread) return absent(reply.inputProblems.map(noteCard));
    if (isExercise) page.conflicts = null;
    const extras = extrasFor(desk, reply.isInConflict ? (page.conflicts ?? []) : []);
    if (stage.name !== "Parser" || !reply.isInConflict) return stage.make(page, extras);
    const why = [
      html("h3", "", "This grammar is not LL(1), so a predictive parser cannot use it."),
      hint("That parser chooses a production by the next token alone. At each • below, several fit."),
    ];
    const cards = (page.conflicts ?? []).map((conflict) => conflictCard(conflict, extras));
    const content = html("div", "prose", why, extras.forConflicts?.(), cards);
    return { element: html("div", "view flowing", content) };
  }

  /**
   * @param {View} fresh
   * @param {boolean} isSameStage
   */
  function replaceView(fresh, isSameStage) {
    const boxes = () => [...main.querySelectorAll(".scroller, .flowing")];
    const scrolled = isSameStage && !fresh.onKey ? boxes().map((box) => box.scrollTop) : [];
    const hadFocus = main.contains(document.activeElement);
    view?.onLeave?.();
    view = fresh;
    main.dataset.firstStep = String(desk.work.step ?? Infinity);
    fill(main, view.element);
    boxes().forEach((box, index) => scrolled[index] && (box.scrollTop = scrolled[index]));
    if (hadFocus) main.focus({ preventScroll: true });
  }

  /** Brings the stage up to date. The result is null if the work has changed again meanwhile. */
  async function update() {
    const { grammar, settings, input, exercise } = desk.work;
    const stage = openStage();
    const of = JSON.stringify([grammar, settings]);
    if (known.of !== of) known = { of, parts: {} };
    const needed = stage.name === "Parser" ? [...stage.parts, "conflicts"] : stage.parts;
    const ofInput = needed.filter((part) => PARTS_OF_INPUT.includes(part));
    const parts = needed.filter((part) => ofInput.includes(part) || !(part in known.parts));

    setBusy(true);
    const reply = await ask("show", { grammar, settings, input, parts });
    if (!reply) return null;
    if ("parts" in reply) Object.assign(known.parts, reply.parts);
    const from = JSON.stringify([stage.name, of, exercise, ofInput.length > 0 && input]);
    if (from !== madeFrom) replaceView(makeView(stage, reply), main.dataset.stage === stage.name);
    madeFrom = from;
    main.dataset.stage = stage.name;
    setBusy(false);
    return reply;
  }

  /** Makes the next update start the view anew, for work that was replaced as a whole. */
  const reset = () => (madeFrom = "");
  return { nav: html("nav", { "aria-label": "Stages" }, tabs), main, update, reset };
}
