//! The Rust side of the playground: one function from a request to a reply, both in JSON.
//!
//! `session` answers a `request`. The stages' data is that of `view`, and `problems`, `exercise` and
//! `sheets` add what only the playground has. `exports` hands the function to JavaScript, and
//! `page/types.js` states the shapes of requests and replies.

mod exercise;
#[cfg(target_arch = "wasm32")]
mod exports;
mod problems;
mod request;
mod session;
mod sheets;
#[cfg(test)]
mod tests;
