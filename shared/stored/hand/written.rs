//! Reads a cell whose productions are written out: `A -> a B`, `aB`, `['a', 'B']`, `a B | ε`.

use rustc_hash::FxHashMap;

use super::bodies::{BRACKETS, BodyReader};
use super::context::Context;
use super::frame::Frame;
use super::layout::Cell;
use super::reading::{Flaw, Reading};
use crate::diagnostic::shorten;
use crate::grammar::{Form, Word};
use crate::notation::{line, quoted};
use crate::stored::markup;
use crate::stored::rule::Rule;

/// How a table writes its productions. It is worked out once, from all the cells.
pub struct Style<'a> {
    frame: &'a Frame,
    context: &'a Context<'a>,
    /// The arrow that most cells have after their row's name, if most have one.
    arrow: Option<&'a str>,
    /// Some cell is written `-> α`. If none is, an arrow alone may point to a neighbour.
    has_arrows_without_head: bool,
    right_sides: BodyReader<'a>,
}

impl<'a> Style<'a> {
    /// `cells` are those that hold productions.
    pub fn new(frame: &'a Frame, context: &'a Context, cells: &[&'a Cell]) -> Self {
        let is_bare_bar = |word: &Word| word.name == "|" && word.form == Form::Bare;
        let bar_is_terminal = frame.columns.iter().any(is_bare_bar);
        let right_sides = BodyReader { frame, context, brackets: None, bar_is_terminal };
        let has_arrows_without_head = cells
            .iter()
            .any(|cell| line::arrow(&cell.text).is_some_and(|arrow| arrow != cell.text));
        let mut style = Self { frame, context, arrow: None, has_arrows_without_head, right_sides };
        style.arrow = style.usual_arrow(cells);
        style.right_sides.brackets =
            BRACKETS.into_iter().find(|&pair| style.encloses_all(pair, cells));
        style
    }

    fn usual_arrow(&self, cells: &[&'a Cell]) -> Option<&'a str> {
        let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
        for cell in cells {
            if let Some(rule) = Rule::read(&cell.text)
                && self.is_row_of(cell, rule.head)
            {
                *uses.entry(rule.arrow).or_default() += 1;
            }
        }
        uses.into_iter().find(|&(_, count)| count * 2 > cells.len()).map(|(arrow, _)| arrow)
    }

    /// A production that starts with the terminal `(` stands under `(`. So brackets that open
    /// cells of other columns too are no terminals.
    fn encloses_all(&self, (open, close): (char, char), cells: &[&Cell]) -> bool {
        let is_enclosed = |cell: &&Cell| {
            let right_side =
                self.rule(&cell.text).map_or(cell.text.as_str(), |rule| rule.right_side);
            right_side.starts_with(open) && right_side.ends_with(close)
        };
        let is_elsewhere = |cell: &&Cell| self.frame.columns[cell.column].name != open.to_string();
        cells.iter().all(is_enclosed) && cells.iter().any(is_elsewhere)
    }

    fn is_row_of(&self, cell: &Cell, head: &str) -> bool {
        let row = &self.frame.rows[cell.row].name;
        let (symbols, context) = (&self.frame.symbols, self.context);
        head == row
            || symbols.nonterminal(head) == Some(row)
            || (context.is_nonterminal(row)
                && context.nonterminal(head) == context.nonterminal(row))
    }

    /// The rule that `text` is, if its head is a non-terminal. Where the arrow is `=`, the `>` of
    /// `A=>b` is a terminal.
    fn rule<'t>(&self, text: &'t str) -> Option<Rule<'t>> {
        let mut rule = Rule::read(text)?;
        self.frame.symbols.nonterminal(rule.head)?;
        if let Some(usual) = self.arrow
            && rule.arrow != "->"
            && rule.arrow.starts_with(usual)
        {
            let arrow_start = text.find(rule.arrow)?;
            rule.arrow = &rule.arrow[..usual.len()];
            rule.right_side = text[arrow_start + usual.len()..].trim();
        }
        Some(rule)
    }

    /// The `:` in the right side `Key : Value` is none.
    fn is_surely_arrow(&self, rule: &Rule) -> bool {
        self.arrow == Some(rule.arrow)
            || (rule.has_plain_arrow() && !self.frame.symbols.knows(rule.arrow))
    }

    /// A production mostly fills several cells of its row, and is read only once.
    pub fn read_all(&self, cells: &[&Cell]) -> Vec<Reading> {
        let mut known: FxHashMap<(usize, &str), Reading> = FxHashMap::default();
        let mut readings = Vec::new();
        for cell in cells {
            let first = known.entry((cell.row, &cell.text)).or_insert_with(|| self.read(cell));
            let mut reading = Reading { column: cell.column, span: cell.span, ..first.clone() };
            for word in reading.bodies.iter_mut().flatten() {
                word.span = cell.span;
            }
            readings.push(reading);
        }
        readings
    }

    pub fn read(&self, cell: &Cell) -> Reading {
        let Cell { row, column, span, .. } = *cell;
        let mut reading = Reading { row, column, span, bodies: Vec::new(), flaw: None };
        let whole = self.without_wrapping(&cell.text);
        let mut has_head = false;
        for text in self.productions(&whole) {
            let right_side = match self.rule(text) {
                Some(rule) if self.is_row_of(cell, rule.head) => {
                    has_head = true;
                    rule.right_side
                }
                Some(rule) if self.is_surely_arrow(&rule) => {
                    let (head, row) = (shorten(rule.head), &self.frame.rows[row].name);
                    let reason = format!("this is a production of {head}, in the row of {row}");
                    reading.flaw = Some(Flaw::OtherRow(reason));
                    return reading;
                }
                _ => self.without_lead(text),
            };
            reading.bodies.extend(self.right_sides.bodies(right_side, cell));
        }
        if let Some(word) = reading.bodies.iter().flatten().find(|word| !self.is_symbol(word)) {
            reading.flaw = Some(Flaw::UnknownSymbol { name: word.name.clone(), has_head });
        }
        reading
    }

    /// The cell without what is around all of it: brackets or quotes around `A -> α`, or what a
    /// spreadsheet left of an apostrophe.
    fn without_wrapping(&self, text: &str) -> String {
        for (open, close) in BRACKETS {
            if let Some(inner) = text.strip_prefix(open).and_then(|rest| rest.strip_suffix(close)) {
                let inner =
                    markup::unquoted(inner.trim()).unwrap_or_else(|| inner.trim().to_owned());
                if self.rule(&inner).is_some_and(|rule| rule.has_plain_arrow()) {
                    return inner;
                }
            }
        }
        if let Some(restored) = markup::with_lost_apostrophe(text)
            && let Some((length, name)) = quoted(&restored, true)
            && self.frame.symbols.is_terminal(&name)
            && !self.frame.symbols.knows(&restored[1..length])
        {
            return restored;
        }
        match quoted(text, true) {
            Some((_, name)) if self.frame.symbols.knows(&name) => text.to_owned(),
            _ => markup::without_formula_guard(text).to_owned(),
        }
    }

    /// The parts of a conflict that is written `A -> α, A -> β`, or on two lines.
    fn productions<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let mut productions = Vec::new();
        let mut start = 0;
        for (at, mark) in text.match_indices([',', '/', ';', '|', '\n']) {
            let starts_again = self.rule(text[at + 1..].trim_start()).is_some_and(|rule| {
                !self.frame.symbols.knows(rule.arrow)
                    || (mark == "\n" && self.arrow == Some(rule.arrow))
            });
            if starts_again {
                productions.push(text[start..at].trim());
                start = at + 1;
            }
        }
        productions.push(text[start..].trim());
        productions
    }

    /// A right side without the number or the arrow before it, as in `(2) a B` and `-> a B`.
    fn without_lead<'t>(&self, text: &'t str) -> &'t str {
        let (label, rest) = text.split_at(line::label_length(text));
        let digits = label.trim_matches(|c: char| !c.is_ascii_digit());
        let is_label = !digits.is_empty()
            && !rest.is_empty()
            && !self.frame.symbols.knows(digits)
            && !self.frame.symbols.knows(label.trim_end_matches([' ', ':', '.', ')']));
        let text = if is_label { rest } else { text };
        match line::arrow(text) {
            Some(arrow) if arrow == text && !self.has_arrows_without_head => text,
            Some(arrow) if line::is_plainly_arrow(arrow) && !self.frame.symbols.knows(arrow) => {
                text[arrow.len()..].trim_start()
            }
            _ => text,
        }
    }

    fn is_symbol(&self, word: &Word) -> bool {
        let in_grammar =
            self.context.vocabulary.and_then(|known| known.symbol(&word.name, word.form));
        self.frame.symbols.knows(&word.name) || in_grammar.is_some()
    }
}
