//! The entries under one heading. They are read together, since one alone does not show whether
//! the `=` in `Relop = <` is a member, or whether `S -> a` is a rule or a set.

use super::answer::Answer;
use super::entry::{DOUBTFUL_DASH, Entry, starts_with_doubtful_dash};
use super::prose::Heading;
use crate::diagnostic::{Remark, Span};
use crate::grammar::Form;
use crate::marking::reference::{after_sign, references, sign};
use crate::notation::line::is_plainly_arrow;
use crate::stored::grid::delimited;
use crate::stored::vocabulary::Vocabulary;
use crate::stored::words::{self, SetKind};

/// What may stand between the sets of a line that has several.
const BETWEEN_SETS: [&str; 6] = [":", "|", "\t", ";", ",", "  "];

#[derive(Default)]
pub struct List {
    pub heading: Heading,
    pub entries: Vec<Entry>,
}

/// An entry, and what follows its subject taken apart.
struct Parted<'a> {
    entry: &'a Entry,
    separator: &'a str,
    value: &'a str,
}

impl List {
    pub fn only_kind(&self) -> Option<SetKind> {
        match self.heading.kinds[..] {
            [only] => Some(only),
            _ => None,
        }
    }

    /// Takes out the entries that are rules or other work, and returns their places.
    /// `has_labelled` says whether the file has answers that are no entries.
    pub fn take_rules(
        &mut self,
        has_labelled: bool,
        vocabulary: &Vocabulary,
    ) -> Result<Vec<Span>, Remark> {
        let is_under_set = !self.heading.kinds.is_empty();
        let mut is_rule = Vec::new();
        let same_sign =
            |a: &Entry, b: &Entry| sign(a.rest.trim_start()) == sign(b.rest.trim_start());
        for block in self.entries.chunk_by(same_sign) {
            let own = block.iter().take_while(|entry| is_own_rule(entry, vocabulary)).count();
            let plainly_rules =
                block.iter().filter(|entry| is_plainly_rule(entry, vocabulary)).count();
            let has_arrows = sign(block[0].rest.trim_start()).is_some_and(is_plainly_arrow);
            let are_own_rules = own == block.len() && (plainly_rules > 0 || has_labelled);
            let are_rules = (has_arrows || !is_under_set) && plainly_rules * 2 > block.len();
            if are_rules && !are_own_rules && is_under_set {
                let message = "these lines may be rules or sets; write a set as FIRST(X) = {a, b}";
                return Err(Remark::error(block[0].span, message));
            }
            is_rule.extend(block.iter().map(|entry| {
                let is_other_work =
                    self.heading.is_other_work && entry.labelled_values().is_empty();
                are_own_rules || are_rules || is_other_work
            }));
        }
        let mut rules = Vec::new();
        for (entry, is_rule) in std::mem::take(&mut self.entries).into_iter().zip(is_rule) {
            if is_rule {
                rules.push(entry.span);
            } else {
                self.entries.push(entry);
            }
        }
        Ok(rules)
    }

    /// The answers of the list with this `number`.
    pub fn answers(
        &self,
        number: usize,
        file_kinds: &[SetKind],
        vocabulary: &Vocabulary,
    ) -> Result<Vec<Answer>, Remark> {
        let mut answers = Vec::new();
        let mut unlabelled = Vec::new();
        for entry in &self.entries {
            let values = entry.labelled_values();
            if values.is_empty() {
                unlabelled.push(entry);
            }
            for (kind, value) in values {
                answers.push(Answer::new(kind, &entry.subject, value, entry.span));
            }
        }
        let parted = part(&unlabelled, vocabulary)?;
        if let Some(several) = self.several_sets(&parted, file_kinds, vocabulary)? {
            answers.extend(several);
            return Ok(answers);
        }
        let kind = match (&self.heading.kinds[..], file_kinds) {
            (&[only], _) | (_, &[only]) => Some(only),
            _ => None,
        };
        for Parted { entry, separator, value } in parted {
            // A spreadsheet pads short rows with empty cells.
            let value = if [",", ";", "|"].contains(&separator) {
                value.trim_end_matches(separator)
            } else {
                value
            };
            let mut answer = Answer::new(SetKind::First, &entry.subject, value, entry.span);
            answer.kind = kind;
            answer.list = Some(number);
            answers.push(answer);
        }
        Ok(answers)
    }

