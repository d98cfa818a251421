//! Guesses what stands between a head and its body.

use rustc_hash::FxHashSet;

use super::header::Header;
use super::lists;
use super::outline::{Layout, quoted_rule_start};
use crate::diagnostic::{Hint, Remark, Setting, Span};
use crate::notation::line::{self, Start, is_plainly_arrow, name_length, rule_start};

/// A line's vote for its arrow. `=` and `:` count for less than `->`, since titles have them too.
const PLAIN_ARROW_VOTE: usize = 40;
const OTHER_ARROW_VOTE: usize = 10;
const TITLE_VOTE: usize = 1;

/// Only this many different arrows are counted, which keeps the count linear.
const MOST_ARROWS: usize = 32;

/// A file may have a line of terminals, one of non-terminals, a start symbol and a count above its
/// rules. With an arrow such as `-` or none, all its other lines must be rules.
const MOST_LINES_ABOVE: usize = 4;

/// Fewer non-terminals than this in a line may as well be a rule.
const SHORTEST_LIST: usize = 4;

/// The layout, as far as the arrows say. `content` is the lines that may start a rule.
pub fn guess(text: &str, content: &[Span], notes: &mut Vec<Remark>) -> Layout {
    let with = |arrows: Vec<String>| Layout { arrows, ..Layout::default() };
    if has_heads_in_margin(text, content) {
        let message =
            "each line in the margin is read as a head, and those under it as its alternatives";
        notes.push(Remark::note(content[0], message).hint(Hint::new(Setting::Arrow, "overrides")));
        return Layout { heads_alone: true, ..with(vec![String::new()]) };
    }
    let votes = votes(text, content);
    let (best, weight) = votes.first().copied().unwrap_or(("->", 0));
    if weight > 0 && is_plainly_arrow(best) {
        // `->` and `→` often share a file. Beside `::=`, a `->` is more likely a terminal.
        let is_akin = |other: &&str| {
            is_plainly_arrow(other) && other.starts_with(':') == best.starts_with(':')
        };
        return with(votes.iter().map(|vote| vote.0).filter(is_akin).map(str::to_owned).collect());
    }
    let lines: Vec<&str> = content.iter().map(|line| line.of(text)).collect();
    let is_on_most_lines = 2 * weight >= content.len() * OTHER_ARROW_VOTE;
    let goes_on = |line: &Span| line::indent(text, *line) > line::indent(text, content[0]);
    let may_be_odd = !is_on_most_lines && (weight == 0 || !content.iter().any(goes_on));
    if may_be_odd && let Some((above, arrow)) = odd_arrow_below(&lines) {
        let message = match arrow {
            "" => "there are no arrows, so each line's first word is read as its head".to_owned(),
            _ => format!("the first {arrow} of each line is read as its arrow"),
        };
        let hint = Hint::new(Setting::Arrow, "overrides");
        notes.push(Remark::note(content[above], message).hint(hint));
        return Layout { rules_start: content[above].start, ..with(vec![arrow.to_owned()]) };
    }
    with(vec![best.to_owned()])
}

/// Whether each line in the margin is one name with indented lines under it, and no arrow leads most.
fn has_heads_in_margin(text: &str, content: &[Span]) -> bool {
    let is_indented = |line: &Span| line::indent(text, *line) > 0;
    let (mut heads, mut arrows) = (0, 0);
    for rule in content.chunk_by(|_, below| is_indented(below)) {
        let [head, first, ..] = rule else { return false };
        if is_indented(head) || head_length(head.of(text), &['-']) < head.of(text).len() {
            return false;
        }
        heads += 1;
        arrows +=
            usize::from(line::arrow(first.of(text)).is_some() || line::is_rule(first.of(text)));
    }
    heads > 1 && 2 * arrows < heads
}

/// Whether more lines start with a quoted head than with another.
pub fn has_quoted_heads(text: &str, content: &[Span]) -> bool {
    let is_quoted =
        |line: &&Span| quoted_rule_start(text, line.start, line::arrow_length).is_some();
    let is_unquoted = |line: &&Span| line::is_rule(line.of(text));
    let quoted = content.iter().filter(is_quoted).count();
    quoted > 0 && quoted > content.iter().filter(is_unquoted).count()
}

