//! Builds a DFA that restarts by itself, so that running it needs no branch.
//!
//! Take the tokens `[a-z]+` and `+`, with spaces skipped. The plain DFA has the states *word*,
//! *plus* and *space*, and on `ab+` it dies at the `+`. This one goes straight on into a copy of
//! *plus*, whose number says "a token has just ended":
//!
//! ```text
//! text     a      b      +        ␣         c
//! state    word   word   plus″    space″    word′
//!                        ↑        ↑         ↑
//!                        ab ends  + ends    skipped text ends
//! ```
//!
//! A state in which a token can start is an *entry*. Each has three copies, with the same moves: one
//! for after skipped text (′), one for after a token (″), and one for after *trouble*, where the DFA
//! died in a state that accepts nothing or that needs the plain scanner. The copies are numbered
//! last, in that order, so comparing a state with three thresholds finds every boundary.
//!
//! A token that changes the mode leads into an entry of the new mode.

use rustc_hash::FxHashMap;

use super::joined::{Ending, Joined, State, UNSURE};
use super::table::{ANY_STATE, Restarting, Thresholds, padded};
use crate::lexicon::ModeChange;
use crate::scanner::bytes::{DEAD, NO_RULE};
use crate::scanner::tables::Scanner;

const ENDINGS: [Ending; 3] = [Ending::Skip, Ending::Token, Ending::Trouble];

/// A state that stays the same on this many of the ASCII bytes is taken for a string's inside.
const STRING_BYTES: usize = 64;

impl Restarting {
    /// `None` if it would have too many states.
    pub fn new(scanner: &Scanner) -> Option<Self> {
        let mut joined = Joined::new(scanner)?;
        let restarts = Restarts::new(&mut joined)?;
        let copies = Copies::new(joined.states.len(), restarts.entries())?;
        let (targets, column_starts) = columns(&joined, &restarts, &copies);

        let originals = || copies.originals.iter().map(|&state| &joined.states[usize::from(state)]);
        let kinds: Vec<u16> = originals().map(|state| state.kind).collect();
        let modes = originals().map(|state| state.mode as u16).collect();
        let depth_change = |kind: usize| match scanner.mode_changes(kind as u16) {
            [ModeChange::Push(_)] => 1,
            [ModeChange::Pop] => -1,
            _ => 0,
        };
        let all_kinds = (0..scanner.kinds()).map(|kind| scanner.kind(kind as u16));
        let mut changers = all_kinds.filter(|kind| kind.changes_mode).peekable();
        Some(Self {
            targets: padded(&targets),
            column_starts,
            kinds: padded(&kinds),
            modes,
            depth_changes: padded(&(0..scanner.kinds()).map(depth_change).collect::<Vec<i8>>()),
            thresholds: copies.thresholds(),
            originals: copies.originals,
            starts: joined.starts,
            has_mode_changes: changers.peek().is_some(),
            has_skipped_mode_changes: changers.any(|kind| !kind.is_kept),
        })
    }
}

/// Where the DFA goes on after it has died, for each byte.
struct Restarts {
    /// For each mode, the entry that each byte leads to.
    of_mode: Vec<[u16; 256]>,
    /// For a state that is trouble, a better guess than the start of its mode.
    guesses: FxHashMap<u16, [u16; 256]>,
}

impl Restarts {
    /// Adds to each mode a state for a byte that starts no token. There the DFA is *stuck*.
    fn new(joined: &mut Joined) -> Option<Self> {
        let mut restarts = Self { of_mode: Vec::new(), guesses: FxHashMap::default() };
        for mode in 0..joined.starts.len() {
            let stuck = joined.add(State::unfinished([DEAD; 256], mode))?;
            let entries = moves_or(joined, joined.starts[mode], &[stuck; 256]);
            // A lane that gets stuck has most likely begun inside a string.
            if let Some(string) = string_state(joined, mode) {
                restarts.guesses.insert(stuck, moves_or(joined, string, &entries));
            }
            restarts.of_mode.push(entries);
        }
        for state in &joined.states {
            if state.ending != Ending::Trouble {
                restarts.guess_after_backing_up(state, joined);
            }
        }
        Some(restarts)
    }

