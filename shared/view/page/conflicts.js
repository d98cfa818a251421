// A conflict, with the two trees of its ambiguous sentence.

import { code, html, noteCard, scroller } from "./dom.js";
import { pictureDownload } from "./download.js";
import { wholeTree } from "./tree-drawing.js";

/** @import { Ambiguity, Conflict, Extras } from "./types.js" */

/** @param {Ambiguity} ambiguity */
function twoTrees({ sentence, trees }) {
  const figures = trees.map((nodes, index) => {
    const draw = () => wholeTree(nodes);
    return html("figure", "", scroller(draw()), pictureDownload(`tree ${index + 1}`, draw));
  });
  return [
    html("p", "ambiguous", "The grammar is ambiguous: ", code(sentence), " has two trees."),
    html("div", "two-trees", figures),
  ];
}

/**
 * @param {Conflict} conflict
 * @param {Extras} extras
 */
export function conflictCard(conflict, extras) {
  const card = noteCard(conflict.note);
  card.append(extras.forConflict?.(conflict) || "");
  if (conflict.ambiguity) card.append(...twoTrees(conflict.ambiguity));
  return card;
}