    /// The answers, if every entry has several sets, as `S {a} {$}` and `S : a : $` have.
    fn several_sets(
        &self,
        parted: &[Parted],
        file_kinds: &[SetKind],
        vocabulary: &Vocabulary,
    ) -> Result<Option<Vec<Answer>>, Remark> {
        if self.only_kind().is_some() || parted.is_empty() {
            return Ok(None);
        }
        let is_headed = !self.heading.kinds.is_empty();
        let kinds =
            if is_headed { &self.heading.kinds[..] } else { &[SetKind::First, SetKind::Follow] };
        let split_all = |split: &dyn Fn(&Parted) -> Vec<String>| -> Option<Vec<Vec<String>>> {
            parted
                .iter()
                .map(|line| Some(split(line)).filter(|sets| sets.len() == kinds.len()))
                .collect()
        };
        let has_end = |lines: &[Vec<String>], column: usize| {
            let is_end = |word: &str| {
                word == "$" || (words::may_be_end(word) && !vocabulary.symbols.knows(word))
            };
            lines
                .iter()
                .any(|sets| sets[column].split([' ', ',', '{', '}', '[', ']', '\'']).any(is_end))
        };

        let mut lines = split_all(&|line| between_brackets(line.value));
        for mark in BETWEEN_SETS {
            if lines.is_some() {
                break;
            }
            // Any other mark may as well stand between the members of one set.
            let is_sure = is_headed || (mark == ":" && !vocabulary.symbols.is_terminal(":"));
            lines = split_all(&|line| between_marks(line, mark, vocabulary))
                .filter(|lines| is_sure || (file_kinds.len() != 1 && has_end(lines, 1)));
        }
        let Some(lines) = lines else { return Ok(None) };
        if !is_headed && has_end(&lines, 0) && !has_end(&lines, 1) {
            let message = "nothing says which of these sets is FIRST and which FOLLOW; put a heading above them";
            return Err(Remark::error(parted[0].entry.span, message));
        }
        let mut answers = Vec::new();
        for (Parted { entry, .. }, sets) in parted.iter().zip(lines) {
            for (&kind, value) in kinds.iter().zip(sets) {
                answers.push(Answer::new(kind, &entry.subject, &value, entry.span));
            }
        }
        Ok(Some(answers))
    }
}

fn is_own_rule(entry: &Entry, vocabulary: &Vocabulary) -> bool {
    let (Some(head), Some(right_side)) =
        (vocabulary.nonterminal(&entry.subject), after_sign(&entry.rest))
    else {
        return false;
    };
    let unterminated = right_side.trim_end_matches([';', '.']);
    vocabulary.are_productions(head, right_side) || vocabulary.are_productions(head, unterminated)
}

/// A set has no non-terminal and no alternatives.
fn is_plainly_rule(entry: &Entry, vocabulary: &Vocabulary) -> bool {
    let Some(right_side) = after_sign(&entry.rest) else { return false };
    if references(right_side).next().is_some() {
        return false;
    }
    vocabulary.symbols.cut(right_side, entry.span).iter().any(|word| {
        let is_bar = word.name == "|" && !vocabulary.symbols.is_terminal("|");
        let is_nonterminal = vocabulary
            .symbol(&word.name, word.form)
            .is_some_and(|symbol| symbol.nonterminal().is_some());
        word.form == Form::Bare && (is_bar || is_nonterminal)
    })
}

