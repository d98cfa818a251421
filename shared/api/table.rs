//! What `ll1table` builds.

use std::sync::{Arc, OnceLock};

use super::error::Error;
use super::grammar::Grammar;
use super::input::Input;
use super::log::Log;
use super::options::Options;
use super::sets::Sets;
use crate::advice::{self, Effort};
use crate::diagnostic::{Diagnostic, Hint, Remark, Setting, Severity, Span, count};
use crate::input::Text;
use crate::parser::Method;
use crate::parser::general::Plan;
use crate::render::advice::loss_warning;
use crate::render::conflict::Explanation;
use crate::table::conflict::{Conflict, conflicts};
use crate::tree::abridge::Abridging;
use crate::{sets, stored, table};

/// The LL(1) table of a grammar, with its conflicts.
///
/// ```
/// use ll1kit::{Grammar, Table};
///
/// let table = Table::new(&Grammar::new("S -> a b | a c | d")?)?;
/// assert_eq!(table.cell("S", "d"), ["S -> d"]);
/// assert_eq!(table.conflicts().collect::<Vec<_>>(), [("S", "a")]);
/// assert!(table.diagnostics()[0].message.contains("FIRST/FIRST conflict"));
/// # Ok::<(), ll1kit::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    grammar: Grammar,
    /// What a parser goes by, unless there is a plan.
    pub(crate) cells: table::Table,
    /// For a grammar whose conflicts are legal.
    pub(crate) plan: Option<Arc<Plan>>,
    /// `None` for a table that was read.
    pub(crate) analysis: Option<Analysis>,
    /// From building or reading it, apart from the conflicts.
    pub(crate) notes: Vec<Diagnostic>,
    /// Worked out for the first abstract syntax tree.
    abridging: OnceLock<Abridging>,
}

/// How a table came from its grammar.
#[derive(Clone, Debug)]
pub(crate) struct Analysis {
    pub sets: sets::Sets,
    /// The cells in conflict, grouped by their cause.
    pub conflicts: Vec<Conflict>,
    /// The table with its conflicts still in it, if they have been resolved.
    pub unresolved: Option<table::Table>,
}

impl Table {
    /// Builds the table. A conflict is no error here, but [`Parser::new`](crate::Parser::new)
    /// refuses a table that has one, unless the grammar is a general one.
    ///
    /// # Errors
    ///
    /// If the grammar has no production, or the table passes the limit on its size.
    pub fn new(grammar: &Grammar) -> Result<Self, Error> {
        let model = grammar.model();
        let mut sets = Sets::new(grammar)?.model;
        let mut log = Log::new(grammar.text());
        log.diagnostics = grammar.useless_rules();
        if let Some(given) = grammar.given_sets() {
            log.add_first(stored::sets::differences(model, given, &sets));
            sets = given.clone();
        }
        let plan = log.stage(|remarks| plan(model, grammar.options(), remarks))?;
        let mut cells = log.stage(|_| table::Table::new(model, &sets))?;
        let conflicts = conflicts(model, &sets, &cells);
        let mut unresolved = None;
        if grammar.options().resolve && plan.is_none() {
            let resolved = cells.resolved(model, &sets);
            unresolved = Some(std::mem::replace(&mut cells, resolved));
        }
        let analysis = Some(Analysis { sets, conflicts, unresolved });
        Ok(Self {
            grammar: grammar.clone(),
            cells,
            plan,
            analysis,
            notes: log.diagnostics,
            abridging: OnceLock::new(),
        })
    }