    /// Text that ends at `{{` is read one brace too far, and the DFA dies at the second. The plain
    /// scanner will back up; the best guess goes on as if a token had started at the first.
    fn guess_after_backing_up(&mut self, accepting: &State, joined: &Joined) {
        let start = joined.starts[accepting.next_mode];
        for byte in 0..0x80 {
            let beyond = accepting.next[usize::from(byte)];
            if beyond < UNSURE
                && joined.states[usize::from(beyond)].kind == NO_RULE
                && let Some(entry) = joined.target(start, byte)
            {
                let otherwise = &self.of_mode[joined.states[usize::from(entry)].next_mode];
                self.guesses.entry(beyond).or_insert_with(|| moves_or(joined, entry, otherwise));
            }
        }
    }

    /// The entry for each byte, after the DFA has died in `state`.
    fn after(&self, state: u16, joined: &Joined) -> &[u16; 256] {
        let mode = joined.states[usize::from(state)].next_mode;
        self.guesses.get(&state).unwrap_or(&self.of_mode[mode])
    }

    /// All entries, sorted.
    fn entries(&self) -> Vec<u16> {
        let mut entries: Vec<u16> =
            self.of_mode.iter().chain(self.guesses.values()).flatten().copied().collect();
        entries.sort_unstable();
        entries.dedup();
        entries
    }
}

/// The target of `state` on each byte, or where it has none, that of `otherwise`.
fn moves_or(joined: &Joined, state: u16, otherwise: &[u16; 256]) -> [u16; 256] {
    std::array::from_fn(|byte| joined.target(state, byte as u8).unwrap_or(otherwise[byte]))
}

/// The inside of a string: it takes most characters, and a line's end stops a wrong guess.
fn string_state(joined: &Joined, mode: usize) -> Option<u16> {
    (0..joined.states.len() as u16).find(|&number| {
        let state = &joined.states[usize::from(number)];
        let loops = || state.next[..0x80].iter().filter(|&&target| target == number).count();
        state.mode == mode
            && state.kind == NO_RULE
            && state.next[usize::from(b'\n')] == DEAD
            && loops() >= STRING_BYTES
    })
}

/// Numbers the states: first those of the joined DFA, and then each kind of copy.
struct Copies {
    /// For each state, the one of the joined DFA whose moves it has.
    originals: Vec<u16>,
    first_copy: usize,
    entries: usize,
    /// For each state of the joined DFA that is an entry, its place among the entries.
    place_of_entry: Vec<usize>,
}

impl Copies {
    fn new(states: usize, entries: Vec<u16>) -> Option<Self> {
        if states + ENDINGS.len() * entries.len() >= ANY_STATE {
            return None;
        }
        let mut originals: Vec<u16> = (0..states as u16).collect();
        for _ in ENDINGS {
            originals.extend(&entries);
        }
        let mut place_of_entry = vec![0; states];
        for (place, &entry) in entries.iter().enumerate() {
            place_of_entry[usize::from(entry)] = place;
        }
        Some(Self { originals, first_copy: states, entries: entries.len(), place_of_entry })
    }

    fn first_after(&self, ending: Ending) -> usize {
        self.first_copy + ending as usize * self.entries
    }

    /// The copy of `entry` for after `ending`.
    fn copy(&self, entry: u16, ending: Ending) -> u16 {
        (self.first_after(ending) + self.place_of_entry[usize::from(entry)]) as u16
    }

    fn thresholds(&self) -> Thresholds {
        let [after_skip, after_token, after_trouble] =
            ENDINGS.map(|ending| self.first_after(ending) as u16);
        Thresholds { after_skip, after_token, after_trouble }
    }
}

/// The distinct columns one after another, and where the column of each byte starts.
fn columns(joined: &Joined, restarts: &Restarts, copies: &Copies) -> (Vec<u16>, [usize; 256]) {
    let rows: Vec<(&State, &[u16; 256])> = copies
        .originals
        .iter()
        .map(|&state| (&joined.states[usize::from(state)], restarts.after(state, joined)))
        .collect();
    let mut targets = Vec::new();
    let mut column_starts = [0; 256];
    let mut start_of_column: FxHashMap<Vec<u16>, usize> = FxHashMap::default();
    for byte in 0..256 {
        let target = |(state, entries): &(&State, &[u16; 256])| match state.next[byte] {
            DEAD => copies.copy(entries[byte], state.ending),
            UNSURE => copies.copy(entries[byte], Ending::Trouble),
            target => target,
        };
        let column: Vec<u16> = rows.iter().map(target).collect();
        column_starts[byte] = *start_of_column.entry(column).or_insert_with_key(|column| {
            targets.extend_from_slice(column);
            targets.len() - column.len()
        });
    }
    (targets, column_starts)
}
