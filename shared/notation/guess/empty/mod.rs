//! Decides which words spell the empty string, by what they are and by where they stand.
//!
//! `ε` always does. `NULL` does in `L -> x L | NULL`, where it is all that ends a list, but not in
//! `Value -> true | false | NULL`. Either way, a word that might have gets a note.

mod places;
mod spellings;

use rustc_hash::FxHashSet;

pub use spellings::{holds_epsilon, is_word_for_empty, may_spell};

use super::keywords::is_keyword;
use crate::diagnostic::{Hint, Remark, Setting, Span};
use crate::grammar::{Form, Word, WordClass, spelling};
use crate::notation::line::is_same_word;
use crate::notation::written::Written;
use places::{Place, Uses};
use spellings::{Likelihood, is_look_alike, likelihood};

/// Takes the words for the empty string out of `written`, and returns whether there were any.
/// `epsilon` is the user's own word for it. `is_declared` tells the words that the file
/// declares as tokens.
pub fn remove(
    written: &mut Written,
    epsilon: Option<&str>,
    is_declared: impl Fn(&str) -> bool,
    notes: &mut Vec<Remark>,
) -> bool {
    let all = places::uses(written);
    let mut empty_words: Vec<&Word> = Vec::new();
    let mut empty_places = FxHashSet::default();
    if let Some(own) = epsilon {
        let is_own = |word: &&Word| word.name == spelling::EMPTY || is_same_word(&word.name, own);
        let words = all.iter().map(|uses| &uses.word);
        empty_words.extend(words.filter(|word| word.form != Form::Quoted).filter(is_own));
    } else {
        let undeclared = all.iter().filter(|uses| !is_declared(&uses.word.name));
        let (usual, others): (Vec<&Uses>, Vec<&Uses>) = undeclared.partition(|uses| {
            uses.word.form != Form::Quoted && likelihood(&uses.word.name) >= Likelihood::Usual
        });
        empty_words = usual_words(&usual, notes);
        let context = Context {
            is_spelt: !empty_words.is_empty(),
            has_numbers: all
                .iter()
                .any(|uses| uses.word.name.parse::<u32>().is_ok_and(|number| number > 0)),
            has_blank: has_blank_alternative(written),
            quotes_all: all.iter().filter(|uses| uses.word.form == Form::Quoted).count() > 1,
        };
        empty_places = by_place(others, &context, notes);
    }

    let heads: FxHashSet<String> = written.heads().into_iter().map(str::to_owned).collect();
    for rule in written.rules.iter_mut().chain(&mut written.regular_rules) {
        rule.remove_symbols(|word| {
            let is_named = |empty: &&Word| {
                empty.terminal_name() == word.terminal_name()
                    && !heads.contains(&word.name)
                    && word.form != Form::Quoted
            };
            empty_words.iter().any(is_named) || empty_places.contains(&word.span)
        });
    }
    !(empty_words.is_empty() && empty_places.is_empty())
}

fn has_blank_alternative(written: &Written) -> bool {
    let mut alternatives = written.rules.iter().flat_map(|rule| rule.all_alternatives());
    alternatives.any(|alternative| alternative.items.is_empty())
}

/// Those of `ε`, `eps`, `lambda` and their like that spell it.
fn usual_words<'a>(candidates: &[&'a Uses], notes: &mut Vec<Remark>) -> Vec<&'a Word> {
    let mut found: Vec<&Word> = Vec::new();
    for &uses in candidates {
        let Uses { word, beside, .. } = uses;
        let name = &word.name;
        match beside.first().copied() {
            Some(span) if likelihood(name) == Likelihood::Usual => {
                let message = format!("{name} stands beside other symbols, so it is a terminal");
                notes.push(Remark::note(span, message).hint(make_empty(name)));
                continue;
            }
            Some(span) => {
                let message = format!(
                    "{name} is read as empty, though it stands beside other symbols; quote it for a terminal"
                );
                notes.push(Remark::note(span, message));
            }
            None if is_keyword_beside_epsilon(uses, candidates) => {
                let message = format!(
                    "{name} is read as a terminal, since the file has another word for empty"
                );
                notes.push(Remark::note(word.span, message));
                continue;
            }
            None if is_look_alike(name) => notes.push(read_as_empty(name, word.span)),
            None => {}
        }
        found.push(word);
    }
    // Beside an `ε`, these two may well be keywords.
    if let Some(word) = found.iter().find(|word| may_be_keyword(word))
        && !found.iter().all(|other| may_be_keyword(other))
    {
        let message = format!("{} is read as empty too; quote it for a terminal", word.name);
        notes.push(Remark::note(word.span, message));
    }
    found
}

