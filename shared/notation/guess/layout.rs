//! Guesses how rules start and end, and sorts the lines accordingly.

use super::arrows;
use super::outline::{self, Layout, Outline, Rule, one_of_length, without_number};
use crate::diagnostic::{Hint, Remark, Setting, Span};
use crate::notation::directive;
use crate::notation::line::{self, is_plainly_arrow, lines};
use crate::notation::overrides::Overrides;
use crate::notation::quote::unquoted;

/// A mark may be a terminal, so nearly all rules must end in it.
const MIN_PERCENT_ENDED: usize = 90;

/// Where terminals are quoted a bare mark can be nothing else, so most rules will do.
const MIN_PERCENT_ENDED_IF_QUOTED: usize = 51;

/// A word such as `end` ends rules only if it ends them all, and they are at least this many.
const FEWEST_RULES_FOR_A_WORD: usize = 5;

/// The share of heads that stand alone in a file that is laid out as language standards are.
const MIN_PERCENT_ALONE: usize = 66;

pub fn guess(
    text: &str,
    escapes: bool,
    overrides: &Overrides,
    notes: &mut Vec<Remark>,
) -> Result<(Layout, Outline), Remark> {
    let may_start_rule = |line: &str| {
        !(line.is_empty() || line.starts_with(['#', '|']) || directive::starts_one(line))
    };
    let content: Vec<Span> = lines(text).filter(|line| may_start_rule(line.of(text))).collect();
    let mut layout = match &overrides.arrow {
        Some(arrow) => Layout { arrows: vec![arrow.trim().to_owned()], ..Layout::default() },
        None => arrows::guess(text, &content, notes),
    };
    layout.escapes = escapes;
    layout.quoted_heads = arrows::has_quoted_heads(text, &content);
    if !overrides.traits.plain {
        layout.phrases = may_have_phrases(text, &layout);
        layout.heads_alone |= has_heads_alone(text, &content, &layout);
    }
    let mut outline = outline::read(text, &layout)?;
    if !overrides.traits.plain && guess_endings(text, &outline.rules, &mut layout, notes) {
        outline = outline::read(text, &layout)?;
    }
    Ok((layout, outline))
}

/// ISO's names of several words come only with commas between symbols and `;` after rules.
fn may_have_phrases(text: &str, layout: &Layout) -> bool {
    layout.arrows == ["="]
        && text.trim_end().ends_with([';', '.'])
        && text.contains(['"', '\''])
        && unquoted(text, layout.escapes).any(|(_, c)| c == ',')
}

fn has_heads_alone(text: &str, content: &[Span], layout: &Layout) -> bool {
    if layout.arrows != [":"] {
        return false;
    }
    let (mut heads, mut alone) = (0, 0);
    for (index, &line) in content.iter().enumerate() {
        let Some(start) = layout.rule_start(line.of(text), 0) else { continue };
        let body = line.of(text)[start.arrow.end..].trim();
        let is_body = |below: &Span| {
            line::indent(text, *below) > line::indent(text, line) || !line::is_rule(below.of(text))
        };
        let has_body_below = body.is_empty() && content.get(index + 1).is_some_and(is_body);
        if start.head.span.end == start.arrow.start {
            heads += 1;
            alone += usize::from(has_body_below || one_of_length(body).is_some());
        }
    }
    let leading_bars = lines(text).filter(|line| line.of(text).starts_with('|')).count();
    alone > 0 && 100 * alone >= MIN_PERCENT_ALONE * heads && 2 * leading_bars <= alone
}

/// Finds what ends or surrounds every body, and returns whether there is anything.
fn guess_endings(text: &str, rules: &[Rule], layout: &mut Layout, notes: &mut Vec<Remark>) -> bool {
    let Some(first) = rules.first() else { return false };
    let plain = |effect: &str| Hint::new(Setting::Notation, effect).with("plain");
    let tails = || rules.iter().map(|rule| rule.tail().of(text));

    layout.numbered_after = are_numbered_after(text, rules);
    if layout.numbered_after {
        let note =
            Remark::note(first.tail(), "the number after each rule is read as no part of it");
        notes.push(note.hint(plain("keeps it")));
    }
    layout.counted = rules.len() > 1
        && rules.iter().all(|rule| starts_with_count(rule.pieces[0].of(text)))
        && layout.arrows == [""];
    if layout.counted {
        let note =
            Remark::note(first.pieces[0], "the count before each body is read as no part of it");
        notes.push(note.hint(plain("keeps it")));
    }
    layout.bracketed = rules.len() > 1
        && !text.contains('"')
        && rules.iter().all(|rule| rule.pieces[0].of(text).starts_with("[ "))
        && tails().all(|tail| tail.ends_with(" ]"));
    if layout.bracketed {
        let note =
            Remark::note(first.pieces[0], "the [ ] around every rule are read as no symbols");
        notes.push(note.hint(plain("keeps them")));
    } else if let Some(terminator) = terminator(text, rules, layout.escapes) {
        let ended = rules.iter().map(Rule::tail).filter(|tail| tail.of(text).ends_with(terminator));
        // Where terminals are quoted and every rule has it, the mark is no guess.
        let is_sure =
            has_quotes(text, rules, layout.escapes) && ended.clone().count() == rules.len();
        if let (Some(tail), false) = (ended.min(), is_sure) {
            let message = format!("the last {terminator} of each rule is read as ending it");
            let note = Remark::note(Span::new(tail.end - terminator.len(), tail.end), message);
            notes.push(note.hint(plain("makes it a terminal")));
        }
        layout.terminator = Some(terminator.to_owned());
    }
    layout.counted || layout.numbered_after || layout.bracketed || layout.terminator.is_some()
}

