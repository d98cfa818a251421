// A railroad diagram for each rule.

import { cutNotices, html, pane, scroller, svg } from "./dom.js";
import { pictureDownload } from "./download.js";

/** @import { Diagram, Railroad, View } from "./types.js" */

/**
 * @param {Diagram} diagram
 * @param {number} stationHeight
 */
function railroadPicture({ name, size: [width, height], path, stations }, stationHeight) {
  const boxes = stations.map(([x, y, length, label, isTerminal]) =>
    svg(
      "g",
      isTerminal ? "terminal" : "nonterminal",
      svg("rect", {
        x,
        y: y - stationHeight / 2,
        width: length,
        height: stationHeight,
        rx: isTerminal ? stationHeight / 2 : 2,
      }),
      svg("text", { x: x + length / 2, y: y + 5 }, label),
    ),
  );
  const picture = svg(
    "svg",
    {
      class: "railroad",
      viewBox: `0 0 ${width} ${height}`,
      role: "img",
      "aria-label": `Railroad diagram of ${name}`,
    },
    svg("path", { d: path }),
    boxes,
  );
  picture.style.setProperty("--natural", `${width / 16}rem`);
  return picture;
}

/**
 * @param {Railroad} railroad
 * @returns {View}
 */
export function railroadView({ diagrams, stationHeight, cuts }) {
  const panes = diagrams.map((diagram) => {
    const draw = () => railroadPicture(diagram, stationHeight);
    const heading = [diagram.name, html("small"), pictureDownload(`rule ${diagram.name}`, draw)];
    return pane("", heading, scroller(draw()));
  });
  return { element: html("div", "view flowing", cutNotices(cuts), html("div", "diagrams", panes)) };
}
