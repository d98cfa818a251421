//! Turns a repair of the tokens into edits of the text. Comments and layout stay as they are.

use bstr::ByteSlice;

use super::spacing::{is_opening_mark, looks_better_apart, may_merge};
use crate::diagnostic::{Excerpt, Position, Preview, TextEdit};
use crate::grammar::Grammar;
use crate::parser::{Placement, Repair};
use crate::tokens::{Queue, Side};

/// A repair, in characters.
#[derive(Default)]
pub struct Mending {
    /// In the order of the text.
    pub edits: Vec<TextEdit>,
    pub preview: Option<Preview>,
}

/// Why a repair cannot be carried out in the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Obstacle {
    /// The parser found none.
    NoRepair,
    /// It inserts a terminal with many lexemes, such as a name or a number.
    MadeUp,
    /// It changes the indentation or the lines, which layout tokens stand for.
    Layout,
    /// It drops a lexical error that was meant to say something, such as an open string.
    LosesText,
}

pub fn mend(grammar: &Grammar, repair: &Repair, queue: &mut Queue) -> Result<Mending, Obstacle> {
    let text = inserted_text(grammar, repair)?;
    if repair.loses_text {
        return Err(Obstacle::LosesText);
    }
    for token in &repair.deleted {
        if token.lexeme.is_empty() || token.terminal.is_some_and(|own| grammar.is_layout(own)) {
            return Err(Obstacle::Layout);
        }
    }
    Ok(match &repair.deleted[..] {
        [] if text.is_empty() => Mending::default(),
        [] => insertion(&text, repair, queue),
        _ => replacement(&text, repair, queue),
    })
}

fn inserted_text(grammar: &Grammar, repair: &Repair) -> Result<String, Obstacle> {
    let mut text = String::new();
    for &terminal in &repair.edit.insert {
        if grammar.is_layout(terminal) {
            // An open bracket hides the layout of the lines after it. Once it is closed, the scanner
            // makes their layout tokens by itself.
            let previous = repair.previous.as_ref().and_then(|token| token.terminal);
            if is_at_line_break(repair) && !previous.is_some_and(|own| grammar.is_layout(own)) {
                continue;
            }
            return Err(Obstacle::Layout);
        }
        let keyword = grammar.keyword(terminal).ok_or(Obstacle::MadeUp)?;
        if looks_better_apart(text.as_bytes(), keyword.as_bytes()) {
            text.push(' ');
        }
        text += keyword;
    }
    if !grammar.directives.ignore_case {
        return Ok(text);
    }
    let misspelt = if repair.is_misspelling { repair.deleted.first() } else { None };
    Ok(match misspelt.or(repair.keyword_sample.as_ref()) {
        Some(sample) if sample.lexeme.iter().any(u8::is_ascii_lowercase) => {
            text.to_ascii_lowercase()
        }
        Some(_) => text.to_ascii_uppercase(),
        None => text,
    })
}

fn is_at_line_break(repair: &Repair) -> bool {
    match (&repair.previous, &repair.next) {
        (Some(previous), Some(next)) => previous.end().line < next.position.line,
        _ => true,
    }
}

fn insertion(text: &str, repair: &Repair, queue: &mut Queue) -> Mending {
    let at = repair.edit.at;
    let Some(previous) = &repair.previous else { return before_next(text, repair, queue) };
    let hugs_next = is_opening_mark(text.as_bytes()) && !is_at_line_break(repair);
    if repair.placement == Placement::NextLine || hugs_next {
        return before_next(text, repair, queue);
    }

    let line = queue.excerpt(at - 1, Side::After);
    // A comment at the end of the line belongs to that line, so no new one can come before it.
    if let Placement::OwnLine { indentation } = repair.placement
        && let Some(line) = &line
        && line.after.trim_ascii().is_empty()
    {
        let indentation = indentation_like(&line.before, indentation);
        let start = previous.end().after(line.after.trim_end_with(|character| character == '\r'));
        let excerpt =
            Excerpt { before: indentation.clone().into(), marked: text.into(), after: Vec::new() };
        return Mending {
            edits: vec![TextEdit { start, end: start, text: format!("\n{indentation}{text}") }],
            preview: Some(Preview { line: start.line + 1, is_deletion: false, excerpt }),
        };
    }

    let start = previous.end();
    let touching = repair.next.as_ref().filter(|next| next.position == start);
    let spaced = match touching {
        Some(next) => kept_apart(&previous.lexeme, text, &next.lexeme),
        None if looks_better_apart(&previous.lexeme, text.as_bytes()) => format!(" {text}"),
        // A comment may follow at once.
        None => kept_apart(b"", text, line.as_ref().map_or(&[], |line| &line.after)),
    };
    let edit = TextEdit { start, end: start, text: spaced };
    Mending { preview: line.map(|line| repaired(line, &edit)), edits: vec![edit] }
}

