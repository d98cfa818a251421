// The controls that the playground adds to the stages: cures for conflicts, and tables to download.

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

/** @type {(desk: Desk, refused: Refusal) => void} */
const explain = (desk, { refusal }) => desk.announce(refusal[refusal.length - 1].message);

/**
 * Puts the grammar that a job makes in place of the user's.
 * @param {Desk} desk
 * @param {"cure" | "rewrite"} job
 * @param {object} members
 * @param {string} what
 */
async function replaceGrammar(desk, job, members, what) {
  const given = desk.work.grammar;
  const reply = await ask(job, { ...desk.work, ...members });
  if (!reply || desk.work.grammar !== given) return;
  if ("refusal" in reply) return explain(desk, reply);
  if (reply.grammar === null) return desk.announce("No rewriting was found that helps.");
  // The new grammar is in the toolkit's own notation, and has its start symbol in it.
  const settings = { ...desk.work.settings };
  for (const name of ["notation", "arrow", "epsilon", "start"]) delete settings[name];
  desk.replace({ grammar: reply.grammar, settings }, what, "steps" in reply ? reply.steps : "");
}

/**
 * @param {Desk} desk
 * @param {Conflict} conflict
 */
function cureButton(desk, { curableCell }) {
  if (!curableCell) return false;
  const [row, column] = curableCell;
  const cure = () => replaceGrammar(desk, "cure", { row, column }, "The cure is applied.");
  return html("div", "actions", button("", cure, "Apply this cure"));
}

/** @param {Desk} desk */
function remedies(desk) {
  const rewrite = () => replaceGrammar(desk, "rewrite", {}, "The grammar is rewritten.");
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
  const { element, opener, panel } = menu("↓ Table", "formats", choices);
  opener.setAttribute("aria-label", `Download the ${sheet}`);
  return element;
}

/**
 * @param {Desk} desk
 * @param {boolean} offersRemedies
 * @returns {Extras}
 */
export const extrasFor = (desk, offersRemedies) => ({
  forConflict: (conflict) => cureButton(desk, conflict),
  forConflicts: () => offersRemedies && remedies(desk),
  forSheet: (sheet, owner) => sheetMenu(desk, sheet, owner),
});
