// The help: what the page is, its keys, and the licences of what it is built from.

import { button, html } from "../../view/page/dom.js";
import { save } from "../../view/page/download.js";
import { decompress, fromBase64 } from "./bytes.js";
import { embedded } from "./embedded.js";
import { menu } from "./menu.js";

const ABOUT =
  "Type a grammar and a text, and every stage of a compiler's front end follows. Nothing that you type leaves this page. Paste a link anywhere on it to open that link's work.";

const KEYS = [
  ["Tab", "leave an editor"],
  ["F8", "in an editor: its next problem"],
  ["1 … 8", "choose a stage"],
  ["← →", "one step of the lexer or the parser"],
  ["Page Up, Page Down", "one token"],
  ["Home, End", "the first or the last step"],
  ["Space", "play or pause"],
  ["E", "the next error"],
];

async function saveLicences() {
  const text = await decompress(fromBase64(embedded.licences), Infinity);
  save("licences.txt", await text.text());
}

export function helpMenu() {
  const rows = KEYS.map(([keys, action]) =>
    html("tr", "", html("th", { scope: "row" }, html("kbd", "", keys)), html("td", "", action)),
  );
  const { element, opener } = menu("?", "help", [
    html("p", "", ABOUT),
    html("table", "", rows),
    button("", saveLicences, "↓ Licences of the code in this file"),
  ]);
  opener.className = "";
  opener.ariaLabel = opener.title = "Help";
  return element;
}