/// An insertion that starts where the next token did.
fn before_next(text: &str, repair: &Repair, queue: &mut Queue) -> Mending {
    let Some(next) = &repair.next else {
        // The input has no token, but may have comments.
        let (start, end) = (Position::START, Position::START);
        return Mending { edits: vec![TextEdit { start, end, text: text.into() }], preview: None };
    };
    let start = next.position;
    let mut spaced = kept_apart(touching_before(repair, start), text, b"");
    if looks_better_apart(text.as_bytes(), &next.lexeme) {
        spaced.push(' ');
    }
    let edit = TextEdit { start, end: start, text: spaced };
    let preview = queue.excerpt(repair.edit.at, Side::At).map(|mut line| {
        line.after = [std::mem::take(&mut line.marked), line.after].concat();
        repaired(line, &edit)
    });
    Mending { edits: vec![edit], preview }
}

/// Puts `text`, which may be empty, in the place of the first token that is deleted, and removes the
/// others.
fn replacement(text: &str, repair: &Repair, queue: &mut Queue) -> Mending {
    let mut edits: Vec<TextEdit> = Vec::new();
    for token in &repair.deleted {
        match edits.last_mut() {
            Some(edit) if is_one_space_at_most(edit.end, token.position) => edit.end = token.end(),
            _ => edits.push(TextEdit {
                start: token.position,
                end: token.end(),
                text: String::new(),
            }),
        }
    }
    let line = queue.excerpt(repair.edit.at, Side::At);
    let edit = &mut edits[0];
    let left = touching_before(repair, edit.start);
    let right = match &repair.next {
        Some(next) if next.position == edit.end => &next.lexeme[..],
        _ => b"",
    };
    edit.text = kept_apart(left, text, right);

    let mut preview = None;
    if !text.is_empty() {
        if repair.deleted.len() == 1 {
            preview = line.map(|line| repaired(line, edit));
        }
    } else if let Some(excerpt) = line {
        let number = edit.start.line;
        if edit.text.is_empty() {
            take_spare_space(edit, &excerpt, repair);
        }
        preview = Some(Preview { line: number, is_deletion: true, excerpt });
    }
    Mending { edits, preview }
}

/// Widens a deletion so that it leaves no empty line, no double space and no changed indentation.
fn take_spare_space(edit: &mut TextEdit, line: &Excerpt, repair: &Repair) {
    let [token] = &repair.deleted[..] else { return };
    let starts_line = line.before.trim_ascii().is_empty();
    let ends_line = line.after.trim_ascii().is_empty() && line.marked == *token.lexeme;
    let is_doubled = repair.previous.as_ref().is_some_and(|own| own.lexeme == token.lexeme);
    if starts_line && ends_line && repair.next.is_some() {
        edit.start.column = 1;
        edit.end = Position { line: edit.end.line + 1, column: 1 };
    } else if starts_line && line.after.starts_with(b" ") {
        edit.end.column += 1;
    } else if !starts_line
        && line.before.ends_with(b" ")
        && (ends_line || is_doubled || line.after.starts_with(b" "))
    {
        edit.start.column -= 1;
    }
}

/// No comment is one character long, so such a gap is white space.
fn is_one_space_at_most(end: Position, start: Position) -> bool {
    end.line == start.line && start.column <= end.column + 1
}

/// The lexeme of the token before the repair, if that ends at `start`.
fn touching_before(repair: &Repair, start: Position) -> &[u8] {
    match &repair.previous {
        Some(previous) if previous.end() == start => &previous.lexeme,
        _ => b"",
    }
}

/// `text`, with the spaces that it needs between `left` and `right`.
fn kept_apart(left: &[u8], text: &str, right: &[u8]) -> String {
    let space = |left: &[u8], right: &[u8]| {
        let is_parted = right.first().is_some_and(u8::is_ascii_whitespace);
        if !is_parted && may_merge(left, right) { " " } else { "" }
    };
    if text.is_empty() {
        return space(left, right).to_owned();
    }
    format!("{}{text}{}", space(left, text.as_bytes()), space(text.as_bytes(), right))
}

/// White space of `width` characters, with tabs where `line` has them. Without a width, that of `line`.
fn indentation_like(line: &[u8], width: Option<usize>) -> String {
    let own = &line[..line.len() - line.trim_ascii_start().len()];
    let filler = if own.ends_with(b"\t") { '\t' } else { ' ' };
    let characters = own.iter().map(|&byte| char::from(byte)).chain(std::iter::repeat(filler));
    characters.take(width.unwrap_or(own.len())).collect()
}

/// `line`, with the text of `edit` in the place of what is marked.
fn repaired(mut line: Excerpt, edit: &TextEdit) -> Preview {
    if edit.text.starts_with(' ') {
        line.before.push(b' ');
    }
    if edit.text.ends_with(' ') {
        line.after.insert(0, b' ');
    }
    line.marked = edit.text.trim().into();
    Preview { line: edit.start.line, is_deletion: false, excerpt: line }
}
