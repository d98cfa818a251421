//! Decides which words spell the empty string, by what they are and by where they stand.
//!
//! `ε` always does. `NULL` does in `L -> x L | NULL`, where it is all that ends a list, but not in
//! `Value -> true | false | NULL`. Either way, a word that might have gets a note.

mod by_place;
mod places;
mod spellings;

use rustc_hash::FxHashSet;

pub use spellings::{holds_epsilon, is_word_for_empty, may_spell};

use crate::diagnostic::Remark;
use crate::grammar::{Form, Word, spelling};
use crate::notation::line::is_same_word;
use crate::notation::written::Written;
use by_place::{Context, make_empty, read_as_empty};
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
        empty_places = by_place::choose(others, &context, notes);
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
