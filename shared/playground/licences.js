// The licences of the code that is built into the page. They ask to go with every copy of it.

import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";

const LICENCE_FILE = /^(LICEN[CS]E|UNLICENSE|COPYING|COPYRIGHT|NOTICE)/i;

/** A tool chain need not have its licences as files. The crates have the same two texts. */
const STANDARD_LIBRARY = `The Rust standard library is copyright The Rust Project Developers. It is under
the MIT licence or the Apache License 2.0, both of which are given below.
`;

/** @param {string} folder */
function licencesIn(folder) {
  const files = readdirSync(folder).filter((name) => LICENCE_FILE.test(name));
  if (files.length === 0) throw new Error(`${folder} has no licence file`);
  const name = folder.split(/node_modules[\\/]/)[1] ?? basename(folder);
  return files.map((file) => `==== ${name}: ${file}\n\n${readFileSync(join(folder, file), "utf8")}`);
}

/** @param {string[]} folders Of crates and of npm's packages. */
export function licences(folders) {
  const texts = [...new Set(folders)].sort().flatMap(licencesIn);
  return [STANDARD_LIBRARY, ...texts].join("\n");
}
