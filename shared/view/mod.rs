//! The page of `ll1view`: every stage's results as JSON, and a script that only displays them. The
//! playground shows the same data with the same script.
//!
//! `subject` runs the stages, through `analysis` and `sample`. `railroad`, `automata`, `lexing`,
//! `theory`, `conflicts` and `replay` each turn results into one part of the data, whose shape
//! `page/types.js` states. `html` joins the data with the files in `page`.

mod analysis;
mod automata;
mod conflicts;
mod html;
mod layout;
mod lexing;
mod limits;
mod railroad;
mod reasons;
mod replay;
mod sample;
mod state_diagram;
mod subject;
#[cfg(test)]
mod tests;
mod theory;
mod words;

pub use subject::Subject;
#[cfg(any(test, feature = "playground"))]
pub use words::note;
