//! What each line is, as far as the line itself says.

use rustc_hash::FxHashSet;

use super::layout::Layout;
use super::model::one_of_length;
use crate::diagnostic::Span;
use crate::notation::directive;
use crate::notation::guess::header::Header;
use crate::notation::line::{self, Start};

pub enum Line {
    Blank,
    Comment,
    Directive,
    Header(Header),
    Rule(Start),
    /// Never part of a rule: a row of a Markdown table, or sets written under the grammar.
    Foreign,
    Other,
}

/// A line with several rules counts as several lines.
pub fn lines(text: &str, layout: &Layout) -> Vec<(Span, Line)> {
    let mut lines = Vec::new();
    // An arrow may stand on a line below its head, so a line may have been read in part.
    let mut read_up_to = 0;
    for mut span in line::lines(text) {
        let is_partly_read = span.start < read_up_to;
        if is_partly_read && span.end <= read_up_to {
            continue;
        }
        span.start = span.start.max(read_up_to);
        let mut line = if is_partly_read { Line::Other } else { kind(text, span, layout) };
        loop {
            let body_start = match &line {
                Line::Rule(start) => start.arrow.end,
                Line::Other => span.start,
                _ => span.end,
            };
            read_up_to = body_start;
            let body = Span::new(body_start.min(span.end), span.end);
            let Some((end, next_start)) = layout.next_rule(text, body) else { break };
            // `A,b -> c` is one rule with a long left side.
            if matches!(line, Line::Other)
                && line::name_length(body.of(text), &[]) == end - body.start
            {
                break;
            }
            lines.push((Span::new(span.start, end), line));
            span.start = next_start;
            line = kind(text, span, layout);
        }
        lines.push((span, line));
    }
    mark_tables(text, &mut lines);
    mark_sets(text, &mut lines);
    lines
}

fn kind(text: &str, span: Span, layout: &Layout) -> Line {
    let line = span.of(text);
    if line.is_empty() {
        return Line::Blank;
    }
    if line.starts_with('#') {
        return Line::Comment;
    }
    if directive::starts_one(line) {
        return if is_foreign_directive(line) { Line::Foreign } else { Line::Directive };
    }
    if let Some(header) = Header::parse(text, span, &layout.arrows) {
        return Line::Header(header);
    }
    match layout.rule_start(text, span.start) {
        Some(start) if !(layout.heads_alone && is_part_of_body(text, span, &start)) => {
            Line::Rule(start)
        }
        _ => Line::Other,
    }
}

/// Other tools list their symbols in lines such as `%terminals a b` and `%token -> a | b`.
fn is_foreign_directive(line: &str) -> bool {
    let (name, rest) = line[1..].split_at(line::name_length(&line[1..], &['-']));
    let name = name.to_lowercase().replace(['-', '_'], "");
    let lists = ["terminal", "nonterminal", "production", "rule", "grammar"];
    let has_arrow =
        name == "token" && line::arrow(rest.trim_start()).is_some_and(line::is_plainly_arrow);
    has_arrow || lists.contains(&name.trim_end_matches('s'))
}

/// Where heads stand alone, `default : statement` starts no rule.
fn is_part_of_body(text: &str, line: Span, start: &Start) -> bool {
    if start.arrow.start == start.arrow.end {
        return line::indent(text, line) > 0;
    }
    let body = text[start.arrow.end.min(line.end)..line.end].trim();
    let is_set_apart = line::indent(text, line) > 0 || start.head.span.end < start.arrow.start;
    is_set_apart && !body.is_empty() && one_of_length(body).is_none()
}

/// A Markdown table's rows start with `|`, as alternatives do. Its row of dashes gives it away.
fn mark_tables(text: &str, lines: &mut [(Span, Line)]) {
    let is_row = |line: &(Span, Line)| line.0.of(text).starts_with('|');
    for run in lines.chunk_by_mut(|above, below| is_row(above) && is_row(below)) {
        if run.len() > 1 && run.iter().any(|(span, _)| line::is_markdown_ruler(span.of(text))) {
            for (_, line) in run {
                *line = Line::Foreign;
            }
        }
    }
}

/// Sets under a grammar may look like rules. They follow a line that starts with FIRST or FOLLOW,
/// and bring no new head.
fn mark_sets(text: &str, lines: &mut [(Span, Line)]) {
    let mut heads = FxHashSet::default();
    let mut after_last_new_head = lines.len();
    for (index, (_, line)) in lines.iter().enumerate() {
        if let Line::Rule(start) = line
            && heads.insert(start.head.name.as_str())
        {
            after_last_new_head = index + 1;
        }
    }
    let opens_sets = |(span, line): &(Span, Line)| {
        let word: String = span.of(text).chars().take_while(char::is_ascii_alphabetic).collect();
        matches!(line, Line::Other)
            && line::indent(text, *span) == 0
            && ["first", "firsts", "follow", "follows"].contains(&word.to_lowercase().as_str())
            && !heads.contains(word.as_str())
    };
    let Some(offset) = lines[after_last_new_head..].iter().position(opens_sets) else { return };
    for (_, line) in &mut lines[after_last_new_head + offset..] {
        if matches!(line, Line::Rule(_) | Line::Other) {
            *line = Line::Foreign;
        }
    }
}
