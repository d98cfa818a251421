// What `../build.js` put into the page.

/** @type {import("./types.js").Embedded} */
export const embedded = JSON.parse(document.getElementById("embedded")?.textContent ?? "");
