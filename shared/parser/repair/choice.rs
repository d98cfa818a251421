//! Chooses the repair to report. `search` finds the candidates, each an edit with its *reach*: the
//! token up to which the parser then gets. `ranking` orders them by each terminal's *role*, such as
//! separator or closer, and by the text around them. This file joins the two and describes the best.

use std::io;

use super::candidates::{
    completion, longer_edits, one_closer_of_several, one_edit_goes_on, single_edits,
};
use super::ranking::{self, Ranked, is_misspelling, is_synonym, loses_text};
use super::roles::{Role, Roles};
use super::search::{Candidate, ENOUGH, Search};
use super::window::Window;
use crate::parser::cursor::Cursor;
use crate::parser::error::{Edit, Opener, Repair};
use crate::parser::pairs::Part;
use crate::parser::recogniser::Recogniser;
use crate::tokens::{Token, TokenSource};

/// How many tokens past the furthest reach the ranking learns the author's habits from.
const CONTEXT: usize = 50;
/// How many of the edits that soon meet another error are followed through that one.
const FOLLOWED: usize = 8;

/// The likeliest repair for the error at the token `error`, and a second if that is nearly as likely.
/// The recogniser and the cursor are committed to the first token that it may change. `steps`
/// is [`THOROUGH`](super::THOROUGH) or [`HASTY`](super::HASTY).
pub fn find<R: Recogniser, T: TokenSource>(
    roles: &Roles,
    recogniser: &mut R,
    cursor: &mut Cursor<T>,
    error: usize,
    steps: usize,
) -> io::Result<Vec<Repair>> {
    let mut window = Window::new(cursor, error)?;
    window.read_text(cursor.tokens, window.error + ENOUGH);
    let terminals = window.terminals.clone();
    let start = (0, recogniser.committed());
    let mut search = Search::new(roles.grammar, recogniser, &terminals, start, window.error, steps);

    let candidates = candidates(&mut search, &window, roles);
    let Some(furthest) = candidates.iter().map(|candidate| candidate.reach).max() else {
        return Ok(Vec::new());
    };
    window.read_text(cursor.tokens, furthest.saturating_add(CONTEXT));
    let mut best = ranking::likeliest(candidates, &window, roles);
    if let Some(first) = best.first()
        && let Some(earlier) = earlier_closer(&first.edit, &mut search, &window, roles)
    {
        best = vec![earlier];
    }
    Ok(best.into_iter().map(|ranked| describe(ranked, &window, roles, cursor)).collect())
}

/// The simplest explanation of the error that there is: one slip; else two tokens that are wrong
/// together; else two slips close to each other; else more that is wrong.
fn candidates<R: Recogniser>(
    search: &mut Search<R>,
    window: &Window,
    roles: &Roles,
) -> Vec<Candidate> {
    let (sound, mut stopped_soon): (Vec<Candidate>, Vec<Candidate>) =
        single_edits(search, window, roles).into_iter().partition(|candidate| {
            // The spelling vouches for an edit, however soon the next error comes.
            search.will_do(candidate)
                || is_misspelling(&candidate.edit, window, roles)
                || is_synonym(&candidate.edit, window, roles)
        });
    if !sound.is_empty() {
        return sound;
    }

    let mut longer = longer_edits(search);
    longer.retain(|candidate| window.allows(&candidate.edit));
    if let Some(Candidate { edit, .. }) = longer.first()
        && (edit.delete + edit.insert.len() <= 2 || may_have_swallowed(search, window))
    {
        return longer;
    }

    stopped_soon.retain(|candidate| candidate.reach > candidate.edit.next());
    stopped_soon.sort_by_key(|candidate| std::cmp::Reverse(candidate.reach));
    stopped_soon.truncate(FOLLOWED);
    search.renew_budget();
    stopped_soon.retain(|candidate| {
        search.after(candidate).is_some_and(|mut second| one_edit_goes_on(&mut second, ENOUGH))
    });
    if !stopped_soon.is_empty() {
        return stopped_soon;
    }
    if longer.is_empty() { Vec::from_iter(completion(search)) } else { longer }
}

