//! Takes a grammar's comments and markup out, while keeping track of where each byte was.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::margins;
use super::typography::{self, without_markdown};
use crate::diagnostic::{Remark, Span};
use crate::grammar::spelling::quote;
use crate::notation::quote::quoted_at;
use crate::notation::{directive, line};

/// What lies over a grammar's rules.
#[derive(Clone, Debug, Default)]
pub struct Surface {
    /// Marks that make a comment of a line that starts with them.
    pub line_comments: Vec<&'static str>,
    /// Marks that start a comment after a rule, where words follow them.
    pub trailing_comments: Vec<&'static str>,
    pub block_comments: Vec<(&'static str, &'static str)>,
    /// A row of dashes after a rule starts a comment.
    pub margin_notes: bool,
    /// Every rule starts with this mark.
    pub bullet: Option<char>,
    /// Every rule starts with a label that has a number in it.
    pub labels: bool,
    /// The non-terminals, where they are written as `[S]`.
    pub bracketed_heads: FxHashSet<String>,
    /// `**`, and a backslash before a punctuation mark, are Markdown's.
    pub markdown: bool,
    /// A backslash in quotes starts an escape.
    pub escapes: bool,
}

/// The text with each comment line reduced to `#`, and every other comment to spaces.
pub struct Clean {
    pub text: String,
    /// The places from which the two texts run in step again.
    shifts: Vec<Shift>,
    /// For the first change of each kind that is a guess.
    pub notes: Vec<Remark>,
}

struct Shift {
    clean: usize,
    original: usize,
}

/// How many bytes to take, and what to put in their place.
struct Edit<'a> {
    length: usize,
    replacement: Cow<'a, str>,
    /// What to tell the user, if the edit is a guess.
    note: Option<&'static str>,
}

impl<'a> Edit<'a> {
    fn new(length: usize, replacement: impl Into<Cow<'a, str>>) -> Self {
        Self { length, replacement: replacement.into(), note: None }
    }

    fn noted(self, note: &'static str) -> Self {
        Self { note: Some(note), ..self }
    }
}

impl Clean {
    pub fn new(original: &str, surface: &Surface) -> Self {
        let text = String::with_capacity(original.len());
        let mut clean = Self { text, shifts: Vec::new(), notes: Vec::new() };
        let mut blocks = surface.block_comments.clone();
        let mut at = 0;
        let mut is_line_start = true;
        while let Some(c) = original[at..].chars().next() {
            let rest = &original[at..];
            let whole_line = if is_line_start { whole_line(rest, surface) } else { None };
            let edit = match whole_line {
                Some(edit) => edit,
                // No comment, quote or markup starts with a letter or a digit.
                None if c.is_ascii_alphanumeric() => Edit::new(1, &rest[..1]),
                None => bullet_within_line(rest, surface)
                    .or_else(|| comment(original, at, surface, &mut blocks))
                    .or_else(|| terminal(original, at, surface))
                    .unwrap_or_else(|| character(rest, c, surface)),
            };
            is_line_start = c == '\n' || (is_line_start && edit.replacement.trim().is_empty());
            clean.apply(&edit, at);
            at += edit.length;
        }
        clean
    }

    fn apply(&mut self, edit: &Edit, at: usize) {
        self.text.push_str(&edit.replacement);
        if edit.replacement.len() != edit.length {
            self.shifts.push(Shift { clean: self.text.len(), original: at + edit.length });
        }
        if let Some(message) = edit.note
            && self.notes.iter().all(|note| note.message != message)
        {
            self.notes.push(Remark::note(Span::new(at, at + edit.length), message));
        }
    }

    pub fn original(&self, span: Span) -> Span {
        let original = |offset: usize| {
            let passed = self.shifts.partition_point(|shift| shift.clean <= offset);
            match self.shifts[..passed].last() {
                Some(shift) => shift.original + (offset - shift.clean),
                None => offset,
            }
        };
        Span::new(original(span.start), original(span.end))
    }

    pub fn restore(&self, remark: Remark) -> Remark {
        Remark { span: self.original(remark.span), ..remark }
    }
}

/// `text` with its typography undone, for a name or a cell that has no comments.
pub fn plain_text(text: &str) -> Cow<'_, str> {
    if text.chars().all(|c| c.is_ascii() || c == 'ε') {
        return text.into();
    }
    Clean::new(text, &Surface { escapes: true, ..Surface::default() }).text.into()
}

fn first_line(text: &str) -> &str {
    &text[..text.find('\n').unwrap_or(text.len())]
}

