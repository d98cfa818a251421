// Hands jobs to the worker, one at a time.

import { decompress, fromBase64 } from "./bytes.js";
import { embedded } from "./embedded.js";

/** @import { Refusal, Replies } from "./types.js" */

/**
 * @typedef {object} Job
 * @property {string} name
 * @property {string} request
 * @property {(reply: any) => void} settle
 */

/** Milliseconds that a job which nobody wants any more may go on, before its worker is replaced. */
const PATIENCE = 500;

const script = URL.createObjectURL(new Blob([embedded.worker], { type: "text/javascript" }));
const compiled = decompress(fromBase64(embedded.wasm), Infinity)
  .then((blob) => blob.arrayBuffer())
  .then((bytes) => WebAssembly.compile(bytes));

/** @type {Worker | undefined} */
let worker;
/** @type {Job | undefined} */
let running;
/** @type {Job[]} */
let waiting = [];
/** @type {number | undefined} */
let deadline;

/** @param {string} cause */
function failure(cause) {
  const message = `the playground could not finish this (${cause}); the ll1kit programs may`;
  const empty = { place: null, excerpt: null, range: null, details: [], edits: [], hints: [] };
  return { refusal: [{ severity: "error", message, ...empty }] };
}

/** @param {WebAssembly.Module} library */
function newWorker(library) {
  const fresh = new Worker(script);
  fresh.onmessage = ({ data }) => finish(JSON.parse(data));
  fresh.onerror = (event) => {
    event.preventDefault();
    abandon(failure(event.message));
  };
  fresh.postMessage(library);
  return fresh;
}

/** @param {unknown} reply */
function abandon(reply) {
  if (worker) {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
  }
  worker = undefined;
  finish(reply);
}

/** @param {unknown} reply */
function finish(reply) {
  clearTimeout(deadline);
  deadline = undefined;
  running?.settle(reply);
  running = undefined;
  runNext();
}

async function runNext() {
  if (running || waiting.length === 0) return;
  const job = (running = waiting[0]);
  waiting.shift();
  try {
    const library = await compiled;
    if (running !== job) return;
    worker ??= newWorker(library);
    worker.postMessage(job.request);
  } catch (error) {
    abandon(failure(String(error)));
  }
}

/** JSON allows half a surrogate pair, but UTF-8 does not. @type {(key: string, value: unknown) => unknown} */
const wellFormed = (_, value) => (typeof value === "string" ? value.toWellFormed() : value);

/**
 * A job replaces any earlier one of its name, whose reply is then null.
 * @template {keyof Replies} Name
 * @param {Name} name
 * @param {object} members
 * @returns {Promise<Replies[Name] | Refusal | null>}
 */
export function ask(name, members) {
  for (const job of waiting) {
    if (job.name === name) job.settle(null);
  }
  waiting = waiting.filter((job) => job.name !== name);
  if (running?.name === name) {
    running.settle(null);
    deadline ??= setTimeout(() => abandon(null), PATIENCE);
  }
  return new Promise((settle) => {
    waiting.push({ name, request: JSON.stringify({ ...members, job: name }, wellFormed), settle });
    runNext();
  });
}