/// If `edit` inserts several closers at once, the layout may show that one of them belongs in an
/// earlier line. That one is then repaired first, and the rest are an error of their own.
fn earlier_closer<R: Recogniser>(
    edit: &Edit,
    search: &mut Search<R>,
    window: &Window,
    roles: &Roles,
) -> Option<Ranked> {
    let mut closers = edit.insert.clone();
    closers.retain(|&terminal| roles.of(terminal) == Role::Closer);
    // To turn an opener into a closer does as much as to insert two.
    let deleted = &window.terminals[edit.at..edit.next()];
    let openers = deleted.iter().filter(|&&terminal| roles.of(terminal) == Role::Opener).count();
    // A mark such as `(` is easily typed for its partner, though, and a word is not.
    let is_mistyped = deleted.iter().any(|&terminal| !roles.is_word(terminal));
    if closers.is_empty() || closers.len() + openers < 2 || openers < deleted.len() || is_mistyped {
        return None;
    }
    closers.sort_unstable();
    closers.dedup();
    let candidates = one_closer_of_several(search, &closers, window, roles);
    let best = ranking::likeliest(candidates, window, roles).into_iter().next()?;
    let is_in_earlier_line = (best.edit.at..window.error).any(|index| window.starts_line(index));
    if is_in_earlier_line && best.fits_indentation_better { Some(best) } else { None }
}

/// A lexical error such as an open string may have taken several tokens with it.
fn may_have_swallowed<R: Recogniser>(search: &Search<R>, window: &Window) -> bool {
    search.is_lexical_error(window.error) && Token::is_phrase(&window.texts[window.error].lexeme)
}

fn describe<T: TokenSource>(
    Ranked { edit, placement, .. }: Ranked,
    window: &Window,
    roles: &Roles,
    cursor: &Cursor<T>,
) -> Repair {
    let at = window.number(edit.at);
    let next = at + edit.delete;
    let is_keyword = |&index: &usize| {
        roles.is_word(window.terminals[index]) && window.texts[index].position.is_some()
    };
    let sample = (0..edit.at).rev().chain(edit.next()..window.texts.len()).find(is_keyword);
    Repair {
        placement,
        deleted: (at..next).filter_map(|number| cursor.tokens.token(number)).collect(),
        previous: if at > 0 { cursor.tokens.token(at - 1) } else { None },
        next: cursor.tokens.token(next),
        is_misspelling: is_misspelling(&edit, window, roles),
        loses_text: loses_text(&edit, window, roles),
        closes: closed_opener(&edit, window, roles, &cursor.brackets.open),
        keyword_sample: sample.and_then(|index| cursor.tokens.token(window.number(index))),
        edit: Edit { at, ..edit },
    }
}

/// The first opener that `edit` closes and does not itself insert. `earlier` are those that are open
/// at the start of the window.
fn closed_opener(
    edit: &Edit,
    window: &Window,
    roles: &Roles,
    earlier: &[Option<Opener>],
) -> Option<Opener> {
    // The window can close no more openers than it has tokens.
    let mut open = earlier[earlier.len().saturating_sub(edit.at + 1)..].to_vec();
    for (index, &terminal) in window.terminals[..edit.at].iter().enumerate() {
        match roles.pairs.part(terminal) {
            Part::Opener => {
                let (number, position) = (window.number(index), window.texts[index].position);
                open.push(position.map(|position| Opener { terminal, number, position }));
            }
            Part::Closer => _ = open.pop(),
            Part::Divider | Part::Other => {}
        }
    }
    for &terminal in &edit.insert {
        match roles.pairs.part(terminal) {
            Part::Opener => open.push(None),
            Part::Closer => {
                if let Some(opener) = open.pop()?
                    && roles.pairs.are_a_pair(opener.terminal, terminal)
                {
                    return Some(opener);
                }
            }
            Part::Divider | Part::Other => {}
        }
    }
    None
}