    /// Reads a table that `ll1table` wrote, or one typed by hand.
    ///
    /// # Errors
    ///
    /// If the text cannot be read as a table, or no parser could use it.
    pub fn read<'a>(text: impl Into<Input<'a>>) -> Result<Self, Error> {
        let (text, note) = text.into().whole("<table>")?;
        Self::from_text(text, note, None, &Options::new())
    }

    /// The grammar that it was built from, or that its cells hold.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The productions in `M[nonterminal, terminal]`, each written out. There is none for an error
    /// or for a name that the grammar lacks, and there are several for a conflict.
    pub fn cell(&self, nonterminal: &str, terminal: &str) -> Vec<String> {
        let model = self.grammar.model();
        let row = model.find_nonterminal(nonterminal);
        let column = model.terminals().find(|&id| model[id].name == terminal);
        let (Some(row), Some(column)) = (row, column) else { return Vec::new() };
        let entries = self.cells.cell(row, column);
        entries.iter().map(|entry| model.spell_production(entry.production)).collect()
    }

    /// The non-terminal and the terminal of each cell in conflict, row by row.
    pub fn conflicts(&self) -> impl Iterator<Item = (&str, &str)> {
        let model = self.grammar.model();
        self.cells
            .conflict_cells()
            .map(|(row, cell)| (model[row].name.as_str(), model[cell[0].terminal].name.as_str()))
    }

    /// What `ll1table` reports: warnings of useless rules and of lost sentences, and each conflict
    /// with its cause, an example and a cure. Those are searched for on each call.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut log = Log::new(self.grammar.text());
        log.diagnostics.clone_from(&self.notes);
        if self.plan.is_none() {
            log.add_all(self.explanations(usize::MAX));
        }
        log.add_all(self.lost_sentences());
        log.diagnostics
    }

    /// A table that is only to parse with. The general parser fills the cells that it needs by itself,
    /// so a large grammar is spared building all of them.
    pub(crate) fn for_parsing(grammar: &Grammar) -> Result<Self, Error> {
        if !grammar.model().directives.general {
            return Self::new(grammar);
        }
        grammar.require_rules()?;
        let mut log = Log::new(grammar.text());
        log.diagnostics = grammar.useless_rules();
        let plan = log.stage(|remarks| plan(grammar.model(), grammar.options(), remarks))?;
        Ok(Self {
            grammar: grammar.clone(),
            cells: table::Table::from_rows(Vec::new()),
            plan,
            analysis: None,
            notes: log.diagnostics,
            abridging: OnceLock::new(),
        })
    }

    pub(crate) fn method(&self) -> Method<'_> {
        match &self.plan {
            Some(plan) => Method::General(plan),
            None => Method::Ll1(&self.cells),
        }
    }

    /// `given` has the productions for a table of numbers, and the token rules for one that has none.
    pub(crate) fn from_text(
        text: Text,
        note: Option<Remark>,
        given: Option<&Grammar>,
        options: &Options,
    ) -> Result<Self, Error> {
        let start = options.overrides.start.as_deref();
        let mut log = Log::new(&text);
        log.add_all(note);
        let (model, cells) = log.stage(|remarks| {
            let epsilon = options.overrides.epsilon.as_deref();
            let given = stored::table::Given {
                grammar: given.map(Grammar::model),
                start,
                epsilon,
                general: options.overrides.general,
            };
            stored::table::read(&text.content, given, remarks)
        })?;
        let plan = log.stage(|remarks| plan(&model, options, remarks))?;
        let notes = log.diagnostics;
        Ok(Self {
            grammar: Grammar::of_table(text, model, options),
            cells,
            plan,
            analysis: None,
            notes,
            abridging: OnceLock::new(),
        })
    }

    pub(crate) fn abridging(&self) -> &Abridging {
        self.abridging.get_or_init(|| Abridging::new(self.grammar.model()))
    }

    /// How many conflicts have not been resolved. Cells with one cause count as one.
    pub(crate) fn open_conflicts(&self) -> usize {
        match &self.analysis {
            Some(analysis) if analysis.unresolved.is_none() && self.plan.is_none() => {
                analysis.conflicts.len()
            }
            _ => 0,
        }
    }

    /// A remark for each of the first `most` conflicts: an error, or a warning if it is resolved.
    pub(crate) fn explanations(&self, most: usize) -> Vec<Remark> {
        let Some(Analysis { sets, conflicts, unresolved }) = &self.analysis else {
            return Vec::new();
        };
        let explanation = Explanation {
            grammar: self.grammar.model(),
            sets,
            table: unresolved.as_ref().unwrap_or(&self.cells),
            resolved: unresolved.is_some().then_some(&self.cells),
            text: self.grammar.text(),
        };
        let conflicts = &conflicts[..conflicts.len().min(most)];
        let effort = if unresolved.is_some() { Effort::Brief } else { Effort::Full };
        let advice =
            advice::advise(explanation.grammar, sets, explanation.table, conflicts, effort);
        explanation.remarks(conflicts, &advice)
    }

    /// A warning for each `%prefer` and each resolved conflict that is found to lose a sentence.
    pub(crate) fn lost_sentences(&self) -> Vec<Remark> {
        let model = self.grammar.model();
        let Some(Analysis { sets, unresolved, .. }) = &self.analysis else { return Vec::new() };
        let has_choices = unresolved.is_some() || model.productions().any(|id| model[id].preferred);
        if !has_choices || model.directives.general || self.cells.endless_cell(model).is_some() {
            return Vec::new();
        }
        let losses = advice::losses(model, sets, &self.cells);
        losses.iter().map(|loss| loss_warning(model, loss)).collect()
    }

    /// The last word on a table that has open conflicts.
    pub(crate) fn general_note(&self) -> Option<Diagnostic> {
        if self.open_conflicts() == 0 {
            return None;
        }
        let note = Diagnostic::new(Severity::Note, "the grammar is not LL(1)");
        Some(note.hint(general_hint()).in_file(&self.grammar.text().name))
    }

    /// Why no parser can use this table, if that is so.
    pub(crate) fn why_unusable(&self) -> Option<Diagnostic> {
        let text = self.grammar.text();
        if self.plan.is_some() {
            return None;
        }
        if self.open_conflicts() == 0 {
            return endless(self.grammar.model(), &self.cells).map(|error| text.locate(error));
        }
        let conflicts = count(self.open_conflicts(), "conflict");
        let error = Diagnostic::error(format!("the grammar has {conflicts}, so it cannot parse"))
            .hint(general_hint())
            .hint(Hint::new(Setting::Resolve, "picks one production for each"))
            .detail("ll1fix rewrites a grammar, and %prefer resolves one conflict");
        Some(error.in_file(&text.name))
    }
}

fn general_hint() -> Hint {
    Hint::new(Setting::General, "runs the grammar as it is")
}

fn plan(
    grammar: &crate::grammar::Grammar,
    options: &Options,
    remarks: &mut Vec<Remark>,
) -> Result<Option<Arc<Plan>>, Remark> {
    if !grammar.directives.general {
        return Ok(None);
    }
    if options.resolve {
        let note =
            Remark::note(Span::default(), "this is a general grammar, so its conflicts stay");
        remarks.push(note.hint(Hint::new(Setting::Resolve, "changes nothing")));
    }
    Ok(Some(Arc::new(Plan::new(grammar)?)))
}

/// The error for a table whose conflicts were resolved in favour of left recursion.
pub(crate) fn endless(grammar: &crate::grammar::Grammar, cells: &table::Table) -> Option<Remark> {
    let (head, terminal) = cells.endless_cell(grammar)?;
    let cell = table::cell_name(grammar, head, terminal);
    let message = format!("{cell} would expand for ever, so this table cannot parse");
    Some(
        Remark::error(grammar[head].span, message)
            .detail("no choice cures left recursion; ll1fix rewrites it"),
    )
}