fn whole_line<'a>(rest: &'a str, surface: &Surface) -> Option<Edit<'a>> {
    if directive::starts_one(rest) {
        Some(Edit::new(first_line(rest).len(), first_line(rest)))
    } else if surface.bullet.is_some_and(|bullet| rest.starts_with(bullet)) {
        let length = rest.len() - rest[1..].trim_start_matches(' ').len();
        Some(Edit::new(length, "").noted("the mark before each rule is read as no part of it"))
    } else if line::is_fence(rest)
        || surface.line_comments.iter().any(|mark| rest.starts_with(mark))
    {
        Some(Edit::new(first_line(rest).len(), "#"))
    } else if surface.labels && !rest.starts_with(char::is_whitespace) {
        let edit = Edit::new(margins::label_length(rest)?, "");
        Some(edit.noted("the label before each rule is read as no part of it"))
    } else {
        None
    }
}

/// Where `#` starts every rule, it does so in the middle of a line too.
fn bullet_within_line(rest: &str, surface: &Surface) -> Option<Edit<'static>> {
    let rule =
        rest.strip_prefix('#').filter(|_| surface.bullet == Some('#'))?.trim_start_matches(' ');
    line::is_rule(rule).then(|| Edit::new(rest.len() - rule.len(), "\n"))
}

fn comment(
    text: &str,
    at: usize,
    surface: &Surface,
    blocks: &mut Vec<(&str, &str)>,
) -> Option<Edit<'static>> {
    let rest = &text[at..];
    if let Some(index) = blocks.iter().position(|(open, _)| rest.starts_with(open)) {
        let (open, close) = blocks[index];
        if let Some(inner) = rest[open.len()..].find(close) {
            let comment = &rest[..open.len() + inner + close.len()];
            let edit = Edit::new(comment.len(), blank(comment));
            // Both marks may be terminals, as in `Op -> /* | */`.
            let is_doubtful = !comment.contains('\n') && comment.contains('|');
            return Some(if is_doubtful { edit.noted("this is read as a comment") } else { edit });
        }
        // A search for a closer that fails once fails from every later place too.
        blocks.remove(index);
    }
    // A line of dashes leads to a remark in the margin. An arrow's shaft ends in `>`.
    if rest.starts_with("-----")
        && !text[..at].ends_with(['-', '\n'])
        && surface.margin_notes
        && line::arrow(rest).is_none()
    {
        return Some(
            Edit::new(first_line(rest).len(), "")
                .noted("a row of dashes is read as starting a comment"),
        );
    }
    surface.trailing_comments.iter().find(|mark| line::may_start_comment(text, at, mark))?;
    Some(Edit::new(first_line(rest).len(), ""))
}

/// As many spaces as `text` has bytes, with its line ends kept.
fn blank(text: &str) -> String {
    text.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect()
}

/// What is quoted stays as it is, but curly marks become straight ones.
fn terminal<'a>(text: &'a str, at: usize, surface: &Surface) -> Option<Edit<'a>> {
    let (length, content) = quoted_at(text, at, surface.escapes)?;
    let written = &text[at..at + length];
    let is_straight = written.starts_with(['\'', '"']);
    Some(if is_straight && surface.markdown {
        Edit::new(length, without_markdown(written))
    } else if is_straight {
        Edit::new(length, written)
    } else if written.starts_with('`') && line::is_rule(&content) {
        // Markdown's backticks hold a whole rule more often than a terminal with an arrow in it.
        Edit::new(length, format!(" {content} "))
    } else {
        Edit::new(length, quote(&content, '"'))
    })
}

/// The character `c` that `rest` starts with, or the markup that starts with it.
fn character<'a>(rest: &'a str, c: char, surface: &Surface) -> Edit<'a> {
    if let Some((length, plain)) = typography::pasted(rest) {
        return Edit::new(length, plain);
    }
    if let Some(head) = bracketed_name(rest).filter(|name| surface.bracketed_heads.contains(*name))
    {
        return Edit::new(head.len(), head.replace(['[', ']'], " "))
            .noted("square brackets are read as marking the non-terminals");
    }
    if surface.markdown {
        let bold = if rest.starts_with("**") { Some(("**".len(), "")) } else { None };
        if let Some((length, plain)) = bold.or_else(|| typography::markdown_escape(rest)) {
            return Edit::new(length, plain).noted("Markdown's bold and escapes are undone");
        }
    }
    if let Some(plain) = typography::plain_character(c) {
        return Edit::new(c.len_utf8(), plain);
    }
    match typography::narrow(c) {
        Some(narrow) => Edit::new(c.len_utf8(), narrow.to_string())
            .noted("full-width characters are read as plain ones; quote one to keep it"),
        None => Edit::new(c.len_utf8(), &rest[..c.len_utf8()]),
    }
}

/// The `[name]` that `text` starts with.
pub fn bracketed_name(text: &str) -> Option<&str> {
    let inner = text.strip_prefix('[').filter(|inner| inner.starts_with(char::is_alphabetic))?;
    let length = line::name_length(inner, &['-']);
    inner[length..].starts_with(']').then(|| &text[..length + "[]".len()])
}
