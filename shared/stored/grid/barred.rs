//! Columns with bars between them: Markdown's tables, and tables drawn in boxes.

use super::field::{Field, Row};
use crate::diagnostic::Span;
use crate::notation::without_markdown;
use crate::stored::markup::is_decoration;
use crate::stored::rule::Rule;

pub const BARS: [char; 4] = ['|', '│', '┃', '║'];
/// Where a bar meets a line of a box.
const JOINTS: &str = "+┌┬┐├┼┤└┴┘╔╦╗╠╬╣╚╩╝╒╤╕╞╪╡╘╧╛┏┳┓┡╇┩╭╮╰╯";

/// How many of `lines`, from the first, make one table.
pub fn table_length(text: &str, lines: &[Span]) -> usize {
    let mut is_under_ruler = false;
    for (count, line) in lines.iter().enumerate() {
        let line = line.of(text);
        let has_bar = line.contains(BARS);
        if !(is_table_line(line) || (is_under_ruler && has_bar)) {
            return count;
        }
        is_under_ruler |= has_bar && is_ruler(line);
    }
    lines.len()
}

/// The bars in a rule, such as `A -> a | b`, make no table.
fn is_table_line(line: &str) -> bool {
    let Some((first_cell, _)) = line.split_once(BARS) else {
        return is_decoration(line) && !line.starts_with('`');
    };
    !Rule::read(first_cell).is_some_and(|rule| rule.has_plain_arrow())
}

/// The rows of the table that `lines` make.
pub fn rows(text: &str, lines: &[Span]) -> Vec<Row> {
    let (rulers, lines): (Vec<Span>, Vec<Span>) =
        lines.iter().partition(|line| is_ruler(line.of(text)));
    let joints = rulers.iter().map(|&ruler| joints(text, ruler)).max_by_key(Vec::len);
    let has_left_edge = lines.iter().all(|line| line.of(text).starts_with(BARS));

    let mut table: Vec<Vec<Span>> = Vec::new();
    for &line in &lines {
        let in_box = joints.as_ref().and_then(|joints| cells_in_box(text, line, joints));
        table.push(in_box.unwrap_or_else(|| cells_between_bars(text, line, has_left_edge)));
    }
    // A bar inside a cell moves the rest of its row to the right, and makes the row too long.
    let width = table.first().map_or(0, Vec::len);
    let is_regular = table.iter().skip(1).any(|cells| cells.len() == width);

    let mut rows = Vec::new();
    for cells in &table {
        let mut row = Row::new();
        for (column, cell) in cells.iter().enumerate() {
            let span = cell.trim(text);
            if span.start < span.end {
                row.push(Field { column, text: cell_text(span.of(text)), span });
            }
        }
        if let Some(last) = row.last_mut() {
            if is_regular && cells.len() > width {
                last.column = Field::NO_COLUMN;
            }
            rows.push(row);
        }
    }
    rows
}

/// Markdown's ruler may be as short as `|-|-|`.
pub fn is_ruler(line: &str) -> bool {
    is_decoration(line) || (line.contains('-') && line.chars().all(|c| "|-: ".contains(c)))
}

fn cell_text(written: &str) -> String {
    let mut text = written.to_owned();
    for line_break in ["<br>", "<br/>", "<br />"] {
        text = text.replace(line_break, "\n");
    }
    without_markdown(&text)
}

/// Each character of `line`, with its screen column and its offset in `text`.
fn placed_characters(text: &str, line: Span) -> impl Iterator<Item = (usize, usize, char)> {
    let indent = line.start - text[..line.start].trim_end_matches(' ').len();
    let characters = line.of(text).char_indices().enumerate();
    characters.map(move |(count, (offset, c))| (indent + count, line.start + offset, c))
}

/// The screen columns at which `ruler` has a joint.
fn joints(text: &str, ruler: Span) -> Vec<usize> {
    let joints = placed_characters(text, ruler).filter(|&(_, _, c)| JOINTS.contains(c));
    joints.map(|(column, _, _)| column).collect()
}

/// The cells of a line whose bars stand under the `joints`. Any other bar is part of a cell, and
/// the line may start at a later joint, as a header with no corner does.
fn cells_in_box(text: &str, line: Span, joints: &[usize]) -> Option<Vec<Span>> {
    let mut bars = Vec::new();
    for (column, at, c) in placed_characters(text, line) {
        if joints.binary_search(&column).is_ok() {
            if !BARS.contains(&c) {
                return None;
            }
            bars.push(Span::new(at, at + c.len_utf8()));
        }
    }
    let (last_column, _, _) = placed_characters(text, line).last()?;
    if bars.first()?.start != line.start || joints.last() != Some(&last_column) {
        return None;
    }
    let mut cells = vec![Span::new(line.start, line.start); joints.len() - bars.len()];
    cells.extend(bars.windows(2).map(|pair| Span::new(pair[0].end, pair[1].start)));
    Some(cells)
}

fn cells_between_bars(text: &str, line: Span, has_left_edge: bool) -> Vec<Span> {
    let mut cells = Vec::new();
    let mut start = line.start;
    for (offset, bar) in line.of(text).match_indices(BARS) {
        let at = line.start + offset;
        if !is_quoted_bar(&text[line.start..at], &text[at + bar.len()..line.end]) {
            cells.push(Span::new(start, at));
            start = at + bar.len();
        }
    }
    if start < line.end {
        cells.push(Span::new(start, line.end));
    }
    if has_left_edge && !cells.is_empty() {
        cells.remove(0);
    }
    cells
}

/// Whether the bar between `before` and `after` is a terminal: `\|`, `'|'` or `'||'`.
fn is_quoted_bar(before: &str, after: &str) -> bool {
    if before.ends_with('\\') && !before.ends_with("\\\\") {
        return true;
    }
    let before = before.strip_suffix('|').unwrap_or(before);
    let after = after.strip_prefix('|').unwrap_or(after);
    let opens = before.strip_suffix('\'').is_some_and(|rest| rest.ends_with([' ', '{', '[', ',']));
    opens && after.starts_with('\'')
}
