//! Finds the answers in a file of sets. Each line is one of these:
//!
//! | a line of | such as | is read by |
//! | --- | --- | --- |
//! | a table | `S,a b,$` under `NT,FIRST,FOLLOW` | `sheet` and `sheet_rows` |
//! | equations | `FIRST(S) = {a, b}` | `equation` |
//! | a list | `S: a b` under `FIRST sets` | `entry` and `list` |
//! | a program's dictionary | `{'S': {'a', 'b'}}` | `dictionary` |
//! | the line above | `= {a, b}` | `continuation` |
//! | prose | a heading, a rule, a sentence | `prose` |
//!
//! Prose is passed over with a note, and only if it cannot be an answer. Anything else is an error.

mod answer;
mod continuation;
mod dictionary;
mod entry;
mod equation;
mod list;
mod prose;
mod sheet;
mod sheet_rows;

pub use answer::Answer;

use crate::diagnostic::{Remark, Span};
use crate::notation::line;
use crate::stored::vocabulary::Vocabulary;
use crate::stored::words::SetKind;
use crate::stored::{grid, markup, passed_over};
use dictionary::Dictionary;
use entry::Entry;
use list::List;
use prose::Heading;

/// `file_kinds` are the kinds that the file's name speaks of.
pub fn read(
    text: &str,
    file_kinds: &[SetKind],
    vocabulary: &Vocabulary,
    notes: &mut Vec<Remark>,
) -> Result<Vec<Answer>, Remark> {
    grid::refuse_latex(text)?;
    let lines: Vec<Span> = line::lines(text).collect();
    let mut reader = Reader {
        text,
        vocabulary,
        answers: Vec::new(),
        finished_lists: Vec::new(),
        list: List::default(),
        prose: Vec::new(),
        is_in_list: false,
        passed: Vec::new(),
    };
    let mut at = 0;
    while at < lines.len() {
        at += reader.read_some(&lines[at..], notes)?;
    }
    reader.finish(file_kinds, notes)
}

/// A spreadsheet saves an empty row as `,,,`.
fn is_empty_row(line: &str) -> bool {
    line.len() > 1 && [',', ';'].into_iter().any(|mark| line.chars().all(|c| c == mark))
}

/// A line that is no answer, if it passes its check.
struct Prose {
    line: Span,
    /// It stands right above or below an entry, where another entry could.
    touches_list: bool,
}

struct Reader<'a> {
    text: &'a str,
    vocabulary: &'a Vocabulary<'a>,
    /// Those of tables and equations.
    answers: Vec<Answer>,
    finished_lists: Vec<List>,
    /// The entries under the last heading.
    list: List,
    prose: Vec<Prose>,
    /// The last line that was not blank is an entry, or a heading that names a set.
    is_in_list: bool,
    passed: Vec<Span>,
}

impl Reader<'_> {
    /// Reads what starts at the first of `lines`, and returns how many lines that takes.
    fn read_some(&mut self, lines: &[Span], notes: &mut Vec<Remark>) -> Result<usize, Remark> {
        let (text, vocabulary, first) = (self.text, self.vocabulary, lines[0]);
        if first.start == first.end {
            return Ok(1);
        }
        if let Some(sheet) = sheet::read(text, lines, self.list.only_kind(), vocabulary, notes)? {
            if sheet.answers.is_empty() {
                self.passed.extend(&lines[..sheet.lines]);
            }
            self.answers.extend(sheet.answers);
            return Ok(sheet.lines);
        }
        let line = markup::plain(first.of(text));
        if line.is_empty() || markup::is_decoration(&line) || is_empty_row(&line) {
            return Ok(1);
        }
        if prose::is_comment(&line) {
            self.read_heading(&line);
            self.passed.push(first);
            return Ok(1);
        }
        let is_equation = equation::starts_one(&line, vocabulary);
        if let Some(dictionary) = Dictionary::read(&line, first, vocabulary) {
            self.read_dictionary(dictionary);
            return Ok(1);
        }
        if !is_equation && Entry::read(&line, first, vocabulary).is_none() {
            let names_set = self.read_heading(&line);
            if !names_set || prose::names_symbols(&line, vocabulary) {
                self.prose.push(Prose { line: first, touches_list: self.is_in_list });
            }
            // It may be a heading in words that are not known here, so the one above holds no longer.
            if self.list.only_kind().is_some() && !self.list.entries.is_empty() {
                self.finished_lists.push(std::mem::take(&mut self.list));
            }
            self.is_in_list = names_set;
            return Ok(1);
        }
        if !is_equation && let Some(above) = self.prose.last_mut() {
            above.touches_list |=
                text[above.line.end..].trim_start().len() == text.len() - first.start;
        }
        self.is_in_list = !is_equation;
        let (whole, count) = continuation::joined(text, lines, vocabulary);
        let span = Span::new(first.start, lines[count - 1].end);
        if is_equation {
            equation::read(&whole, span, vocabulary, &mut self.answers)?;
        } else {
            self.list.entries.extend(Entry::read(&whole, span, vocabulary));
        }
        Ok(count)
    }

    fn read_dictionary(&mut self, dictionary: Dictionary) {
        self.read_heading(&dictionary.label);
        self.list.entries.extend(dictionary.entries);
    }

    /// Starts a new list if `line` is a heading. Returns whether it is one that names a set.
    fn read_heading(&mut self, line: &str) -> bool {
        let Some(heading) = Heading::read(line) else { return false };
        let names_set = !heading.kinds.is_empty();
        // Right under `FIRST sets`, the heading `Non-terminals:` changes nothing.
        let is_subheading = !names_set && !heading.is_other_work && self.list.entries.is_empty();
        if !is_subheading || line.starts_with('#') || self.list.heading.is_other_work {
            let next = List { heading, entries: Vec::new() };
            self.finished_lists.push(std::mem::replace(&mut self.list, next));
        }
        names_set
    }

    fn finish(
        mut self,
        file_kinds: &[SetKind],
        notes: &mut Vec<Remark>,
    ) -> Result<Vec<Answer>, Remark> {
        let has_labelled = !self.answers.is_empty();
        for &Prose { line: span, touches_list } in &self.prose {
            let line = markup::plain(span.of(self.text));
            prose::check(&line, touches_list, self.vocabulary)
                .map_err(|why| Remark::error(span, why))?;
            self.passed.push(span);
        }
        self.finished_lists.push(self.list);
        let has_headings = self.finished_lists.iter().any(|list| !list.heading.kinds.is_empty());
        for (number, mut list) in self.finished_lists.into_iter().enumerate() {
            self.passed.extend(list.take_rules(has_labelled, self.vocabulary)?);
            let file_kinds = if has_headings { &[] } else { file_kinds };
            self.answers.extend(list.answers(number, file_kinds, self.vocabulary)?);
        }
        self.passed.retain(|line| line.start < line.end);
        self.passed.sort();
        notes.extend(passed_over::notes(self.text, &self.passed, "answer"));
        self.answers.sort_by_key(|answer| answer.span);
        Ok(self.answers)
    }
}
