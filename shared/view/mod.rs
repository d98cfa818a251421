//! The page of `ll1view`: every stage's results as JSON, and a script that only displays them.
//!
//! `analysis` and `sample` run the stages. `automata`, `lexing`, `theory` and `replay` each turn
//! results into one part of the data, whose shape `page/types.js` states. `html` joins the data
//! with the files in `page`.

mod analysis;
mod automata;
mod html;
mod layout;
mod lexing;
mod limits;
mod reasons;
mod replay;
mod sample;
#[cfg(test)]
mod tests;
mod theory;
mod words;

use serde_json::{Value, json};

pub use analysis::Analysis;
pub use sample::Sample;

use crate::diagnostic::{Remark, count};
use crate::grammar::Grammar;
use crate::input::Text;
use crate::notation;
use crate::scanner::Scanner;
use words::{first_part, note, shown};

/// All that a page is about.
pub struct Subject<'a> {
    pub text: &'a Text,
    pub grammar: &'a Grammar,
    /// The grammar's notes and warnings.
    pub remarks: Vec<Remark>,
    /// One that keeps comments.
    pub scanner: Scanner,
    /// `None` for a grammar of tokens alone.
    pub analysis: Option<Analysis>,
    pub sample: Option<Sample>,
}

impl Subject<'_> {
    pub fn page(&self) -> String {
        html::page(&self.data())
    }

    pub fn is_good(&self) -> bool {
        self.analysis.as_ref().is_none_or(Analysis::is_good)
            && self.sample.as_ref().is_none_or(|sample| sample.errors.is_empty())
    }

    fn data(&self) -> Value {
        let Self { text, grammar, scanner, .. } = self;
        let (analysis, sample) = (self.analysis.as_ref(), self.sample.as_ref());
        let table = analysis.and_then(Analysis::parser_table);
        let parts = [
            ("verdict", json!(self.verdict())),
            ("isGood", json!(self.is_good())),
            ("grammar", self.grammar_data()),
            ("automata", automata::data(scanner)),
            ("source", sample.map(Sample::data).into()),
            ("lexer", sample.map(|sample| lexing::data(scanner, sample)).into()),
            ("theory", analysis.map(|analysis| theory::data(text, grammar, analysis)).into()),
            (
                "parser",
                table
                    .zip(sample)
                    .map(|(table, sample)| replay::data(grammar, table, sample))
                    .into(),
            ),
        ];
        parts.into_iter().collect()
    }

    fn verdict(&self) -> String {
        let of_grammar = self.analysis.as_ref().map(|analysis| match analysis.conflicts.len() {
            _ if analysis.has_open_conflicts() => {
                format!("not LL(1): {}", count(analysis.conflicts.len(), "conflict"))
            }
            _ if analysis.endless.is_some() => "the table cannot parse".to_owned(),
            0 => "no conflicts".to_owned(),
            settled => format!("{} resolved", count(settled, "conflict")),
        });
        let of_sample = self.sample.as_ref().and_then(Sample::verdict);
        let parts: Vec<String> = of_grammar.into_iter().chain(of_sample).collect();
        if parts.is_empty() { "tokens only".to_owned() } else { parts.join("; ") }
    }

    fn grammar_data(&self) -> Value {
        let written = notation::write::grammar(self.grammar);
        let lines: Vec<String> = written.lines().take(limits::GRAMMAR_LINES).map(shown).collect();
        let remarks = self.remarks.iter().take(limits::MESSAGES);
        let notes: Vec<Value> =
            remarks.map(|remark| note(&self.text.locate(remark.clone()))).collect();
        let cuts = [
            first_part(
                lines.len(),
                written.lines().count(),
                "lines",
                "firstfollow --print-grammar",
            ),
            first_part(notes.len(), self.remarks.len(), "remarks", ""),
        ];
        json!({
            "name": shown(&self.text.name),
            "lines": lines,
            "counts": [
                count(self.grammar.nonterminals().len(), "non-terminal"),
                count(self.grammar.terminals().len() - 1, "terminal"),
                count(self.grammar.productions().len(), "production"),
            ],
            "notes": notes,
            "cuts": cuts.into_iter().flatten().collect::<Vec<_>>(),
        })
    }
}
