//! The words that spell the empty string only where their places say so: `#`, `e`, `NULL`.

use rustc_hash::FxHashSet;

use super::places::{self, Place, Uses};
use super::spellings::{Likelihood, likelihood, may_spell};
use crate::diagnostic::{Hint, Remark, Setting, Span};
use crate::grammar::{Form, Word, WordClass, spelling};
use crate::notation::guess::keywords::is_keyword;

/// A word that is a whole alternative this often, and never anything else, looks like `ε`.
const OFTEN: usize = 3;
/// A letter is taken for it if it ends a list or an option this often.
const VERY_OFTEN: usize = 5;

pub struct Context {
    /// One of the usual words spells the empty string.
    pub is_spelt: bool,
    /// Some alternative is nothing at all, or `""`.
    pub has_blank: bool,
    /// The author quotes terminals, and so may have quoted `ε` without meaning a terminal.
    pub quotes_all: bool,
    /// Some terminal other than `0` is a number.
    pub has_numbers: bool,
}

/// Chooses at most one other word, and returns the places where it means the empty string.
pub fn choose(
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
            let ends_list =
                may_spell(name) && uses.beside.is_empty() && uses.count(Place::EndOfList) > 0;
            is_spelling || ends_list || (name == " " && uses.alone.len() > 2)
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
        let ends_list = uses.count(Place::EndOfList) > 0 && (!is_ordinary || uses.in_tails > 1);
        let is_frequent = uses.count(Place::EndOfList) + uses.count(Place::Option) >= OFTEN;
        uses.beside.is_empty()
            && (ends_list || is_lone_capital || is_frequent)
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
    // Some authors change their spelling halfway.
    let is_second_spelling = may_spell(name) && lists > 0 && lists + options >= OFTEN;
    if (context.is_spelt && !is_second_spelling) || is_beside || uses.count(Place::BesideEmpty) > 0
    {
        return false;
    }
    if context.has_blank && (lists == 0 || name == "e") {
        return false;
    }
    match likelihood(name) {
        Likelihood::Likely if uses.word.form == Form::Quoted && name != "\\L" => {
            lists + options > 1
        }
        _ if uses.word.form == Form::Quoted => lists + options > 0,
        _ if name == "0" => lists + options > 1,
        Likelihood::Unknown => {
            let is_letter = name.parse::<char>().is_ok_and(char::is_alphabetic);
            (lists > 1 && uses.in_tails > 1) || (is_letter && lists + options >= VERY_OFTEN)
        }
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

pub fn read_as_empty(name: &str, span: Span) -> Remark {
    let hint = Hint::new(Setting::Epsilon, "makes it a terminal").with(spelling::EMPTY);
    Remark::note(
        span,
        format!("{} is read as empty", if name == " " { "this space" } else { name }),
    )
    .hint(hint)
}

pub fn make_empty(name: &str) -> Hint {
    Hint::new(Setting::Epsilon, "makes it spell empty").with(name)
}
