// A list of any length, of which only the rows in sight exist.

import { fill, html, scroller } from "./dom.js";

/** Rows that are drawn beyond each edge, so that scrolling shows no gap. */
const SPARE_ROWS = 4;

/** @param {(from: number, to: number) => HTMLElement[]} makeRows Each is one line high. */
export function rowList(makeRows) {
  const content = html("div", "rows");
  const element = scroller(content);
  let count = 0;
  let drawnFrom = 0;
  /** The height of the box that the rows were drawn for. */
  let drawnHeight = 0;
  const rowHeight = () => parseFloat(getComputedStyle(content).lineHeight) || 1;
  const firstRow = () => Math.max(0, Math.floor(element.scrollTop / rowHeight()) - SPARE_ROWS);

  function draw() {
    const height = rowHeight();
    drawnFrom = Math.min(count, firstRow());
    drawnHeight = element.clientHeight;
    const to = Math.min(count, drawnFrom + Math.ceil(drawnHeight / height) + 2 * SPARE_ROWS);
    content.style.paddingTop = `${drawnFrom * height}px`;
    fill(content, makeRows(drawnFrom, to));
  }
  element.addEventListener("scroll", () => firstRow() !== drawnFrom && draw());
  new ResizeObserver(() => element.clientHeight !== drawnHeight && draw()).observe(element);

  /**
   * @param {number} rows
   * @param {number} [wanted] A row to bring into sight.
   */
  function show(rows, wanted) {
    const height = rowHeight();
    count = rows;
    content.style.paddingTop = "0";
    content.style.height = `${count * height}px`;
    if (wanted !== undefined) {
      const top = wanted * height - element.scrollTop;
      if (top < height || top > element.clientHeight - 2 * height) {
        element.scrollTop = (wanted + 0.5) * height - element.clientHeight / 2;
      }
    }
    draw();
  }
  return { element, show };
}

/**
 * The first index up to `length` at which `isReached` holds, as it does for all later ones.
 * @param {number} length
 * @param {(index: number) => boolean} isReached
 */
export function firstIndex(length, isReached) {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isReached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
