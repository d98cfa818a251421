//! Runs the stages on a grammar and a source text, and gives their results as the page's data.

use serde_json::{Value, json};

use super::analysis::Analysis;
use super::sample::Sample;
use super::words::{first_part, note, shown};
use super::{automata, conflicts, html, lexing, limits, railroad, replay, theory};
use crate::api;
use crate::diagnostic::{Diagnostic, Severity, count};
use crate::input::Encoding;
use crate::scanner::Scanner;

/// The members of `Page` in `page/types.js`.
const PARTS: [&str; 10] = [
    "verdict",
    "isGood",
    "grammar",
    "railroad",
    "automata",
    "theory",
    "conflicts",
    "source",
    "lexer",
    "parser",
];

/// All that a page is about.
pub struct Subject {
    pub grammar: api::Grammar,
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

    /// Runs the other stages on a source text. The parser resolves any open conflict.
    pub fn read(
        &mut self,
        name: &str,
        source: &[u8],
        encoding: Option<Encoding>,
    ) -> Result<(), Box<Diagnostic>> {
        let grammar = self.grammar.model();
        let analysis = self.analysis.as_ref();
        self.sample = Some(Sample::new(name, source, encoding, grammar, &self.scanner, analysis)?);
        Ok(())
    }

    /// The same, but the text is only scanned while a conflict is open.
    #[cfg(any(test, feature = "playground"))]
    pub fn read_unless_in_conflict(
        &mut self,
        name: &str,
        source: &[u8],
    ) -> Result<(), Box<Diagnostic>> {
        self.sample = None;
        if !self.is_in_conflict() {
            return self.read(name, source, None);
        }
        let grammar = self.grammar.model();
        self.sample = Some(Sample::new(name, source, None, grammar, &self.scanner, None)?);
        Ok(())
    }

    /// What the later stages say against the grammar. Those of reading it are the grammar's own.
    pub fn grammar_diagnostics(&self) -> Vec<Diagnostic> {
        let text = self.grammar.text();
        let mut log = api::Log::new(text);
        log.diagnostics.extend_from_slice(&self.notes[self.grammar.diagnostics().len()..]);
        let Some(analysis) = &self.analysis else { return log.diagnostics };
        log.add_all(analysis.explanations(text, self.grammar.model(), &analysis.advice));
        let hidden = analysis.conflicts.len().saturating_sub(limits::MESSAGES);
        if hidden > 0 {
            let message = format!("{} not shown", count(hidden, "more conflict"));
            log.diagnostics.push(Diagnostic::new(Severity::Note, message).in_file(&text.name));
        }
        log.diagnostics.extend(analysis.last_note.clone());
        // Where conflicts are open, the error for the left recursion has said it already.
        if !analysis.has_open_conflicts() {
            log.add_all(analysis.endless.clone());
        }
        log.diagnostics
    }

    pub fn source_diagnostics(&self) -> Vec<Diagnostic> {
        match &self.sample {
            Some(sample) => sample.diagnostics(),
            None => Vec::new(),
        }
    }

    /// Whether a conflict is open, or is resolved into a table that would expand for ever.
    pub fn is_in_conflict(&self) -> bool {
        self.analysis.as_ref().is_some_and(|analysis| !analysis.is_good())
    }

    pub fn is_good(&self) -> bool {
        !self.is_in_conflict() && self.sample.as_ref().is_none_or(|sample| sample.errors.is_empty())
    }

    pub fn page(&self) -> String {
        html::page(&self.data())
    }

    pub(super) fn data(&self) -> Value {
        PARTS.into_iter().map(|name| (name, self.part(name))).collect()
    }

    /// One of [`PARTS`]. It is `null` where its stage has not run.
    pub fn part(&self, name: &str) -> Value {
        let text = self.grammar.text();
        let grammar = self.grammar.model();
        match (name, &self.analysis, &self.sample) {
            ("verdict", _, _) => self.verdict().into(),
            ("isGood", _, _) => self.is_good().into(),
            ("grammar", _, _) => self.grammar_data(),
            ("automata", _, _) => automata::data(&self.scanner),
            ("railroad", Some(_), _) => railroad::data(text, grammar),
            ("theory", Some(analysis), _) => theory::data(text, grammar, analysis),
            ("conflicts", Some(analysis), _) => conflicts::data(text, grammar, analysis),
            ("source", _, Some(sample)) => sample.data(),
            ("lexer", _, Some(sample)) => lexing::data(&self.scanner, sample),
            ("parser", Some(analysis), Some(sample)) => match analysis.method() {
                Some(method) => replay::data(grammar, method, sample),
                None => Value::Null,
            },
            _ => Value::Null,
        }
    }

    pub fn verdict(&self) -> String {
        let mut parts = Vec::new();
        if let Some(analysis) = &self.analysis {
            parts.push(verdict_on_table(analysis));
        }
        if let Some(verdict) = self.sample.as_ref().and_then(Sample::verdict) {
            parts.push(verdict);
        }
        if parts.is_empty() { "tokens only".to_owned() } else { parts.join("; ") }
    }

    fn grammar_data(&self) -> Value {
        let grammar = self.grammar.model();
        let written = self.grammar.to_string();
        let all_lines = written.lines().count();
        let lines: Vec<String> = written.lines().take(limits::GRAMMAR_LINES).map(shown).collect();
        let notes: Vec<Value> = self.notes.iter().take(limits::MESSAGES).map(note).collect();
        let mut cuts = Vec::new();
        cuts.extend(first_part(lines.len(), all_lines, "lines"));
        cuts.extend(first_part(notes.len(), self.notes.len(), "remarks"));
        json!({
            "name": shown(&self.grammar.text().name),
            "lines": lines,
            "counts": [
                count(grammar.nonterminals().len(), "non-terminal"),
                count(grammar.terminals().len() - 1, "terminal"),
                count(grammar.productions().len(), "production"),
            ],
            "notes": notes,
            "cuts": cuts,
        })
    }
}

fn verdict_on_table(analysis: &Analysis) -> String {
    let conflicts = count(analysis.conflicts.len(), "conflict");
    if analysis.is_general() {
        "general grammar".to_owned()
    } else if analysis.has_open_conflicts() {
        format!("not LL(1): {conflicts}")
    } else if analysis.endless.is_some() {
        "the table cannot parse".to_owned()
    } else if analysis.conflicts.is_empty() {
        "no conflicts".to_owned()
    } else {
        format!("{conflicts} resolved")
    }
}
