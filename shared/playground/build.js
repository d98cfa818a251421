// Usage: node build.js WASM PAGE
//
// Joins the WebAssembly, the scripts, the style sheets and the built-in languages into one file.

import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/** A file that is quick to load and can be mailed. */
const MOST_BYTES = 3_000_000;

const [wasmPath, pagePath] = process.argv.slice(2);
const here = fileURLToPath(new URL(".", import.meta.url));

/** @param {string[]} parts Of a path from this folder. */
const read = (...parts) => readFileSync(join(here, ...parts), "utf8");

/** @param {string} entry */
function bundle(entry) {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: here,
    entryPoints: [`page/${entry}`],
    bundle: true,
    minify: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/** Each with the longest of its samples. */
function builtinLanguages() {
  const folders = readdirSync(join(here, "../../grammars"), { withFileTypes: true });
  return folders
    .filter((folder) => folder.isDirectory())
    .map(({ name }) => {
      const folder = `../../grammars/${name}`;
      const files = readdirSync(join(here, folder, "accepted"));
      const samples = files.map((file) => read(folder, "accepted", file));
      samples.sort((a, b) => b.length - a.length);
      return { name, grammar: read(folder, `${name}.grammar`), input: samples[0] };
    });
}

/**
 * The licences of the bundled packages, which ask to go with every copy.
 * @param {string[]} inputs
 */
function licences(inputs) {
  const folders = inputs.flatMap((path) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  return [...new Set(folders)].map((folder) => {
    return `${folder.replace("node_modules/", "")}\n${read(folder, "LICENSE")}`;
  });
}

const script = bundle("main.js");
const embedded = {
  wasm: gzipSync(readFileSync(wasmPath), { level: 9 }).toString("base64"),
  worker: bundle("worker.js").text,
  languages: builtinLanguages(),
  licences: licences(script.inputs),
};
/** @type {Record<string, string>} */
const pieces = {
  STYLE: bundle("playground.css").text,
  SCRIPT: script.text,
  // With no `<`, nothing in the data can end its element.
  DATA: JSON.stringify(embedded).replaceAll("<", "\\u003c"),
};
const page = read("page/index.html").replace(/\/\* (\w+) \*\//g, (_, name) => pieces[name]);

const bytes = Buffer.byteLength(page);
if (bytes >= MOST_BYTES) throw new Error(`the page has ${bytes} bytes; the limit is ${MOST_BYTES}`);
writeFileSync(pagePath, page);
console.log(`${pagePath}: ${bytes} bytes`);