/// Numbers in brackets, probabilities, or numbers that count the rules. No rule is only a bare one.
fn are_numbered_after(text: &str, rules: &[Rule]) -> bool {
    /// `S -> a 0` and `S -> b 1` are ordinary rules.
    const FEWEST_BARE: usize = 3;
    let numbered: Option<Vec<(&str, &str)>> =
        rules.iter().map(|rule| without_number(rule.tail().of(text))).collect();
    let Some(numbered) = numbered.filter(|all| all.len() > 1) else { return false };
    if numbered.iter().all(|(_, word)| word.starts_with(['(', '[', '{'])) {
        return true;
    }
    let is_alternative = |(rest, _): &(&str, &str)| rest.is_empty() || rest.ends_with('|');
    if numbered.len() < FEWEST_BARE || numbered.iter().any(is_alternative) {
        return false;
    }
    let counts: Vec<u64> = numbered.iter().filter_map(|(_, word)| word.parse().ok()).collect();
    let are_probabilities = numbered.iter().any(|(_, word)| word.starts_with("0."));
    are_probabilities
        || (counts.len() == numbered.len()
            && counts.windows(2).all(|pair| pair[1].checked_sub(pair[0]) == Some(1)))
}

/// `3 ( E )`.
fn starts_with_count(body: &str) -> bool {
    let mut words = body.split_whitespace();
    words.next().is_some_and(|count| count.parse() == Ok(words.count()))
}

fn pieces<'a>(text: &'a str, rules: &'a [Rule]) -> impl Iterator<Item = &'a str> {
    rules.iter().flat_map(|rule| &rule.pieces).map(|piece| piece.of(text))
}

fn has_quotes(text: &str, rules: &[Rule], escapes: bool) -> bool {
    pieces(text, rules).any(|piece| unquoted(piece, escapes).count() < piece.chars().count())
}

fn terminator<'a>(text: &'a str, rules: &[Rule], escapes: bool) -> Option<&'a str> {
    let tails: Vec<&str> = rules.iter().map(|rule| rule.tail().of(text)).collect();
    // The productions of a set, `{ S -> a A, A -> b }`, have commas between them.
    let (_, all_but_last) = tails.split_last()?;
    if all_but_last.len() > 1 && all_but_last.iter().all(|tail| tail.ends_with(',')) {
        return Some(",");
    }
    let ended_by = |mark: &str| tails.iter().filter(|tail| tail.ends_with(mark)).count();
    let mark = [";", ".", "#", "~"].into_iter().max_by_key(|mark| ended_by(mark))?;
    if ended_by(mark) > 0 && is_terminator(mark, text, rules, escapes) {
        return Some(mark);
    }
    let word = tails[0].rsplit([' ', '\t']).next()?;
    let ends_in_word = |tail: &&str| tail.rsplit([' ', '\t']).next() == Some(word);
    let is_head = rules.iter().any(|rule| rule.start.head.span.of(text) == word);
    let ends_all = tails.len() >= FEWEST_RULES_FOR_A_WORD && tails.iter().all(ends_in_word);
    let has_bars = tails
        .iter()
        .any(|tail| tail.strip_suffix(word).is_some_and(|rest| rest.trim_end().ends_with('|')));
    let is_alone = tails.iter().all(|tail| *tail == word);
    if ends_all && !is_head && !has_bars && !is_alone && !word.contains(['\'', '"']) {
        Some(word)
    } else {
        None
    }
}

fn is_terminator(mark: &str, text: &str, rules: &[Rule], escapes: bool) -> bool {
    let tails = rules.iter().map(|rule| rule.tail().of(text));
    let ended: Vec<&str> =
        tails.filter_map(|tail| tail.strip_suffix(mark)).map(str::trim_end).collect();
    let is_inside = |piece: &str| {
        let piece = piece.trim_end_matches(mark);
        unquoted(piece, escapes).any(|(at, _)| piece[at..].starts_with(mark))
    };
    let is_terminal_too = pieces(text, rules).any(is_inside);
    let has_quotes = has_quotes(text, rules, escapes);

    let spells_empty = ["#", "~"].contains(&mark)
        && ended.iter().all(|before| before.is_empty() || before.ends_with('|'));
    let is_textbook_rule =
        rules.len() == 1 && is_plainly_arrow(rules[0].start.arrow.of(text)) && !has_quotes;
    if spells_empty || (is_textbook_rule && (is_terminal_too || mark == "#")) {
        return false;
    }
    let least = if has_quotes && !is_terminal_too {
        MIN_PERCENT_ENDED_IF_QUOTED
    } else {
        MIN_PERCENT_ENDED
    };
    100 * ended.len() >= least * rules.len()
}
