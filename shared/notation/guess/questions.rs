//! The questions that a file leaves open, and the plausible answers to each.
//!
//! Every answer has a cost, on the scale of the flaws in `weights`: how much must be wrong with the
//! usual answer before this one is taken instead.

use super::file::File;
use super::habits::Habits;
use super::outline::Rule;
use super::reading::{Bar, Choice, Operators, Spacing};
use crate::diagnostic::Span;
use crate::notation::overrides::Traits;
use crate::notation::token::{BRACKETS, POSTFIXES};

/// The answers, with their costs. The first is the usual one, and wins a tie.
pub type Question = Vec<(Choice, usize)>;

const USUAL: usize = 0;
/// Any flaw of the usual answer decides for it.
const COMMON: usize = 1;
/// It takes one clear flaw.
const UNCOMMON: usize = 2;
/// It takes one grave flaw, or two.
const RARE: usize = 3;
/// It takes several.
const VERY_RARE: usize = 7;

/// What the user has said is a question with one answer.
pub fn all(file: &File, habits: &Habits, traits: Traits) -> Vec<Question> {
    vec![
        actions(habits, traits),
        line_alternatives(file, traits),
        spacing(file, habits, traits),
        bare_quotes(file, habits, traits),
        operators(file, habits, traits),
        bar(file, habits, traits),
        leading_bar(file, habits, traits),
    ]
}

fn settled(choice: Choice) -> Question {
    vec![(choice, USUAL)]
}

fn actions(habits: &Habits, traits: Traits) -> Question {
    if traits.plain || habits.actions == 0 {
        return settled(Choice::Actions(false));
    }
    let are_likely = habits.has_sure_action || habits.actions > 1;
    let (without, with) = if are_likely { (VERY_RARE, USUAL) } else { (USUAL, COMMON) };
    vec![(Choice::Actions(false), without), (Choice::Actions(true), with)]
}

fn spacing(file: &File, habits: &Habits, traits: Traits) -> Question {
    match traits.compact {
        Some(true) => return settled(Choice::Spacing(Spacing::EveryCharacter)),
        Some(false) => return settled(Choice::Spacing(Spacing::Words)),
        None => {}
    }
    let has_no_spaces = habits.spaced_alternatives == 0;
    let has_tight_arrows =
        file.rules.iter().all(|rule| rule.start.head.span.end == rule.start.arrow.start);
    let is_short = file.has_short_heads();
    let looks_compact =
        is_short && has_no_spaces && (has_tight_arrows || habits.joins_names || habits.joins_marks);

    let mut answers = vec![(Spacing::Words, if looks_compact { COMMON } else { USUAL })];
    if looks_compact {
        answers.push((Spacing::Characters, USUAL));
    } else if is_short && !file.names.has_angled_heads() {
        answers.push((Spacing::Characters, UNCOMMON + habits.spaced_alternatives));
    }
    if habits.joins_names {
        let quotes_words =
            habits.quoted.iter().any(|word| word.len() > 1 && word.contains(char::is_alphabetic));
        answers.push((Spacing::Joined, if quotes_words { VERY_RARE } else { UNCOMMON }));
    }
    answers.into_iter().map(|(spacing, cost)| (Choice::Spacing(spacing), cost)).collect()
}

fn bare_quotes(file: &File, habits: &Habits, traits: Traits) -> Question {
    let has_lone_quote = file.loose_words.contains("'") || file.loose_words.contains("\"");
    let may_be_compact =
        habits.spaced_alternatives == 0 && file.has_short_heads() && file.has_any(&['\'', '"']);
    if traits.unquoted || traits.plain || !(has_lone_quote || may_be_compact) {
        return settled(Choice::BareQuotes(traits.unquoted));
    }
    vec![(Choice::BareQuotes(false), USUAL), (Choice::BareQuotes(true), UNCOMMON)]
}

/// Who quotes terminals mostly writes EBNF, and who does not mostly writes plain BNF.
fn operators(file: &File, habits: &Habits, traits: Traits) -> Question {
    let is_ebnf = traits.ebnf.unwrap_or(!habits.quoted.is_empty());
    let usual = if is_ebnf { Operators::All } else { Operators::None };
    if traits.ebnf.is_some() || !(file.has_any(&BRACKETS) || file.has_any(&POSTFIXES)) {
        return settled(Choice::Operators(usual));
    }
    let others = if is_ebnf {
        [
            (Operators::None, UNCOMMON),
            (Operators::Evident, UNCOMMON),
            (Operators::Brackets, UNCOMMON),
        ]
    } else {
        [(Operators::Evident, COMMON), (Operators::Brackets, RARE), (Operators::All, VERY_RARE)]
    };
    let answers = [(usual, USUAL)].into_iter().chain(others);
    answers.map(|(operators, cost)| (Choice::Operators(operators), cost)).collect()
}

