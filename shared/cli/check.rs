//! `--check`, which `firstfollow` and `ll1table` share.

use std::path::PathBuf;

use bpaf::{Parser, construct};

use super::console::{Console, Failure, Outcome};
use super::options::{self, Reading};
use super::source::Source;
use super::wildcards;
use crate::diagnostic::Remark;
use crate::input::Text;
use crate::marking::Marks;
use crate::render::marks;
use crate::render::sheet::Style;
use crate::sets::why::Explainer;

#[derive(Clone, Debug)]
pub struct Operands {
    pub grammar: PathBuf,
    /// The files to mark. Further operands join them, so that `--check *.txt` works.
    pub answers: Vec<Source>,
}

pub fn operands(help: &'static str) -> impl Parser<Operands> {
    let flagged = options::file_flag("check", help).many().map(wildcards::expand);
    let grammar = options::grammar_operand();
    let more = options::files("").hide();
    construct!(flagged, grammar, more)
        .guard(|(flagged, _, more)| more.is_empty() || !flagged.is_empty(), "give one grammar")
        .map(|(flagged, grammar, more)| Operands {
            grammar,
            answers: flagged.iter().chain(&more).map(|path| Source::operand(path)).collect(),
        })
}

/// Reports each file's mistakes, and then writes the scores.
pub fn run(
    console: &mut Console,
    operands: &Operands,
    reading: &Reading,
    style: Style,
    explainer: &Explainer,
    mark: impl Fn(&Text, &mut Vec<Remark>) -> Result<Marks, Remark>,
) -> Result<Outcome, Failure> {
    super::languages::check_one_stdin(&operands.grammar, &operands.answers)?;
    let mark_file = |console: &mut Console, source: &Source| -> Result<Marks, Failure> {
        let text = console.read(source, reading.decoding())?;
        let marks = console.stage(&text, |notes| mark(&text, notes))?;
        console.report_all(&text, marks::remarks(explainer, &marks));
        Ok(marks)
    };
    let mut scores = Vec::new();
    let mut worst = Outcome::Good;
    for source in &operands.answers {
        match mark_file(console, source) {
            Ok(marks) => {
                worst = worst.max(Outcome::good_if(marks.mistakes.is_empty()));
                scores.push((source.name(), Some(marks)));
            }
            Err(failure) => {
                worst = worst.max(console.carry_on(Err(failure))?);
                scores.push((source.name(), None));
            }
        }
    }
    marks::scores(console.out, style, &scores)?;
    Ok(worst)
}
