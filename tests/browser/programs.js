// Runs the programs in a scratch folder, and finds the browsers.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));
export const target = resolve(checkout, process.env.CARGO_TARGET_DIR ?? "target");
export const folder = mkdtempSync(join(tmpdir(), "ll1view-"));

after(() => rmSync(folder, { recursive: true }));

/** The first of these programs that is on the PATH. */
export function findProgram(...names) {
  const places = process.env.PATH.split(delimiter);
  const found = names.flatMap((name) => places.map((place) => join(place, name))).find(existsSync);
  assert.ok(found, `${names[0]} is not on the PATH`);
  return found;
}

export function file(name, content) {
  writeFileSync(join(folder, name), content);
  return name;
}

export function run(program, ...words) {
  const result = spawnSync(join(target, "debug", program), words, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  assert.ifError(result.error);
  return result;
}
