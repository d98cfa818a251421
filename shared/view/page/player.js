// The controls for stepping: buttons, a slider and keys.

import { button, html, svg } from "./dom.js";

const SPEEDS = [1, 2, 5, 20, 60];

const ICONS = {
  first: "M3 3h2v10H3zM13 3v10L6 8z",
  backFar: "M8 3v10L1 8zM15 3v10L8 8z",
  back: "M10 2l1.5 1.5L7 8l4.5 4.5L10 14L4 8z",
  forward: "M6 2L4.5 3.5L9 8l-4.5 4.5L6 14l6-6z",
  forwardFar: "M1 3v10l7-5zM8 3v10l7-5z",
  last: "M11 3h2v10h-2zM3 3v10l7-5z",
};

/**
 * Each move sends up an event `step`, whose detail is the step, or null for the last one.
 * @param {number} count How many steps there are; at least one.
 * @param {(step: number) => void} show
 * @param {(step: number) => boolean} endsToken Whether a jump by tokens stops at a step.
 * @param {number[]} errors The steps that meet one, in order.
 */
export function player(count, show, endsToken, errors) {
  let step = 0;
  /** @type {number | undefined} */
  let timer;
  const range = { min: 1, max: count, value: 1 };
  const slider = html("input", { type: "range", "aria-label": "Step", ...range });
  const number = html("input", { type: "number", "aria-label": "Step number", ...range });
  const options = SPEEDS.map((rate) => html("option", { value: rate }, `${rate}/s`));
  const speed = html("select", { "aria-label": "Steps per second" }, options);
  speed.selectedIndex = 1;
  const playButton = button({ class: "play", title: "Play or pause (Space)" }, toggle, "Play");

  /** @param {number} to */
  function move(to) {
    step = Math.max(0, Math.min(count - 1, Math.trunc(to) || 0));
    slider.value = number.value = String(step + 1);
    show(step);
    const detail = step === count - 1 ? null : step;
    element.dispatchEvent(new CustomEvent("step", { bubbles: true, detail }));
  }

  /** @param {number} to */
  function go(to) {
    pause();
    move(to);
  }

  function pause() {
    clearTimeout(timer);
    timer = undefined;
    playButton.textContent = "Play";
  }

  function toggle() {
    if (timer !== undefined) return pause();
    playButton.textContent = "Pause";
    advance(step === count - 1 ? 0 : step + 1);
  }

  /** @param {number} to */
  function advance(to) {
    timer = setTimeout(() => advance(step + 1), 1000 / Number(speed.value));
    move(to);
    if (step === count - 1 || errors.includes(step)) pause();
  }

  /** @param {number} by */
  function byToken(by) {
    let to = step + by;
    while (to > 0 && to < count - 1 && !endsToken(to)) to += by;
    go(to);
  }

  const nextError = () => go(errors.find((error) => error > step) ?? errors[0] ?? step);

  /** @type {[key: string, name: string, icon: string, act: () => void][]} */
  const moves = [
    ["Home", "First step", ICONS.first, () => go(0)],
    ["PageUp", "Previous token", ICONS.backFar, () => byToken(-1)],
    ["ArrowLeft", "Back", ICONS.back, () => go(step - 1)],
    ["ArrowRight", "Forward", ICONS.forward, () => go(step + 1)],
    ["PageDown", "Next token", ICONS.forwardFar, () => byToken(1)],
    ["End", "Last step", ICONS.last, () => go(count - 1)],
  ];
  const buttons = moves.map(([key, name, icon, act]) => {
    const picture = svg(
      "svg",
      { viewBox: "0 0 16 16", "aria-hidden": "true" },
      svg("path", { d: icon }),
    );
    return button({ "aria-label": name, title: `${name} (${key})` }, act, picture);
  });
  buttons.splice(3, 0, playButton);
  slider.addEventListener("input", () => go(slider.valueAsNumber - 1));
  number.addEventListener("change", () => go(number.valueAsNumber - 1));

  /** @param {KeyboardEvent} event */
  function onKey({ key, target }) {
    const others =
      key === "e" ? nextError : key === " " && !(target instanceof HTMLButtonElement) && toggle;
    const act = moves.find((each) => each[0] === key)?.[3] ?? others;
    if (act) act();
    return Boolean(act);
  }

  const element = html(
    "div",
    "player",
    html("div", "buttons", buttons),
    slider,
    html("span", "counter", number, ` of ${count}`),
    speed,
    errors.length > 0 && button({ title: "Next error (E)" }, nextError, "Next error"),
  );
  // The first step is shown once the view is on the page, since it measures its panes. An
  // element around it may say which step that is.
  queueMicrotask(() => {
    const wanted = element.closest("[data-first-step]")?.getAttribute("data-first-step");
    move(Number(wanted ?? 0));
  });
  return { element, go, onKey, pause };
}
