//! Undoes what Markdown, LaTeX, word processors and spreadsheets put around what was typed.

use crate::notation::{plain_text, quoted};

/// What stands for a character that is hard to type, or that has a meaning in Markdown or LaTeX.
const WRITTEN_FOR: [(&str, &str); 23] = [
    ("\\item ", ""),
    ("\\varepsilon", "ε"),
    ("\\epsilon", "ε"),
    ("&epsilon;", "ε"),
    ("\\lambda", "λ"),
    ("\\emptyset", "∅"),
    ("\\rightarrow", "->"),
    ("\\to ", "-> "),
    ("&rarr;", "->"),
    ("\\cup", "∪"),
    ("\\setminus", "∖"),
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&nbsp;", " "),
    ("\\$", "$"),
    ("\\*", "*"),
    ("\\_", "_"),
    ("\\#", "#"),
    ("\\|", "|"),
    ("\\<", "<"),
    ("\\>", ">"),
    ("\\[", "["),
    ("\\]", "]"),
];

/// `text` as it would be typed plainly: ``**FIRST(`E`)** = $\{a, \epsilon\}$`` becomes
/// `FIRST(E) = {a, ε}`. What stands in quotes stays as it is.
pub fn plain(text: &str) -> String {
    if !text.contains(['`', '*', '\\', '&', '$']) && text.chars().all(|c| c.is_ascii() || c == 'ε')
    {
        return text.trim().to_owned();
    }
    let text = without_fonts(without_mathematics(text.trim()));
    // With no `\}`, the backslash in `FIRST(A)\{ε}` takes away.
    let has_escaped_braces = text.contains("\\}");
    let mut plain = String::new();
    // The marks that have been opened and are still to be closed.
    let (mut in_code, mut in_bold) = (false, false);
    let mut rest = text.as_str();
    while let Some(c) = rest.chars().next() {
        let follows_name = plain.ends_with(|c: char| c.is_alphanumeric() || "_'`".contains(c));
        let mut length = c.len_utf8();
        if !follows_name && let Some(quote_length) = straight_quote_length(rest) {
            length = quote_length;
            plain += &rest[..length];
        } else if !in_code && rest.starts_with("`,`") {
            length = "`,`".len();
            plain += "','";
        } else if c == '`' && (in_code || (!follows_name && rest[1..].contains('`'))) {
            in_code = !in_code;
        } else if rest.starts_with("**") && (in_bold || (!follows_name && opens_bold(rest))) {
            length = "**".len();
            in_bold = !in_bold;
        } else if has_escaped_braces && (rest.starts_with("\\{") || rest.starts_with("\\}")) {
            // The backslash goes, and the brace is copied next.
        } else if let Some((written, meant)) = written_for(rest) {
            length = written.len();
            plain += meant;
        } else {
            plain.push(narrow(c));
        }
        rest = &rest[length..];
    }
    plain_text(&plain).trim().to_owned()
}

fn straight_quote_length(text: &str) -> Option<usize> {
    if !text.starts_with(['\'', '"']) {
        return None;
    }
    quoted(text, true).map(|(length, _)| length)
}

fn written_for(text: &str) -> Option<(&'static str, &'static str)> {
    if !text.starts_with(['\\', '&']) {
        return None;
    }
    WRITTEN_FOR.into_iter().find(|(written, _)| text.starts_with(written))
}

/// Tells `**E**` from the operator in `{**, a}` and `** T`.
fn opens_bold(text: &str) -> bool {
    let inner = &text["**".len()..];
    !inner.starts_with([' ', ',', '*']) && inner.contains("**")
}

/// The ASCII character for one of the full-width forms that Chinese and Japanese keyboards type.
fn narrow(c: char) -> char {
    const DISTANCE: u32 = '！' as u32 - '!' as u32;
    match c {
        '！'..='～' => char::from_u32(u32::from(c) - DISTANCE).unwrap_or(c),
        '、' => ',',
        _ => c,
    }
}

/// `text` without the dollars around LaTeX's mathematics. There the end of input is `\$`.
fn without_mathematics(text: &str) -> String {
    let mut dollars = Vec::new();
    for (at, _) in text.match_indices('$') {
        if !text[..at].ends_with('\\') {
            dollars.push(at);
        }
    }
    let is_formula = |pair: &[usize]| {
        let &[open, close] = pair else { return false };
        let inner = &text[open + 1..close];
        let is_whole_text = open == 0 && close + 1 == text.len();
        !inner.is_empty()
            && !inner.starts_with([' ', ',', '}', '\''])
            && (is_whole_text || text.contains('\\'))
    };
    if !dollars.chunks(2).all(is_formula) {
        return text.to_owned();
    }
    let kept = text.char_indices().filter(|(at, _)| dollars.binary_search(at).is_err());
    kept.map(|(_, c)| c).collect()
}

/// `text` with `FIRST` for LaTeX's `\text{FIRST}`.
fn without_fonts(mut text: String) -> String {
    for command in ["\\text{", "\\textbf{", "\\texttt{", "\\mathrm{", "\\mathit{"] {
        let mut parts = text.split(command);
        let mut plain = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            plain += &part.replacen('}', "", 1);
        }
        text = plain;
    }
    text
}

/// What `text` holds, if all of it is one quoted string.
pub fn unquoted(text: &str) -> Option<String> {
    let (length, content) = quoted(text, true)?;
    (length == text.len()).then_some(content)
}

/// A spreadsheet takes an apostrophe at the start of a cell to say "this is text", and does not
/// save it. So `'+' T` comes back as `+' T`. This is such a cell as it was.
///
/// The caller must rule out a name with a prime, as in `E' T`.
pub fn with_lost_apostrophe(text: &str) -> Option<String> {
    let first_word = text.split(' ').next()?;
    if first_word.starts_with('\'') {
        return None;
    }
    unquoted(&format!("'{first_word}"))?;
    Some(format!("'{text}"))
}

/// `text` without the apostrophe that keeps a spreadsheet from taking it for a formula.
pub fn without_formula_guard(text: &str) -> &str {
    match text.strip_prefix('\'') {
        Some(rest) if rest.starts_with(['=', '+', '-', '@']) => rest,
        _ => text,
    }
}

/// Whether `text` is what a spreadsheet saves for a formula that it could not work out.
pub fn is_failed_formula(text: &str) -> bool {
    let is_code = text.starts_with('#') && text.ends_with(['?', '!']) && !text.contains(' ');
    (is_code && text.contains(char::is_alphabetic)) || text.starts_with("Err:")
}

/// Whether `line` only draws something: a rule across the page, the edge of a box, a code fence.
pub fn is_decoration(line: &str) -> bool {
    /// Fewer strokes than these may be an operator, such as `--` or `==`.
    const FEWEST_STROKES: usize = 3;
    const STROKES: &str = "-=_*~#─━═—";
    let is_drawn = |c: char| {
        STROKES.contains(c) || "+|:,;".contains(c) || c.is_whitespace() || ('─'..='╿').contains(&c)
    };
    let is_drawing = line.chars().all(is_drawn)
        && STROKES
            .chars()
            .any(|stroke| line.contains(&String::from(stroke).repeat(FEWEST_STROKES)));
    let is_fence = line.strip_prefix("```").is_some_and(|rest| !rest.contains('`'));
    is_drawing || is_fence
}
