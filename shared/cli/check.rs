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
    let (flagged, grammar, more) = (
        options::file_flag("check", help).many().map(wildcards::expand),
        options::grammar_operand(),
        options::files("").hide(),
    );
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
    let (mut scores, mut worst) = (Vec::new(), Outcome::Good);
    for source in &operands.answers {
        let mut marked = None;
        let result = console.read(source, reading.decoding()).and_then(|text| {
            let marks = marked.insert(console.stage(&text, |notes| mark(&text, notes))?);
            console.report_all(&text, marks::remarks(explainer, marks));
            Ok(Outcome::good_if(marks.mistakes.is_empty()))
        });
        worst = worst.max(console.carry_on(result)?);
        scores.push((source.name(), marked));
    }
    marks::scores(console.out, style, &scores)?;
    Ok(worst)
}