/// Takes each entry's separator off. One that may be a terminal is a separator if all have one.
fn part<'a>(entries: &[&'a Entry], vocabulary: &Vocabulary) -> Result<Vec<Parted<'a>>, Remark> {
    if let Some(first) = entries.first()
        && entries.iter().all(|entry| starts_with_doubtful_dash(&entry.rest, vocabulary))
    {
        return Err(Remark::error(first.span, DOUBTFUL_DASH));
    }
    let has_sign = |entry: &&&Entry| leading_mark(entry).is_some();
    let with_sign = entries.iter().filter(has_sign).count();
    let mut parted = Vec::new();
    for &entry in entries {
        let rest = entry.rest.trim_start();
        let white_space = &entry.rest[..entry.rest.len() - rest.len()];
        let Some(mark) = leading_mark(entry) else {
            let separator = if white_space.contains('\t') { "\t" } else { " " };
            parted.push(Parted { entry, separator, value: rest });
            continue;
        };
        let value = rest[mark.len()..].trim_start_matches(' ');
        let first_word = rest.split(char::is_whitespace).next().unwrap_or(rest);
        let may_be_member = !white_space.is_empty() && vocabulary.symbols.is_terminal(first_word);
        let is_before_set = value.starts_with('{') && !vocabulary.symbols.is_terminal("{");
        let is_separator = if !may_be_member || is_before_set {
            true
        } else if first_word != mark || value.trim().is_empty() {
            false
        } else if entries.len() == 1 {
            white_space != "\t" && (mark == ":" || value.contains([',', '{']))
        } else if with_sign * 2 > entries.len() && with_sign < entries.len() && white_space != "\t"
        {
            let message = format!(
                "this {mark} may be a member or not; put one after every name, or braces around each set"
            );
            return Err(Remark::error(entry.span, message));
        } else {
            entries.len() == with_sign
                && leading_mark(entries[0]) == leading_mark(entries[entries.len() - 1])
        };
        parted.push(if is_separator {
            Parted { entry, separator: mark, value: value.trim_start_matches('\t') }
        } else {
            Parted { entry, separator: white_space, value: rest }
        });
    }
    Ok(parted)
}

/// The sign after an entry's subject, or the comma, semicolon or bar in its place.
fn leading_mark(entry: &Entry) -> Option<&str> {
    if entry.rest.starts_with([',', ';']) {
        return Some(&entry.rest[..1]);
    }
    let rest = entry.rest.trim_start();
    sign(rest).or(rest.starts_with('|').then_some("|"))
}

/// The sets of `{a} {b}` or `[a], [b]`, after any answer to "is it nullable?".
fn between_brackets(mut value: &str) -> Vec<String> {
    let mut sets = Vec::new();
    if let Some((word, rest)) = value.split_once(char::is_whitespace)
        && words::yes_or_no(word).is_some()
        && rest.trim_start().starts_with('{')
    {
        sets.push(word.to_owned());
        value = rest.trim_start();
    }
    let (open, close) = if value.starts_with('[') { ('[', ']') } else { ('{', '}') };
    let mut start = 0;
    for (at, _) in value.match_indices(close) {
        let next = value[at + 1..].trim_start_matches([' ', '\t', '\n', ',', ';', ':']);
        if next.starts_with(open) && value[start..].starts_with(open) {
            sets.push(value[start..=at].to_owned());
            start = value.len() - next.len();
        }
    }
    sets.push(value[start..].to_owned());
    sets
}

/// The sets that `mark` stands between.
fn between_marks(line: &Parted, mark: &str, vocabulary: &Vocabulary) -> Vec<String> {
    // A list with bars between its sets may have one at its end too.
    let value = if line.separator == "|" { line.value.trim_end_matches('|') } else { line.value };
    let may_be_member = mark == "," || vocabulary.symbols.is_terminal(mark);
    match mark {
        _ if may_be_member && line.separator != mark => Vec::new(),
        "," | ";" => {
            let delimiter = if mark == "," { ',' } else { ';' };
            let row = delimited::rows(value, 0, delimiter).next().unwrap_or_default();
            row.into_iter().map(|field| field.text).collect()
        }
        ":" | "|" => {
            let words: Vec<&str> = value.split_whitespace().collect();
            words.split(|word| *word == mark).map(|set| set.join(" ")).collect()
        }
        _ => value
            .split(mark)
            .map(str::trim)
            .filter(|set| !set.is_empty())
            .map(str::to_owned)
            .collect(),
    }
}