fn bar(file: &File, habits: &Habits, traits: Traits) -> Question {
    if traits.slash {
        return settled(Choice::Bar(Bar::Slash));
    }
    if traits.lines {
        return settled(Choice::Bar(Bar::Nothing));
    }
    let mut answers = settled(Choice::Bar(Bar::Pipe));
    if traits.plain {
        return answers;
    }
    let repeated_heads = file.rules.len().saturating_sub(file.names.heads().count());
    let has_no_choice = repeated_heads == 0 && !file.has_any(&['|']);
    let is_partly_compact =
        habits.spaced_alternatives > 0 && (habits.joins_names || habits.joins_marks);
    if has_no_choice && is_partly_compact && file.has_short_heads() && traits.compact != Some(false)
    {
        answers.push((Choice::Bar(Bar::Space), RARE));
    }
    if file.has_any(&['|']) {
        if repeated_heads > 1 || has_heads_above_bodies(file) {
            answers.push((Choice::Bar(Bar::Nothing), UNCOMMON));
        }
    } else if file.has_any(&['/']) {
        // Parsing expression grammars have the arrow `<-`.
        if file.layout.arrows.iter().any(|arrow| arrow == "<-" || arrow == "←") {
            return vec![(Choice::Bar(Bar::Pipe), VERY_RARE), (Choice::Bar(Bar::Slash), USUAL)];
        }
        answers
            .push((Choice::Bar(Bar::Slash), if repeated_heads == 0 { COMMON } else { VERY_RARE }));
    }
    answers
}

/// Whether the file is laid out as language standards are: each head on a line of its own, and no
/// bars to lead or end the lines under it.
fn has_heads_above_bodies(file: &File) -> bool {
    let is_barred = |piece: &Span| {
        let line = piece.of(file.text);
        line != "||" && (line.starts_with('|') || line.ends_with('|'))
    };
    let fits = |rule: &&Rule| {
        rule.is_one_of(file.text) || (rule.starts_below() && !rule.pieces.iter().any(is_barred))
    };
    file.layout.terminator.is_none() && file.rules.iter().all(fits)
}

fn line_alternatives(file: &File, traits: Traits) -> Question {
    let has_no_bar = |lines: &[Span]| {
        let (above, below) = (lines[0].of(file.text), lines[1].of(file.text));
        !(above.is_empty() || above.ends_with('|') || below.starts_with('|'))
    };
    let is_open = file.rules.iter().any(|rule| rule.pieces.windows(2).any(has_no_bar));
    if traits.lines || traits.plain || !is_open {
        return settled(Choice::LineAlternatives(traits.lines));
    }
    let (joined, parted) = if has_heads_above_bodies(file) {
        (VERY_RARE, USUAL)
    } else if file.has_any(&['|']) || file.layout.terminator.is_some() {
        (USUAL, VERY_RARE)
    } else {
        (USUAL, UNCOMMON)
    };
    vec![(Choice::LineAlternatives(false), joined), (Choice::LineAlternatives(true), parted)]
}

/// A bar before the first alternative is either an empty alternative or there for the looks.
fn leading_bar(file: &File, habits: &Habits, traits: Traits) -> Question {
    let (mut leading, mut leading_below, mut with_choice) = (0, 0, 0);
    for rule in &file.rules {
        let mut lines = rule.pieces.iter().map(|piece| piece.of(file.text));
        if lines.clone().find(|line| !line.is_empty()).is_some_and(|line| line.starts_with('|')) {
            leading += 1;
            leading_below += usize::from(rule.starts_below());
        }
        with_choice += usize::from(lines.any(|line| line.contains('|')));
    }
    let has_one_rule_each = file.rules.len() <= file.names.heads().count();
    let is_everywhere = leading == with_choice && has_one_rule_each;
    if traits.plain || leading == 0 || !(leading_below == leading || (is_everywhere && leading > 2))
    {
        return settled(Choice::LeadingBar(false));
    }
    let is_for_looks =
        habits.spells_empty || (is_everywhere && (leading > 2 || file.layout.terminator.is_none()));
    let (empty, looks) = if is_for_looks { (UNCOMMON, USUAL) } else { (USUAL, UNCOMMON) };
    vec![(Choice::LeadingBar(false), empty), (Choice::LeadingBar(true), looks)]
}
