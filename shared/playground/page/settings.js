// The settings, which do what the programs' flags do, and the hints that name them.

import { button, html } from "../../view/page/dom.js";
import { menu } from "./menu.js";

/** @import { Desk, Hint } from "./types.js" */

/** A setting with an `example` is a text, and any other a switch. @type {Record<string, {label: string, example?: string}>} */
const SETTINGS = {
  general: { label: "Allow conflicts" },
  resolve: { label: "Resolve conflicts" },
  ignorePredicates: { label: "Ignore ANTLR's predicates" },
  start: { label: "Start symbol", example: "the first rule's" },
  notation: { label: "Notation", example: "bnf, ebnf, yacc, …" },
  arrow: { label: "Arrow", example: "->" },
  epsilon: { label: "Empty string", example: "ε" },
};

/**
 * @param {Desk} desk
 * @param {string} name
 * @param {string | boolean} value
 */
export function set(desk, name, value) {
  const settings = { ...desk.work.settings, [name]: value };
  if (!value) delete settings[name];
  desk.change({ settings });
}

/** @param {Desk} desk */
export function settingsMenu(desk) {
  /** @type {Record<string, HTMLInputElement>} */
  const inputs = {};
  const rows = Object.entries(SETTINGS).map(([name, { label, example }]) => {
    const kind = example ? "text" : "checkbox";
    const input = html("input", { type: kind, placeholder: example ?? "", spellcheck: "false" });
    input.addEventListener("input", () => set(desk, name, example ? input.value : input.checked));
    inputs[name] = input;
    return html("label", "", label, input);
  });
  const { element, opener } = menu("Settings", "settings", rows);

  function show() {
    const { settings, exercise } = desk.work;
    const inUse = [];
    for (const [name, input] of Object.entries(inputs)) {
      const value = settings[name];
      if (input.type === "checkbox") input.checked = value === true;
      else if (input.value !== value) input.value = typeof value === "string" ? value : "";
      input.disabled = exercise !== "";
      if (value) inUse.push(SETTINGS[name].label);
    }
    const summary = inUse.length === 1 ? inUse[0] : `${inUse.length} in use`;
    opener.textContent = inUse.length > 0 ? `Settings: ${summary}` : "Settings";
    opener.title = inUse.join(", ");
    opener.classList.toggle("in-use", inUse.length > 0);
  }

  /** @param {Hint} hint */
  function hintButton({ setting, value, effect }) {
    const { label, example } = SETTINGS[setting];
    const apply = () => {
      if (!example || value !== null) return set(desk, setting, value ?? true);
      opener.click();
      inputs[setting].focus();
    };
    const name = value === null ? label : `${label}: ${value}`;
    return button("setting", apply, html("b", "", name), ` ${effect}`);
  }
  return { element, show, hintButton };
}
