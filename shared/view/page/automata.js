// The automata, a token at a time: each as a drawing and as a list of states.

import {
  chooser,
  code,
  cutNotices,
  fill,
  hint,
  html,
  pane,
  scroller,
  sheet,
  svg,
  unlisted,
} from "./dom.js";
import { pictureDownload } from "./download.js";

/** @import { Child } from "./dom.js" */
/** @import { Arrow, Automata, Automaton, Drawing, Extras, Family, State, View } from "./types.js" */

const CONSTRUCTIONS = [
  { name: "NFA", file: "nfa", how: "built from the token's rules", origin: "Rule" },
  { name: "DFA", file: "dfa", how: "by the subset construction", origin: "NFA states" },
  {
    name: "Minimal DFA",
    file: "minimal-dfa",
    how: "with equivalent states merged",
    origin: "DFA states",
  },
];

/** @param {number[]} curve A start, and three points for each Bézier segment. */
function arrowLine(curve) {
  const [fromX, fromY, x, y] = curve.slice(-4);
  const angle = (Math.atan2(y - fromY, x - fromX) * 180) / Math.PI;
  return [
    svg("path", {
      class: "line",
      d: `M${curve.slice(0, 2).join(" ")}C${curve.slice(2).join(" ")}`,
    }),
    svg("path", {
      class: "head",
      d: "M0 0l-10 -4.5v9z",
      transform: `translate(${x} ${y}) rotate(${angle})`,
    }),
  ];
}

/** @param {Arrow} arrow */
function arrowPicture({ from, to, label, at: [x, y], curve }) {
  return svg(
    "g",
    { class: "arrow", "data-move": `${from} ${to}` },
    arrowLine(curve),
    svg("text", { x, y }, label),
  );
}

/** @param {Drawing} drawing */
export function automatonPicture({ size: [width, height], radius, circles, arrows }) {
  const states = circles.map(({ at: [x, y], caption, captionAt }, number) =>
    svg(
      "g",
      {
        class: caption ? "state accepting" : "state",
        "data-state": number,
        transform: `translate(${x} ${y})`,
      },
      svg("circle", { r: radius }),
      caption && svg("circle", { r: radius - 4 }),
      svg("text", { y: 5 }, String(number)),
      svg("text", { class: "caption", x: captionAt[0] - x, y: captionAt[1] - y }, caption),
    ),
  );
  const [x, y] = [circles[0].at[0] - radius, circles[0].at[1]];
  const picture = svg(
    "svg",
    {
      class: "automaton",
      viewBox: `0 0 ${width} ${height}`,
      role: "img",
      "aria-label": "State diagram",
    },
    svg("g", "arrow", arrowLine([x - 30, y, x - 20, y, x - 10, y, x, y])),
    arrows.map(arrowPicture),
    states,
  );
  picture.style.setProperty("--natural", `${width / 16}rem`);
  picture.style.setProperty("--tall", `${height / 16}rem`);
  return picture;
}

/**
 * @param {State} state
 * @param {number} [taken] The target to mark.
 */
export function moveList(state, taken) {
  const moves = state.moves.map(([label, target]) =>
    html("span", target === taken ? "move now" : "move", code(label), ` → ${target}`),
  );
  return html("div", "moves", moves, unlisted(state.unlisted));
}

/**
 * @param {Automaton} automaton
 * @param {number} stage
 * @param {boolean} isSmall All three lists fit on the screen, so they start open.
 * @param {Child} sheetDownload
 */
function automatonPane({ size, states, drawing, cuts }, stage, isSmall, sheetDownload) {
  const { name, file, how, origin } = CONSTRUCTIONS[stage];
  const hasOrigin = states.some((state) => state.standsFor);
  const rows = states.map((state, number) =>
    html(
      "tr",
      "",
      html("th", { scope: "row" }, number === 0 ? "→ 0" : String(number)),
      hasOrigin && html("td", "", code(`{${state.standsFor}}`)),
      html("td", "", code(state.accepts ?? "")),
      html("td", "", moveList(state)),
    ),
  );
  const headings = ["State", ...(hasOrigin ? [origin] : []), "Accepts", "Moves"];
  const listing = html(
    "details",
    "",
    html("summary", "", "States and moves"),
    scroller(sheet(headings, rows)),
  );
  listing.open = !drawing || isSmall;
  const heading = [
    name,
    html("small", "", `${size} states, ${how}`),
    drawing && pictureDownload(file, () => automatonPicture(drawing)),
    sheetDownload,
  ];
  return pane(
    "",
    heading,
    cutNotices(cuts),
    drawing && scroller(automatonPicture(drawing)),
    listing,
  );
}

/**
 * @param {Automata} automata
 * @param {Extras} extras
 * @returns {View}
 */
export function automataView({ tokens, modes, cuts }, extras) {
  const families = [...tokens];
  const names = tokens.map((family) => family.name);
  for (const { name, together } of modes) {
    if (together) {
      families.push(together);
      names.push(modes.length > 1 ? `all of the mode ${name}` : "all together");
    }
  }
  const shown = html("div", "automata");
  /** @param {Family} family */
  const show = (family) => {
    const { name, patterns, stages } = family;
    const about = name
      ? hint(
          code(name),
          " matches ",
          patterns.flatMap((pattern, index) => [index > 0 && " or ", code(pattern)]),
        )
      : hint(
          modes.length > 1 ? "All tokens of this mode" : "All tokens",
          " in one automaton. The lexer runs the minimal DFA, with these state numbers.",
        );
    const isSmall = stages.every(({ size }) => size <= 6);
    const owner = name ? { token: name } : { mode: modes.findIndex((own) => own.together === family) };
    fill(
      shown,
      about,
      stages.map((automaton, stage) => {
        const download = extras.forSheet?.(CONSTRUCTIONS[stage].file, owner);
        return automatonPane(automaton, stage, isSmall, download);
      }),
    );
  };
  // A keyword's automata are three equal chains, so a token with a pattern comes first.
  const first = Math.max(
    0,
    tokens.findIndex(
      ({ name, patterns }) => name !== "%skip" && patterns.some((text) => text.startsWith("/")),
    ),
  );
  const choice =
    families.length > 0 && chooser("Token", names, first, (index) => show(families[index]));
  return { element: html("div", "view flowing", cutNotices(cuts), choice, shown) };
}