/// One `empty` or `lambda` that ends no list, in a file that mostly writes something else.
fn is_keyword_beside_epsilon(uses: &Uses, all: &[&Uses]) -> bool {
    /// With fewer uses than this, the other word is no habit.
    const FEWEST_USES: usize = 4;
    may_be_keyword(&uses.word)
        && matches!(uses.alone[..], [(_, Place::Other | Place::BesideEmpty)])
        && all.iter().any(|other| other.alone.len() >= FEWEST_USES)
}

fn may_be_keyword(word: &Word) -> bool {
    ["empty", "lambda"].iter().any(|own| is_same_word(&word.name, own))
}

struct Context {
    /// One of the usual words spells the empty string.
    is_spelt: bool,
    /// Some alternative is nothing at all, or `""`.
    has_blank: bool,
    /// The author quotes terminals, and so may have quoted `ε` without meaning a terminal.
    quotes_all: bool,
    /// Some terminal other than `0` is a number.
    has_numbers: bool,
}

/// Chooses at most one other word, and returns the places where it means the empty string.
fn by_place(
    mut candidates: Vec<&Uses>,
    context: &Context,
    notes: &mut Vec<Remark>,
) -> FxHashSet<Span> {
    candidates.retain(|uses| is_candidate(uses, context));
    let strength = |uses: &Uses| {
        let likelihood = likelihood(&uses.word.name);
        (uses.count(Place::EndOfList), likelihood, uses.word.name != "e", uses.count(Place::Option))
    };
    let mut fitting: Vec<&Uses> = candidates.clone();
    fitting.retain(|uses| fits(uses, context));
    fitting.sort_by_key(|uses| std::cmp::Reverse(strength(uses)));
    let chosen = match fitting[..] {
        [first, second, ..] if strength(first) == strength(second) => None,
        _ => fitting.first().copied(),
    };

    let mut places = FxHashSet::default();
    if let Some(uses) = chosen {
        // An operator or a letter may be a terminal as well, where it stands among others.
        let may_be_both = ["e", "^", "&", "~", "!"].contains(&uses.word.name.as_str());
        let spans =
            uses.alone.iter().filter(|(_, place)| !may_be_both || *place != Place::AmongPeers);
        places.extend(spans.map(|(span, _)| *span));
        places.extend(&uses.beside);
        notes.extend(places.iter().min().map(|&span| read_as_empty(&uses.word.name, span)));
    }
    let is_spelt = context.is_spelt || chosen.is_some();
    let is_chosen = |uses: &Uses| chosen.is_some_and(|chosen| chosen.word.span == uses.word.span);
    let doubtful =
        candidates.into_iter().filter(|uses| !is_chosen(uses) && is_doubtful(uses, is_spelt));
    if let Some(uses) = doubtful.rev().max_by_key(|uses| likelihood(&uses.word.name)) {
        let name = &uses.word.name;
        let meaning = if name == spelling::END { "the end of input" } else { "a terminal" };
        let note = Remark::note(uses.alone[0].0, format!("{name} is read as {meaning}"));
        notes.push(if uses.word.form == Form::Quoted { note } else { note.hint(make_empty(name)) });
    }
    places
}

