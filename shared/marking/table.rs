//! Holds a hand-made table against the true one.

use std::collections::BTreeMap;

use super::marks::{Marks, Mistake, WrongAnswer};
use crate::diagnostic::{Remark, Span, shorten};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId, Word, spelling};
use crate::stored::hand::{self, Context, Flaw, Frame, Reading, Typed};
use crate::stored::rule::Rule;
use crate::stored::vocabulary::Vocabulary;
use crate::stored::words;
use crate::table::{Table, cell_name};

/// What the file has for one cell. A list may give it on several lines, and a blank on none.
struct Given<'a> {
    span: Span,
    readings: Vec<&'a Reading>,
}

type Cells<'a> = BTreeMap<(NonterminalId, TerminalId), Given<'a>>;

/// Marks the table in `text`, where `epsilon` is a word that spells ε. A cell that is empty in both
/// tables counts neither as right nor as wrong.
pub fn mark(
    text: &str,
    grammar: &Grammar,
    table: &Table,
    epsilon: Option<&str>,
    notes: &mut Vec<Remark>,
) -> Result<Marks, Remark> {
    let vocabulary = Vocabulary::new(grammar);
    let context = Context { vocabulary: Some(&vocabulary), is_marking: true, epsilon };
    let Typed { frame, readings } = hand::read(text, &context, notes)?;
    let marker = Marker {
        vocabulary: &vocabulary,
        table,
        frame: &frame,
        heads: frame.rows.iter().map(|row| vocabulary.nonterminal(&row.name)).collect(),
        terminals: frame
            .columns
            .iter()
            .map(|word| vocabulary.terminal(&word.name, word.form))
            .collect(),
    };
    if marker.heads.iter().all(Option::is_none) {
        let span = frame.rows.first().map(|row| row.span).unwrap_or_default();
        return Err(Remark::error(span, "no row of this table is a non-terminal of the grammar"));
    }
    marker.check_not_reversed(&readings)?;
    marker.check_empty_is_no_end(&readings)?;
    marker.check_empty_is_spelt(&readings)?;

    let mut marks = Marks::default();
    let mut cells = marker.place(&readings, &mut marks)?;
    marker.add_error_entries(&mut cells);
    marks.left_out = marker.add_blanks(&mut cells, notes);
    for (&(head, terminal), given) in cells.iter().filter(|((head, _), _)| table.has_row(*head)) {
        match marker.compare(head, terminal, given)? {
            None => marks.right += 1,
            Some(wrong) => {
                let name = cell_name(grammar, head, terminal);
                marks.mistakes.push(Mistake { name, span: given.span, wrong });
            }
        }
    }
    marks.mistakes.sort_by_key(|mistake| mistake.span);
    Ok(marks)
}

struct Marker<'a> {
    vocabulary: &'a Vocabulary<'a>,
    table: &'a Table,
    frame: &'a Frame,
    /// The symbol of the grammar for each row of the frame, and for each column.
    heads: Vec<Option<NonterminalId>>,
    terminals: Vec<Option<TerminalId>>,
}

