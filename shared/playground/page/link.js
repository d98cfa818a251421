// Keeps the work in the address's fragment and in the browser's storage.
//
// A link is `#v1=` and then the work as JSON, in gzip, in base 64.

import { compress, decompress, fromBase64, toBase64 } from "./bytes.js";

/** @import { Work } from "./types.js" */

const PREFIX = "#v1=";
const STORAGE_KEY = "ll1kit-playground";
/** A short link could otherwise unpack to more than the memory holds. */
const MOST_BYTES = 16 << 20;
/** Milliseconds of quiet before the address changes. Browsers refuse changes that come too often. */
const ADDRESS_DELAY = 400;

/**
 * @param {unknown} record
 * @param {string[]} types
 */
function valuesOfType(record, types) {
  const entries = Object.entries(record ?? {});
  return Object.fromEntries(entries.filter(([, value]) => types.includes(typeof value)));
}

/**
 * Work with every member, each of its right type, whatever `given` holds.
 * @param {any} given
 * @returns {Work}
 */
export function completed(given) {
  const text = (/** @type {unknown} */ value) => (typeof value === "string" ? value : "");
  // The editors count lines in this way.
  const lines = (/** @type {unknown} */ value) => text(value).replace(/\r\n?/g, "\n");
  return {
    grammar: lines(given.grammar),
    input: lines(given.input),
    settings: valuesOfType(given.settings, ["string", "boolean"]),
    stage: text(given.stage) || "Parser",
    step: Number.isInteger(given.step) ? given.step : null,
    exercise: ["sets", "table", "rewrite"].includes(given.exercise) ? given.exercise : "",
    answers: valuesOfType(given.answers, ["string"]),
  };
}

/** @param {Work} work */
export async function linkTo(work) {
  return location.href.split("#")[0] + PREFIX + toBase64(await compress(JSON.stringify(work)));
}

/**
 * The fragment of a link, whichever copy of the page it names. Null for any other text.
 * @param {string} text
 */
export function fragmentOf(text) {
  return /^\S*(#v1=[\w-]+)$/.exec(text.trim())?.[1] ?? null;
}

/** The work in the address, if it has any. It fails on a damaged link. */
export async function linkedWork() {
  if (location.hash === "") return null;
  if (!location.hash.startsWith(PREFIX)) throw new SyntaxError("not a link of this playground");
  const json = await decompress(fromBase64(location.hash.slice(PREFIX.length)), MOST_BYTES);
  return completed(JSON.parse(await json.text()));
}

/**
 * The work as it was left. This tab's own is newer than its address, unless a link was opened since.
 * Without a link, a new tab goes on from the last work of any tab.
 */
export function storedWork() {
  try {
    const own = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "null");
    // The address may still change while a reload begins, so the fragments can differ then.
    const [navigation] = performance.getEntriesByType("navigation");
    const isReload = navigation instanceof PerformanceNavigationTiming && navigation.type === "reload";
    if (own && (isReload || own.fragment === location.hash)) return completed(own.work);
    const last = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "null");
    return last && location.hash === "" ? completed(last.work) : null;
  } catch {
    return null;
  }
}

/** @param {Work} work */
function store(work) {
  const json = JSON.stringify({ fragment: location.hash, work });
  try {
    sessionStorage.setItem(STORAGE_KEY, json);
    localStorage.setItem(STORAGE_KEY, json);
  } catch {
    // Storage may be forbidden or full. The address still holds the work.
  }
}

/** @type {number | undefined} */
let timer;

/** @param {Work} work */
export function keep(work) {
  store(work);
  clearTimeout(timer);
  const own = (timer = setTimeout(async () => {
    const fragment = location.hash;
    const link = await linkTo(work);
    if (own !== timer || fragment !== location.hash) return;
    history.replaceState(null, "", link);
    store(work);
  }, ADDRESS_DELAY));
}
