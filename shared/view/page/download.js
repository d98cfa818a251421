// Saves a text or a picture as a file.

import { button, html } from "./dom.js";

/** All that the style sheets set in a picture. A saved one must carry them itself. */
const PICTURE_STYLES = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "font-family",
  "font-size",
  "font-weight",
  "text-anchor",
];

/** Milliseconds in which the browser has surely begun to save. */
const SAVING_TIME = 60_000;

/**
 * @param {string} name
 * @param {string} text
 */
export function save(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING_TIME);
}

/**
 * A picture that needs no style sheet, in the light colours that suit paper and slides.
 * @param {SVGSVGElement} picture One that is not on the page.
 */
function standalone(picture) {
  const holder = html("div", { hidden: "hidden" }, picture);
  holder.style.colorScheme = "light";
  document.body.append(holder);
  for (const shape of picture.querySelectorAll(":not(g)")) {
    const style = getComputedStyle(shape);
    for (const name of PICTURE_STYLES) shape.setAttribute(name, style.getPropertyValue(name));
  }
  holder.remove();
  const { width, height } = picture.viewBox.baseVal;
  picture.removeAttribute("style");
  picture.setAttribute("width", String(width));
  picture.setAttribute("height", String(height));
  return new XMLSerializer().serializeToString(picture);
}

/**
 * @param {string} name Of the file, without its extension.
 * @param {() => SVGSVGElement} draw Draws the picture anew.
 */
export function pictureDownload(name, draw) {
  const file = `${name.replace(/[^\p{L}\p{N}_']+/gu, "-").replace(/^-|-$/g, "")}.svg`;
  const about = { class: "download", title: `Download ${file}`, "aria-label": `Download ${file}` };
  return button(about, () => save(file, standalone(draw())), "↓ SVG");
}
