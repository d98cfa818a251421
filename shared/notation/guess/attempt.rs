//! Reads a file's rules in one way. An attempt always gets to the end, so that its result can be
//! compared with others. What is wrong on the way is kept as a fault.

use super::cut::Cutter;
use super::file::File;
use super::habits::Habits;
use super::notes::{Notes, Topic};
use super::outline::Rule;
use super::reading::{Operators, Reading};
use super::{actions, doubts, empty, operators, separators, shorthand};
use crate::diagnostic::Remark;
use crate::grammar::{Form, Word};
use crate::notation::body;
use crate::notation::token::{Kind, Token};
use crate::notation::written::Written;

pub struct Attempt {
    pub reading: Reading,
    /// The tokens of each rule.
    pub bodies: Vec<Vec<Token>>,
    pub written: Written,
    pub notes: Vec<Remark>,
    pub faults: Vec<Remark>,
    /// The number of postfix operators that followed nothing.
    pub stray_operators: usize,
    /// Whether some word was taken for the empty string.
    pub spells_empty: bool,
}

/// Reads the first `rule_count` rules.
pub fn read(file: &File, habits: &Habits, reading: Reading, rule_count: usize) -> Attempt {
    let rules = &file.rules[..rule_count];
    let mut cutter = Cutter {
        file,
        reading,
        has_classes: habits.has_classes,
        notes: Notes::default(),
        faults: Vec::new(),
        has_code: false,
    };
    let mut bodies: Vec<Vec<Token>> = rules.iter().map(|rule| cutter.body(rule)).collect();
    let Cutter { mut notes, mut faults, has_code, .. } = cutter;
    for (rule, body) in rules.iter().zip(&mut bodies) {
        if habits.quoted.is_empty() && !file.is_plain {
            separators::free_bars_between_bars(body, &mut notes);
            separators::free_bar_after_head(body, &rule.start.head, &mut notes);
        }
        operators::assign(body, reading.operators);
        *body = write_out(std::mem::take(body), file, habits, &mut notes);
        if has_code {
            drop_subscripts(body, file, &mut notes);
        }
    }

    let has_commas =
        reading.operators == Operators::All && separators::joins_with_commas(&bodies, file);
    if !has_commas && !file.is_plain {
        separators::drop_joining_mark(&mut bodies, &mut notes);
    }
    let mut written = Written::default();
    let mut strays = Vec::new();
    for (rule, body) in rules.iter().zip(&mut bodies) {
        let is_ebnf = reading.operators == Operators::All || habits.quotes_punctuation;
        faults.extend(doubts::fault(body, &rule.start.head, file, is_ebnf, has_commas));
        if has_commas {
            *body = separators::join_phrases(std::mem::take(body));
        }
        body::free_stray_operators(body, &mut strays);
        doubts::note(body, &rule.start.head, file, habits, reading, &mut notes);
        add_rule(rule, body, &mut written, &mut faults);
    }

    let mut notes = notes.remarks;
    let stray_operators = strays.len();
    notes.extend(strays.into_iter().next());
    let is_declared = |name: &str| file.tokens.contains(name);
    let spells_empty = empty::remove(&mut written, file.epsilon, is_declared, &mut notes);
    Attempt { reading, bodies, written, notes, faults, stray_operators, spells_empty }
}

fn write_out(
    mut tokens: Vec<Token>,
    file: &File,
    habits: &Habits,
    notes: &mut Notes,
) -> Vec<Token> {
    shorthand::make_options_of_braces(&mut tokens, notes);
    let tokens = shorthand::write_out_ranges(tokens, &file.names, notes);
    if !habits.has_optional_suffix {
        return tokens;
    }
    let is_symbol = |stem: &str| file.names.knows(stem) || file.loose_words.contains(stem);
    shorthand::write_out_options(tokens, &file.names, is_symbol, notes)
}

fn drop_subscripts(tokens: &mut [Token], file: &File, notes: &mut Notes) {
    for token in tokens {
        if let Some(stem) =
            token.bare().and_then(|name| actions::without_subscript(name, &file.names))
        {
            let word = Word::new(stem, Form::Bare, token.word.span);
            notes.once(Topic::Subscript, || {
                Remark::note(word.span, format!("{} is read as {stem}", token.word.name))
            });
            token.word = word;
        }
    }
}

/// A rule whose brackets do not match is kept with terminals in their place.
fn add_rule(rule: &Rule, body: &[Token], written: &mut Written, faults: &mut Vec<Remark>) {
    let tree = body::rule(&rule.start.head, body).or_else(|fault| {
        faults.push(fault);
        let mut flat = body.to_vec();
        flat.retain(|token| !token.is_bare("%prec"));
        for token in flat.iter_mut().filter(|token| token.kind != Kind::Bar) {
            token.kind = Kind::Symbol;
        }
        body::rule(&rule.start.head, &flat)
    });
    if let Ok(tree) = tree {
        written.add_rule(tree, rule.start.mark);
    }
    let classes = body.iter().filter(|token| token.kind == Kind::Class);
    written.classes.extend(classes.map(|class| class.word.clone()));
}
