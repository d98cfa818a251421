// The controls that the playground adds to the stages: cures, sentences, and tables to download.

import { button, html } from "../../view/page/dom.js";
import { save } from "../../view/page/download.js";
import { ask } from "./engine.js";
import { menu } from "./menu.js";
import { set } from "./settings.js";

/** @import { Conflict, Extras } from "../../view/page/types.js" */
/** @import { Desk, Refusal } from "./types.js" */

const FORMATS = [
  { label: "CSV", format: "csv", extension: "csv" },
  { label: "Markdown", format: "markdown", extension: "md" },
  { label: "LaTeX", format: "latex", extension: "tex" },
];

/** The other tables download from their own panes, which name them. @type {Record<string, string>} */
const SHEET_LABELS = { trace: "Trace", derivation: "Derivation" };

const NO_HELP = "No rewriting was found that helps. The grammar can still be run as it is.";

/** @type {(desk: Desk, refused: Refusal) => void} */
const explain = (desk, { refusal }) => desk.announce(refusal[refusal.length - 1].message);

/**
 * Puts the grammar that a job makes in place of the user's.
 * @param {Desk} desk
 * @param {"cure" | "rewrite"} job
 * @param {object} members
 * @param {string} what
 * @param {() => void} [otherwise] For when the job finds nothing to change.
 */
async function replaceGrammar(desk, job, members, what, otherwise) {
  const given = desk.work.grammar;
  const reply = await ask(job, { ...desk.work, ...members });
  if (!reply || desk.work.grammar !== given) return;
  if ("refusal" in reply) return explain(desk, reply);
  if (reply.grammar === null) {
    return otherwise ? otherwise() : desk.announce(NO_HELP);
  }
  // The new grammar is in the toolkit's own notation, and has its start symbol in it.
  const settings = { ...desk.work.settings };
  for (const name of ["notation", "arrow", "epsilon", "start"]) delete settings[name];
  const hasHelpers = /^%helper/m.test(reply.grammar);
  const words = hasHelpers ? `${what} The tree leaves out the symbols that %helper names.` : what;
  desk.replace({ grammar: reply.grammar, settings }, words, "steps" in reply ? reply.steps : "");
}

/** @param {Desk} desk */
export function sentenceButton(desk) {
  async function makeUp() {
    const given = desk.work.grammar;
    const reply = await ask("sentence", { ...desk.work, seed: Date.now() });
    if (!reply || desk.work.grammar !== given) return;
    if ("refusal" in reply) return explain(desk, reply);
    if (reply.input === null) return desk.announce("No sentence was found.");
    desk.replace({ input: reply.input }, "The input is a random sentence of the grammar.");
  }
  return button("download", makeUp, "Make one up");
}

/**
 * @param {Desk} desk
 * @param {Conflict} conflict
 */
function cureOf(desk, { curableCell }) {
  if (!curableCell) return undefined;
  const [row, column] = curableCell;
  return () => replaceGrammar(desk, "cure", { row, column }, "The cure is applied.");
}

/**
 * @param {Desk} desk
 * @param {Conflict} conflict
 */
function cureButton(desk, conflict) {
  const cure = cureOf(desk, conflict);
  return cure ? html("div", "actions", button("", cure, "Apply this cure")) : false;
}

/**
 * @param {Desk} desk
 * @param {Conflict[]} conflicts
 */
function remedies(desk, conflicts) {
  // No rewriting helps the dangling else, but its cure, a %prefer, does.
  const firstCure = conflicts.map((conflict) => cureOf(desk, conflict)).find(Boolean);
  const rewrite = () => replaceGrammar(desk, "rewrite", {}, "The grammar is rewritten.", firstCure);
  const fixes = "Remove left recursion and factor common prefixes, for the same language";
  const runs = "Parse with the general parser, which allows conflicts";
  return html(
    "div",
    "actions",
    button({ class: "primary", title: fixes }, rewrite, "Fix the grammar"),
    button({ title: runs }, () => set(desk, "general", true), "Run it as it is"),
  );
}

/**
 * @param {Desk} desk
 * @param {string} sheet
 * @param {object} [owner] Whose automaton it is.
 */
function sheetMenu(desk, sheet, owner) {
  const choices = FORMATS.map(({ label, format, extension }) => {
    const download = async () => {
      panel.hidePopover();
      const reply = await ask("sheet", { ...desk.work, ...owner, sheet, format });
      if (reply && "refusal" in reply) explain(desk, reply);
      else if (reply) save(`${sheet}.${extension}`, reply.text);
    };
    return button("", download, label);
  });
  const { element, opener, panel } = menu(`↓ ${SHEET_LABELS[sheet] ?? "Table"}`, "formats", choices);
  opener.setAttribute("aria-label", `Download the ${sheet}`);
  return element;
}

/**
 * @param {Desk} desk
 * @param {Conflict[]} openConflicts
 * @returns {Extras}
 */
export const extrasFor = (desk, openConflicts) => ({
  forConflict: (conflict) => cureButton(desk, conflict),
  forConflicts: () => openConflicts.length > 0 && remedies(desk, openConflicts),
  forSheet: (sheet, owner) => sheetMenu(desk, sheet, owner),
});