impl Marker<'_> {
    /// Some tables hold each right side backwards, ready to be pushed. That is not what was asked
    /// for, but nor is it a mistake in each cell.
    fn check_not_reversed(&self, readings: &[Reading]) -> Result<(), Remark> {
        let mut reversed = Vec::new();
        for reading in readings {
            let Some(head) = self.heads[reading.row] else { continue };
            for body in &reading.bodies {
                let backwards: Vec<Word> = body.iter().rev().cloned().collect();
                let is_production =
                    |body: &[Word]| self.vocabulary.production(head, body).is_some();
                match (is_production(body), is_production(&backwards)) {
                    (true, false) => return Ok(()),
                    (false, true) => reversed.push(reading.span),
                    _ => {}
                }
            }
        }
        match reversed[..] {
            [first, _, ..] => Err(Remark::error(
                first,
                "the right sides are written backwards; write them from the left",
            )),
            _ => Ok(()),
        }
    }

    /// Some textbooks head the column for the end of input with ε.
    fn check_empty_is_no_end(&self, readings: &[Reading]) -> Result<(), Remark> {
        if self.terminals.contains(&Some(self.vocabulary.grammar.end())) {
            return Ok(());
        }
        for reading in readings {
            let column = &self.frame.columns[reading.column];
            if self.terminals[reading.column].is_none() && is_empty_mark(column) {
                let message = format!(
                    "this {} may mean the end of input, which has no other column; write $ for that",
                    column.name
                );
                return Err(Remark::error(column.span, message));
            }
        }
        Ok(())
    }

    /// In a table that has no ε, a `$`, a `pop` or a list's empty entry may be meant for one.
    fn check_empty_is_spelt(&self, readings: &[Reading]) -> Result<(), Remark> {
        if readings.iter().any(|reading| reading.bodies.iter().any(Vec::is_empty)) {
            return Ok(());
        }
        let grammar = self.vocabulary.grammar;
        for cell in self.frame.cells() {
            let right_side = Rule::read(&cell.text).map_or(&cell.text[..], |rule| rule.right_side);
            let is_doubtful = [spelling::END, "pop"].contains(&right_side.to_lowercase().as_str())
                || (self.frame.is_list && cell.text.is_empty());
            if is_doubtful
                && let (Some(head), Some(terminal)) =
                    (self.heads[cell.row], self.terminals[cell.column])
                && let [only] = self.table.cell(head, terminal)
                && grammar[only.production].body.is_empty()
            {
                let name = cell_name(grammar, head, terminal);
                let message =
                    format!("{name} may be meant for ε or not; write ε where it is meant");
                return Err(Remark::error(cell.span, message));
            }
        }
        Ok(())
    }

    /// An error entry is an answer, even in a list. Adds those that should be filled.
    fn add_error_entries(&self, cells: &mut Cells) {
        for cell in self.frame.cells() {
            if let (Some(head), Some(terminal)) =
                (self.heads[cell.row], self.terminals[cell.column])
                && !self.table.cell(head, terminal).is_empty()
            {
                let given = Given { span: cell.span, readings: Vec::new() };
                cells.entry((head, terminal)).or_insert(given);
            }
        }
    }

    /// Puts each reading in its cell of the grammar's table. One in a column for ε is a mistake.
    fn place<'r>(&self, readings: &'r [Reading], marks: &mut Marks) -> Result<Cells<'r>, Remark> {
        let mut cells = Cells::new();
        for reading in readings {
            let (row, column) =
                (&self.frame.rows[reading.row], &self.frame.columns[reading.column]);
            let lacks = |what: &str, word: &Word| {
                Remark::error(
                    word.span,
                    format!("the grammar has no {what} {}", shorten(&word.name)),
                )
            };
            let head = self.heads[reading.row].ok_or_else(|| lacks("non-terminal", row))?;
            if let Some(terminal) = self.terminals[reading.column] {
                let given = Given { span: reading.span, readings: Vec::new() };
                cells.entry((head, terminal)).or_insert(given).readings.push(reading);
            } else if is_empty_mark(column) {
                let name = format!("M[{}, {}]", row.name, column.name);
                let reason = "ε is no terminal, so a table has no column for it".to_owned();
                marks.mistakes.push(Mistake {
                    name,
                    span: reading.span,
                    wrong: WrongAnswer::Misplaced(reason),
                });
            } else {
                return Err(lacks("terminal", column));
            }
        }
        Ok(cells)
    }

    /// In a grid, a blank cell is an answer too. Adds those that should be filled, and returns the
    /// names of the cells that the file has no place for.
    fn add_blanks(&self, cells: &mut Cells, notes: &mut Vec<Remark>) -> Vec<String> {
        let grammar = self.vocabulary.grammar;
        let mut row_spans = vec![None; grammar.nonterminals().len()];
        for (head, row) in self.heads.iter().zip(&self.frame.rows) {
            let Some(head) = *head else { continue };
            row_spans[head.index()] = Some(row.span);
            if !self.table.has_row(head) {
                let message = format!("{} is unreachable, so its row is not marked", row.name);
                notes.push(Remark::note(row.span, message));
            }
        }
        let mut has_column = vec![false; grammar.terminals().len()];
        for terminal in self.terminals.iter().flatten() {
            has_column[terminal.index()] = !self.frame.is_list;
        }

        let mut left_out = Vec::new();
        for head in self.table.heads() {
            for terminal in self.table.cells(head).map(|cell| cell[0].terminal) {
                if cells.contains_key(&(head, terminal)) {
                    continue;
                }
                match row_spans[head.index()] {
                    Some(span) if has_column[terminal.index()] => {
                        cells.insert((head, terminal), Given { span, readings: Vec::new() });
                    }
                    _ => left_out.push(cell_name(grammar, head, terminal)),
                }
            }
        }
        left_out
    }

    /// `None` if the cell is right.
    fn compare(
        &self,
        head: NonterminalId,
        terminal: TerminalId,
        given: &Given,
    ) -> Result<Option<WrongAnswer>, Remark> {
        let grammar = self.vocabulary.grammar;
        let truth: Vec<ProductionId> =
            self.table.cell(head, terminal).iter().map(|entry| entry.production).collect();
        let mut missing = truth.clone();
        let mut excess = Vec::new();
        for reading in &given.readings {
            match &reading.flaw {
                Some(Flaw::OtherRow(reason)) => {
                    return Ok(Some(WrongAnswer::Misplaced(reason.clone())));
                }
                Some(Flaw::UnknownSymbol { has_head: true, name })
                    if spelling::is_identifier(name) && !self.may_be_meant_for(reading, &truth) => {
                }
                _ => {
                    if let Some(error) = reading
                        .error(&cell_name(grammar, head, terminal), "the grammar does not have")
                    {
                        return Err(error);
                    }
                }
            }
            for words in &reading.bodies {
                match self.vocabulary.production(head, words) {
                    Some(id) if truth.iter().any(|&own| grammar[own].body == grammar[id].body) => {
                        missing.retain(|&own| grammar[own].body != grammar[id].body);
                    }
                    Some(id) => excess.push(grammar.spell_production(id)),
                    None => {
                        let (head, body) = (&grammar[head].name, written(words));
                        excess.push(format!("{head} -> {body} (no production of the grammar)"));
                    }
                }
            }
        }
        if missing.is_empty() && excess.is_empty() {
            return Ok(None);
        }
        Ok(Some(WrongAnswer::Cell { terminal, missing, excess }))
    }

    /// Whether a cell with an unknown word would be right for some meaning of that word: the
    /// symbols before it start a production of `truth`.
    fn may_be_meant_for(&self, reading: &Reading, truth: &[ProductionId]) -> bool {
        let grammar = self.vocabulary.grammar;
        reading.bodies.iter().any(|body| {
            let known: Vec<Symbol> = body
                .iter()
                .map_while(|word| self.vocabulary.symbol(&word.name, word.form))
                .collect();
            // A lone unknown word may be an error entry, as in `A -> error`.
            known.is_empty() || truth.iter().any(|&id| grammar[id].body.starts_with(&known))
        })
    }
}

fn is_empty_mark(word: &Word) -> bool {
    words::surely_empty(&word.name) || words::usually_empty(&word.name)
}

fn written(words: &[Word]) -> String {
    if words.is_empty() {
        return spelling::EMPTY.to_owned();
    }
    words.iter().map(|word| word.name.as_str()).collect::<Vec<_>>().join(" ")
}
