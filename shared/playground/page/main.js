// The frame of the playground. It holds the work, and brings each part of the page up to date.

import { button, fill, html, pane } from "../../view/page/dom.js";
import { showVerdict, themeButton } from "../../view/page/stages.js";
import { editor, grammarColours } from "./editor.js";
import { embedded } from "./embedded.js";
import { TEXTBOOK } from "./examples.js";
import { sentenceButton } from "./extras.js";
import { helpMenu } from "./help.js";
import { completed, fragmentOf, keep, linkTo, linkedWork, storedWork } from "./link.js";
import { menu } from "./menu.js";
import { settingsMenu } from "./settings.js";
import { stageArea } from "./stage-area.js";

/** @import { Child } from "../../view/page/dom.js" */
/** @import { Desk, Example, Work } from "./types.js" */

/** @type {Desk} */
const desk = { work: completed(TEXTBOOK[0]), change, replace, announce, share };

const settings = settingsMenu(desk);
const grammarEditor = editor({
  label: "grammar",
  invitation: "Type or paste a grammar, in any notation",
  colours: grammarColours,
  hintButton: settings.hintButton,
  onEdit: (grammar) => edit({ grammar }),
});
const inputEditor = editor({
  label: "input",
  invitation: "Type a text to parse",
  onEdit: (input) => edit({ input }),
});
const stages = stageArea(desk);
const verdict = html("p", { role: "status" });
const banner = html("div", { class: "banner", role: "status" });
const lockNote = html("small");

/** @param {Partial<Work>} changes */
function change(changes) {
  desk.work = { ...desk.work, ...changes };
  keep(desk.work);
  // Neither a step nor an answer changes any result.
  if (Object.keys(changes).some((name) => name !== "step" && name !== "answers")) update();
}

/**
 * After typing, the parse is shown to its end, and there is no going back by the banner.
 * @param {Partial<Work>} changes
 */
function edit(changes) {
  fill(banner);
  change({ ...changes, step: null });
}

async function update() {
  const { grammar, input, exercise } = desk.work;
  grammarEditor.setText(grammar);
  grammarEditor.setLocked(exercise !== "");
  lockNote.textContent = exercise ? "locked for the exercise" : "";
  inputEditor.setText(input);
  settings.show();

  const reply = await stages.update();
  if (!reply) return;
  const unread = { verdict: "the grammar has an error", isGood: false, inputProblems: [] };
  const shown = "refusal" in reply ? { ...unread, grammarProblems: reply.refusal } : reply;
  showVerdict(verdict, shown);
  // Conflicts and expected tokens would give answers away.
  verdict.hidden = exercise !== "";
  grammarEditor.showProblems(exercise ? [] : shown.grammarProblems);
  inputEditor.showProblems(exercise ? [] : shown.inputProblems);
}

/** @param {Child[]} content */
function announce(...content) {
  const close = button({ class: "close", "aria-label": "Close" }, () => fill(banner), "×");
  fill(banner, content, close);
}

/** @type {Desk["replace"]} */
function replace(changes, what, details = "") {
  const before = desk.work;
  const undo = () => open(before);
  open({ ...before, step: null, ...changes });
  const steps = details && menu("Show the steps", "steps", [html("pre", "", details)]).element;
  announce(html("span", "", what), steps, button("", undo, "Undo"));
}

/** @param {Work} work */
function open(work) {
  fill(banner);
  stages.reset();
  change(work);
}

/** @param {Work} work */
async function share(work) {
  const link = await linkTo(work);
  const field = html("input", { type: "text", readonly: "readonly", "aria-label": "Link" });
  field.value = link;
  const words = html("span", "", "Copy this link:");
  const isLocal = location.protocol === "file:";
  const caveat = isLocal && "Others need this file too, and can paste the link into it.";
  announce(words, field, caveat);
  field.select();
  try {
    await navigator.clipboard.writeText(link);
    words.textContent = "The link is copied.";
  } catch {
    // The browser may forbid it. The link is selected, to be copied by hand.
  }
}

function examplesMenu() {
  /** @type {(heading: string, examples: Example[]) => HTMLElement} */
  const group = (heading, examples) => {
    const buttons = examples.map((example) => {
      const choose = () => {
        panel.hidePopover();
        replace(completed(example), `Example: ${example.name}`);
      };
      return button("", choose, example.name);
    });
    return html("div", "", html("h3", "", heading), buttons);
  };
  const groups = [group("From the textbooks", TEXTBOOK), group("Languages", embedded.languages)];
  const { element, opener, panel } = menu("Examples ▾", "examples", groups);
  opener.className = "";
  return element;
}

/** Without the editors, a stage has the whole width of a projector. */
function editorsToggle() {
  const toggle = () => {
    const areHidden = document.body.classList.toggle("without-editors");
    element.textContent = areHidden ? "Show editors" : "Hide editors";
  };
  const element = button("editors-toggle", toggle, "Hide editors");
  return element;
}

/** @param {Work | null} stored */
async function start(stored) {
  try {
    open(stored ?? (await linkedWork()) ?? desk.work);
  } catch {
    update();
    announce("This link is damaged or cut short, so its work could not be opened.");
  }
}

/**
 * A link names its author's copy of this file, which a reader's browser cannot open.
 * @param {ClipboardEvent} event
 */
function openPastedLink(event) {
  const fragment = fragmentOf(event.clipboardData?.getData("text/plain") ?? "");
  if (!fragment) return;
  event.preventDefault();
  event.stopPropagation();
  location.hash = fragment;
}

document.body.append(
  html(
    "header",
    "",
    html("h1", "", html("b", "", "ll1kit"), " playground"),
    examplesMenu(),
    verdict,
    editorsToggle(),
    button("share", () => share(desk.work), "Copy link"),
    helpMenu(),
    themeButton(),
  ),
  banner,
  html(
    "div",
    "desk",
    html(
      "div",
      "editors",
      pane("grammar-editor", ["Grammar", lockNote, settings.element], grammarEditor.elements),
      pane("input-editor", ["Input", html("small"), sentenceButton(desk)], inputEditor.elements),
    ),
    html("div", "stages", stages.nav, stages.main),
  ),
);
stages.main.addEventListener("step", (event) => {
  const step = /** @type {CustomEvent} */ (event).detail;
  if (step !== desk.work.step) change({ step });
});
addEventListener("paste", openPastedLink, { capture: true });
addEventListener("hashchange", () => start(null));
start(storedWork());
