//! Cuts text into rows of cells that know their place. There is a file for each way to draw a grid.

pub mod aligned;
pub mod barred;
pub mod delimited;
mod field;

pub use field::{Field, Row, cell_at, span_of, transposed};

use crate::diagnostic::{Remark, Span};

/// Refuses a table in LaTeX, which none of the readers could cut rightly.
pub fn refuse_latex(text: &str) -> Result<(), Remark> {
    for opening in ["\\begin{tabular", "\\begin{array}", "\\begin{longtable}"] {
        if let Some(at) = text.find(opening) {
            let message =
                "a table in LaTeX cannot be read; give it as CSV, Markdown or aligned text";
            return Err(Remark::error(Span::new(at, at), message));
        }
    }
    Ok(())
}
