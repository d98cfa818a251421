// Usage: node build.js MESSAGES PAGE
//
// Joins the WebAssembly, the scripts, the style sheets, the built-in languages and the licences into
// one file. MESSAGES is what Cargo wrote under `--message-format json` as it built the WebAssembly.

import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { licences } from "./licences.js";

/** A file that is quick to load and can be mailed. */
const MOST_BYTES = 3_000_000;

const [messagesPath, pagePath] = process.argv.slice(2);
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

/** Each crate that was compiled to WebAssembly. The others ran only during the build. */
function compiledCrates() {
  const lines = readFileSync(messagesPath, "utf8").trim().split("\n");
  const messages = lines.map((line) => JSON.parse(line));
  return messages.filter(({ filenames }) => filenames?.[0].includes("wasm32-unknown-unknown"));
}

/** @param {string[]} inputs The files in a bundle. */
function packageFolders(inputs) {
  const folders = inputs.flatMap((path) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  return folders.map((folder) => join(here, folder));
}

/** @param {string | Buffer} content */
const packed = (content) => gzipSync(content, { level: 9 }).toString("base64");

const crates = compiledCrates();
// Cargo builds a crate after all that it depends on.
const library = crates.pop();
const crateFolders = crates.map((crate) => dirname(crate.manifest_path));
const script = bundle("main.js");
const embedded = {
  wasm: packed(readFileSync(library.filenames[0])),
  worker: bundle("worker.js").text,
  languages: builtinLanguages(),
  licences: packed(licences([...crateFolders, ...packageFolders(script.inputs)])),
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