/// Whether a terminal could be a word for the empty string at all.
fn is_candidate(uses: &Uses, context: &Context) -> bool {
    let name = uses.word.terminal_name();
    if uses.alone.is_empty() {
        false
    } else if uses.word.form == Form::Quoted {
        let is_spelling = likelihood(name) == Likelihood::Sure || name == "\\L";
        if context.quotes_all {
            is_spelling || (name == " " && uses.alone.len() > 2)
        } else {
            name == " "
        }
    } else if name == "0" {
        uses.beside.is_empty() && !context.has_numbers
    } else if likelihood(name) == Likelihood::Unknown {
        // `S -> a S | b` and `L -> x L | ;` are ordinary grammars, but `E' -> + T E' | z` is not.
        let is_letter = name.len() == 1 && !places::is_mark(name);
        let is_ordinary =
            is_letter || name.starts_with([';', '.', ',', ')', ']', '}', '>', '\'', '"']);
        // A capital with no rule that is always a whole alternative.
        let is_lone_capital =
            is_letter && name.starts_with(char::is_uppercase) && uses.alone.len() > 1;
        uses.beside.is_empty()
            && (uses.count(Place::EndOfList) > 0 || is_lone_capital)
            && (!is_ordinary || uses.in_tails > 1 || is_lone_capital)
            && !(is_keyword(name) || WordClass::of(name).is_some())
    } else {
        true
    }
}

/// Whether its places speak for the empty string.
fn fits(uses: &Uses, context: &Context) -> bool {
    let name = uses.word.name.as_str();
    let (lists, options) = (uses.count(Place::EndOfList), uses.count(Place::Option));
    // `<vazio> ;` is an empty statement.
    let is_beside = !uses.beside.is_empty() && !is_angled_word_for_empty(&uses.word);
    if context.is_spelt || is_beside || uses.count(Place::BesideEmpty) > 0 {
        return false;
    }
    if context.has_blank && (lists == 0 || name == "e") {
        return false;
    }
    match likelihood(name) {
        _ if uses.word.form == Form::Quoted => lists + options > 0,
        _ if name == "0" => lists + options > 1,
        Likelihood::Unknown => lists > 1 && uses.in_tails > 1,
        // The end of input cannot be followed by anything.
        Likelihood::Possible if name == spelling::END => uses.is_followed || uses.alone.len() > 1,
        Likelihood::Possible => lists > 0 || options > 0 || uses.count(Place::Other) > 1,
        _ => uses.count(Place::AmongPeers) < uses.alone.len(),
    }
}

/// Whether a word that is read as a terminal deserves a note.
fn is_doubtful(uses: &Uses, is_spelt: bool) -> bool {
    let ends_list = uses.count(Place::EndOfList) > 0;
    match likelihood(&uses.word.name) {
        Likelihood::Unknown => !is_spelt,
        Likelihood::Sure => true,
        _ if !uses.word.name.is_ascii() => true,
        Likelihood::Likely if !is_spelt && uses.count(Place::Option) > 0 => true,
        _ if !uses.beside.is_empty() || is_spelt => ends_list,
        _ if uses.count(Place::BesideEmpty) > 0 => false,
        Likelihood::Possible
            if places::is_mark(&uses.word.name) && uses.word.name != spelling::END =>
        {
            ends_list || uses.count(Place::Option) > 0
        }
        _ => true,
    }
}

fn is_angled_word_for_empty(word: &Word) -> bool {
    word.form == Form::Angled && word.terminal_name().len() > 1 && may_spell(&word.name)
}

fn read_as_empty(name: &str, span: Span) -> Remark {
    let hint = Hint::new(Setting::Epsilon, "makes it a terminal").with(spelling::EMPTY);
    Remark::note(span, format!("{name} is read as empty")).hint(hint)
}

fn make_empty(name: &str) -> Hint {
    Hint::new(Setting::Epsilon, "makes it spell empty").with(name)
}
