//! Near misses: sentences with one small change that takes them out of the language.

use super::dice::Dice;
use super::earley;
use super::sentence::Sentence;
use crate::grammar::{Grammar, TerminalId};
use crate::sets::Sets;

/// Most changes spoil a sentence. Where this many do not, another sentence is a better bet.
const MAX_CHANGES_TRIED: usize = 8;

#[derive(Clone, Copy)]
enum Change {
    Delete,
    Insert,
    Replace,
}

/// One token is deleted, inserted or replaced. A new token is one of `terminals`.
pub fn near_miss(
    grammar: &Grammar,
    sets: &Sets,
    sentence: &[TerminalId],
    terminals: &[TerminalId],
    dice: &mut Dice,
) -> Option<Sentence> {
    for _ in 0..MAX_CHANGES_TRIED {
        let mut changed = sentence.to_vec();
        changed.retain(|&id| id != grammar.end());
        let change = if changed.is_empty() {
            Change::Insert
        } else {
            dice.choose(&[Change::Delete, Change::Insert, Change::Replace])?
        };
        let at = match change {
            Change::Insert => dice.between(0, changed.len()),
            Change::Delete | Change::Replace => dice.between(0, changed.len() - 1),
        };
        let new_token = dice.choose(terminals)?;
        match change {
            Change::Delete => _ = changed.remove(at),
            Change::Insert => changed.insert(at, new_token),
            Change::Replace => changed[at] = new_token,
        }
        if !earley::accepts(grammar, sets, &changed)? {
            return Some(changed);
        }
    }
    None
}
