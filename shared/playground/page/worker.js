// Runs the library off the page's thread. The first message is the compiled WebAssembly, and each
// later one a request. `../exports.rs` is the other side.

/**
 * @typedef {object} Library
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => void} reserve
 * @property {() => number} address
 * @property {() => number} answer
 */

/** @type {Library} */
let library;

/** @param {number} length */
function buffer(length) {
  // WebAssembly's integers arrive signed.
  const address = library.address() >>> 0;
  return new Uint8Array(library.memory.buffer, address, length);
}

addEventListener("message", ({ data }) => {
  if (typeof data !== "string") {
    library = /** @type {Library} */ (new WebAssembly.Instance(data).exports);
    return;
  }
  const request = new TextEncoder().encode(data);
  library.reserve(request.length);
  buffer(request.length).set(request);
  postMessage(new TextDecoder().decode(buffer(library.answer())));
});
