//! A diagnostic as editors, Make and people read it: as text, or as a line of JSON.

use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::diagnostic::{Diagnostic, Excerpt, Position, Severity, is_hidden, readable, visible};

/// The styles of a terminal.
const BOLD: &str = "1";
const BOLD_RED: &str = "1;31";
const BOLD_GREEN: &str = "1;32";
const BOLD_YELLOW: &str = "1;33";
const BOLD_CYAN: &str = "1;36";

/// All the lines of `diagnostic`. `program` stands in for a file where there is none.
pub fn render(diagnostic: &Diagnostic, program: &str, colour: bool) -> String {
    let style = match diagnostic.severity {
        Severity::Error => BOLD_RED,
        Severity::Warning => BOLD_YELLOW,
        Severity::Note => BOLD_CYAN,
    };
    let mut place = visible(diagnostic.file.as_deref().unwrap_or(program)).into_owned();
    if let Some(position) = diagnostic.position {
        place += &format!(":{position}");
    }
    let place = paint(&place, BOLD, colour);
    let label = paint(diagnostic.severity.label(), style, colour);
    let mut text = format!("{place}: {label}: {}\n", visible(&diagnostic.message));

    if let Some(excerpt) = &diagnostic.excerpt {
        text += &underlined(excerpt, "^", style, colour);
    }
    if let Some(preview) = &diagnostic.preview {
        let (title, mark, style) = if preview.is_deletion {
            (format!("to delete in line {}:", preview.line), "-", BOLD_RED)
        } else {
            (format!("line {}, repaired:", preview.line), "+", BOLD_GREEN)
        };
        text += &format!("  {title}\n{}", underlined(&preview.excerpt, mark, style, colour));
    }
    for detail in &diagnostic.details {
        text += &format!("  {}\n", visible(detail));
    }
    text
}

/// The excerpt's line, and a line with `mark` under its marked part.
fn underlined(excerpt: &Excerpt, mark: &str, style: &str, colour: bool) -> String {
    let shown = |part: &[u8]| visible(&readable(part).replace('\t', "    ")).into_owned();
    let (before, marked, after) =
        (shown(&excerpt.before), shown(&excerpt.marked), shown(&excerpt.after));
    let marks = paint(&mark.repeat(marked.width().max(1)), style, colour);
    format!("    {before}{marked}{after}\n    {}{marks}\n", " ".repeat(before.width()))
}

fn paint(text: &str, style: &str, colour: bool) -> String {
    if colour { format!("\x1b[{style}m{text}\x1b[0m") } else { text.to_owned() }
}

/// One line of JSON. The details are further lines of its message.
pub fn json(diagnostic: &Diagnostic) -> String {
    let mut message = diagnostic.message.clone();
    for detail in &diagnostic.details {
        message += &format!("\n{detail}");
    }
    let mut edits = Vec::new();
    for edit in &diagnostic.edits {
        let mut object = json!({});
        add_range(&mut object, Some(edit.start), Some(edit.end));
        object["text"] = json!(edit.text);
        edits.push(object);
    }
    let mut object = json!({ "severity": diagnostic.severity.label(), "file": diagnostic.file });
    add_range(&mut object, diagnostic.position, diagnostic.end);
    object["message"] = json!(message);
    object["edits"] = json!(edits);

    // JSON lets a string hold characters that would upset a terminal, or part lines for some readers.
    let mut line = String::new();
    for character in object.to_string().chars() {
        if is_hidden(character) {
            line += &format!("\\u{:04x}", u32::from(character));
        } else {
            line.push(character);
        }
    }
    line + "\n"
}

fn add_range(object: &mut Value, start: Option<Position>, end: Option<Position>) {
    object["line"] = json!(start.map(|start| start.line));
    object["column"] = json!(start.map(|start| start.column));
    object["end_line"] = json!(end.map(|end| end.line));
    object["end_column"] = json!(end.map(|end| end.column));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::{Remark, Span};
    use crate::input::Text;

    #[test]
    fn the_caret_stands_under_the_fault_and_controls_are_escaped() {
        let text = Text::new("f", "one\n\t漢\x1b bad\n");
        let remark = Remark::error(Span::new(10, 13), "no\x07").detail("why");
        assert_eq!(
            render(&text.locate(remark), "lex", false),
            "f:2:5: error: no\\x07\n        漢\\x1B bad\n               ^^^\n  why\n"
        );
    }
}
