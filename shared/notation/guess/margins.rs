//! What authors write beside their rules: a label before each, and a set after each alternative.

use crate::notation::line::{self, is_name_char, is_plainly_arrow};
use crate::notation::names::Names;

/// No label and head together have more characters than this.
const LONGEST_LEFT_SIDE: usize = 80;

/// A set is not searched for its end beyond this many characters, which keeps the search linear.
const LONGEST_SET: usize = 1000;

/// With fewer lines than this, braces at the end of each may be a coincidence.
const FEWEST_LINES_WITH_SETS: usize = 3;
const MIN_PERCENT_WITH_SETS: usize = 90;

/// Whether every line with an arrow has a label with a number before its head, in a form that
/// `line` does not know: `Rule 1:`, `p2`, `{3}`, `4 -`, `⑤`.
pub fn has_labels(lines: &[&str]) -> bool {
    let is_comment = |line: &str| line.starts_with(['#', '/', '%']);
    let rules: Vec<&str> = lines
        .iter()
        .copied()
        .filter(|line| !is_comment(line) && left_side(line).is_some())
        .collect();
    let is_known = |rule: &&str| {
        let start = line::rule_start(rule, 0, false, line::arrow_length);
        start.is_some_and(|start| is_plainly_arrow(start.arrow.of(rule)))
    };
    rules.len() > 1
        && rules.iter().all(|rule| label_length(rule).is_some())
        && !rules.iter().all(is_known)
}

/// The length of all that stands before the head of the line that `text` starts with, if that has
/// a number in it.
pub fn label_length(text: &str) -> Option<usize> {
    let left = left_side(text)?;
    let head = match left.rfind('<') {
        Some(open) if left.ends_with('>') => &left[open..],
        _ => {
            let label = left.trim_end_matches(|c| (is_name_char(c) && c != '`') || c == '-');
            left[label.len()..].trim_start_matches(|c: char| !c.is_alphabetic())
        }
    };
    let label = &left[..left.len() - head.len()];
    // Markup that opens before the head closes after it.
    let is_label = label.contains(char::is_numeric) && !label.ends_with(['`', '*', '$']);
    if is_label && !head.is_empty() { Some(label.len()) } else { None }
}

fn left_side(text: &str) -> Option<&str> {
    let mut places = text.char_indices().take(LONGEST_LEFT_SIDE).take_while(|&(_, c)| c != '\n');
    let (at, _) = places.find(|&(at, _)| line::arrow(&text[at..]).is_some_and(is_plainly_arrow))?;
    Some(text[..at].trim_end())
}

/// Whether nearly every line of the bodies ends in a set of terminals, as in `B -> b B {b}`.
pub fn has_sets(lines: &[&str], names: &Names) -> bool {
    let (mut all, mut with_set) = (0, 0);
    for line in lines.iter().filter(|line| !line.is_empty()) {
        let last_set = line.rfind(" {").or(line.rfind("\t{")).map(|at| &line[at + 1..]);
        all += 1;
        with_set += usize::from(last_set.is_some_and(|set| set_length(set, names).is_some()));
    }
    with_set >= FEWEST_LINES_WITH_SETS && 100 * with_set >= MIN_PERCENT_WITH_SETS * all
}

/// The length of the set that `text` starts with, if it ends an alternative.
pub fn set_length(text: &str, names: &Names) -> Option<usize> {
    let inner = text.strip_prefix('{')?;
    let ends_set = |&(at, c): &(usize, char)| {
        c == '}' && inner[at + 1..].trim_start().chars().next().is_none_or(|next| next == '|')
    };
    let (end, _) = inner.char_indices().take(LONGEST_SET).find(ends_set)?;
    let is_member =
        |member: &str| member.split_whitespace().count() <= 1 && !names.is_head(member.trim());
    inner[..end].split(',').all(is_member).then_some(end + "{}".len())
}