/// Each arrow with its votes, the best first.
fn votes<'a>(text: &'a str, content: &[Span]) -> Vec<(&'a str, usize)> {
    let mut votes: Vec<(&str, usize)> = Vec::new();
    for line in content {
        let start = rule_start(text, line.start, true, line::arrow_length)
            .or_else(|| quoted_rule_start(text, line.start, line::arrow_length));
        let Some(Start { arrow, .. }) = start else { continue };
        let arrow = arrow.of(text);
        let is_title = *line == content[0] && line.of(text).ends_with(arrow);
        let has_bar_below = text[line.end..].trim_start().starts_with('|');
        let weight = if is_plainly_arrow(arrow) || (has_bar_below && !is_title) {
            PLAIN_ARROW_VOTE
        } else if is_title || Header::parse(text, *line, &[]).is_some() {
            TITLE_VOTE
        } else {
            OTHER_ARROW_VOTE
        };
        match votes.iter().position(|(seen, _)| *seen == arrow) {
            Some(at) => votes[at].1 += weight,
            None if votes.len() < MOST_ARROWS => votes.push((arrow, weight)),
            None => {}
        }
    }
    votes.sort_by_key(|&(_, weight)| std::cmp::Reverse(weight));
    votes
}

/// The number of lines above the rules, and the odd arrow of those.
fn odd_arrow_below(lines: &[&str]) -> Option<(usize, &'static str)> {
    // Lists above rules with an ordinary arrow may outnumber them.
    let from_first_rule = &lines[lines.iter().take_while(|line| !line::is_rule(line)).count()..];
    if from_first_rule.len() > 1 && from_first_rule.iter().all(|line| line::is_rule(line)) {
        return None;
    }
    if let Some(above) = lists::length(lines) {
        return Some((above, odd_arrow(&lines[above..]).unwrap_or_default()));
    }
    let mut counts = 0..lines.len().min(MOST_LINES_ABOVE + 1);
    counts.find_map(|above| Some((above, odd_arrow(&lines[above..])?)))
}

/// A mark that is no arrow elsewhere, or none at all, if every line goes that way.
fn odd_arrow(lines: &[&str]) -> Option<&'static str> {
    if lines.len() < 2 || lines.iter().any(|line| head_length(line, &[]) == 0) {
        return None;
    }
    for arrow in ["--", "-", ">>>", ">>", ">", "~", "–", "—", ",", ";", "@", "#"] {
        if lines.iter().all(|line| line[head_length(line, &[])..].trim_start().starts_with(arrow)) {
            return Some(arrow);
        }
    }
    if has_no_arrows(lines) { Some("") } else { None }
}

fn head_length(line: &str, joiners: &[char]) -> usize {
    line::angled(line).map_or(name_length(line, joiners), |(length, _)| length)
}

/// White space follows each line's first word, and two in three of those words recur in a body.
fn has_no_arrows(lines: &[&str]) -> bool {
    let (mut heads, mut used) = (FxHashSet::default(), FxHashSet::default());
    for line in lines {
        let (head, body) = line.split_at(head_length(line, &['-']));
        if !(body.is_empty() || body.starts_with([' ', '\t'])) {
            return false;
        }
        heads.insert(head);
        used.extend(body.split_whitespace());
        if head.len() == 1 {
            used.extend(body.matches(char::is_uppercase));
        }
    }
    // The first lines may list all the non-terminals, and name the start symbol.
    let lists_heads = |line: &&str| {
        let words: Vec<&str> = line.split_whitespace().collect();
        words.len() >= heads.len().max(SHORTEST_LIST)
            && words.iter().all(|word| heads.contains(word))
    };
    if lines.iter().take(MOST_LINES_ABOVE).any(lists_heads) || heads.contains(lines[0]) {
        return false;
    }
    let (first_head, first_body) = lines[0].split_at(head_length(lines[0], &['-']));
    // The start symbol need not recur.
    let expected = heads.len() - usize::from(!used.contains(first_head));
    let recurring = heads.intersection(&used).count();
    line::arrow(first_body.trim_start()).is_none() && recurring > 0 && 3 * recurring >= 2 * expected
}
