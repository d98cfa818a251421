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

use crate::api;
use crate::diagnostic::{Diagnostic, Severity, count};
use crate::input::Encoding;
use crate::scanner::Scanner;
use analysis::Analysis;
use sample::Sample;
use words::{first_part, note, shown};

/// All that a page is about.
pub struct Subject {
    grammar: api::Grammar,
    /// The notes and warnings about the grammar, from all stages.
    notes: Vec<Diagnostic>,
    /// One that keeps comments.
    scanner: Scanner,
    /// `None` for a grammar of tokens alone.
    analysis: Option<Analysis>,
    sample: Option<Sample>,
}

impl Subject {
    /// Runs the stages that need no source text.
    pub fn new(grammar: &api::Grammar) -> Result<Self, api::Error> {
        let lexer = api::Lexer::with_comments(grammar)?;
        let mut notes = grammar.diagnostics().to_vec();
        let mut analysis = None;
        if grammar.model().has_rules() {
            let table = api::Table::new(grammar)?;
            notes.extend_from_slice(&table.notes);
            notes.extend(table.lost_sentences().into_iter().map(|own| grammar.text().locate(own)));
            analysis = Analysis::new(table);
        }
        notes.extend_from_slice(lexer.diagnostics());
        Ok(Self { grammar: grammar.clone(), notes, scanner: lexer.scanner, analysis, sample: None })
    }

    /// Runs the other stages on a source text.
    pub fn read(
        &mut self,
        name: &str,
        source: &[u8],
        encoding: Option<Encoding>,
    ) -> Result<(), Box<Diagnostic>> {
        let grammar = self.grammar.model();
        self.sample = Some(Sample::new(
            name,
            source,
            encoding,
            grammar,
            &self.scanner,
            self.analysis.as_ref(),
        )?);
        Ok(())
    }

    /// What the page says against the grammar and the text, apart from the grammar's own diagnostics.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let text = self.grammar.text();
        let mut log = api::Log::new(text);
        log.diagnostics.extend_from_slice(&self.notes[self.grammar.diagnostics().len()..]);
        if let Some(analysis) = &self.analysis {
            log.add_all(analysis.explanations.iter().cloned());
            let hidden = analysis.conflicts.len().saturating_sub(limits::MESSAGES);
            if hidden > 0 {
                let message =
                    format!("{} not shown; ll1table shows all", count(hidden, "more conflict"));
                log.diagnostics.push(Diagnostic::new(Severity::Note, message).in_file(&text.name));
            }
            log.diagnostics.extend(analysis.last_note.clone());
            // Where conflicts are open, the error for the left recursion has said it already.
            if !analysis.has_open_conflicts() {
                log.add_all(analysis.endless.clone());
            }
        }
        log.diagnostics.extend(self.sample.iter().flat_map(Sample::diagnostics));
        log.diagnostics
    }

    pub fn page(&self) -> String {
        html::page(&self.data())
    }

    pub fn is_good(&self) -> bool {
        self.analysis.as_ref().is_none_or(Analysis::is_good)
            && self.sample.as_ref().is_none_or(|sample| sample.errors.is_empty())
    }

    fn data(&self) -> Value {
        let (text, grammar, scanner) = (self.grammar.text(), self.grammar.model(), &self.scanner);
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
        let grammar = self.grammar.model();
        let written = self.grammar.to_string();
        let lines: Vec<String> = written.lines().take(limits::GRAMMAR_LINES).map(shown).collect();
        let notes: Vec<Value> = self.notes.iter().take(limits::MESSAGES).map(note).collect();
        let cuts = [
            first_part(
                lines.len(),
                written.lines().count(),
                "lines",
                "firstfollow --print-grammar",
            ),
            first_part(notes.len(), self.notes.len(), "remarks", ""),
        ];
        json!({
            "name": shown(&self.grammar.text().name),
            "lines": lines,
            "counts": [
                count(grammar.nonterminals().len(), "non-terminal"),
                count(grammar.terminals().len() - 1, "terminal"),
                count(grammar.productions().len(), "production"),
            ],
            "notes": notes,
            "cuts": cuts.into_iter().flatten().collect::<Vec<_>>(),
        })
    }
}
