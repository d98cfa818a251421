//! The subset construction's step, on a list of paths that is in order of preference.
//!
//! Order matters in one way only. Once a path has matched its rule, the paths of that rule that
//! come after it are dropped, if they have been through a lazy choice. Take `<.*?>` on `<a>b>`:
//!
//! ```text
//! after <     1. before >      2. before .      leaving the loop is preferred
//! after <a    1. before >      2. before .
//! after <a>   1. matched                        2 is dropped, so nothing reads on to the next >
//! ```
//!
//! With a greedy `.*` nothing is dropped, and the longest match wins as usual.

use rustc_hash::{FxHashMap, FxHashSet};

use super::nfa::{OrderedNfa, State, StateId};
use crate::automaton::alphabet::TooLarge;
use crate::limits;

/// A path through the NFA, as far as it has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Thread {
    pub rule: u32,
    pub state: StateId,
    /// Its innermost unfinished call.
    pub frame: Option<FrameId>,
    pub is_lazy: bool,
}

type FrameId = u32;

/// An unfinished call. Threads that are in the same calls share their frames.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Frame {
    return_to: StateId,
    caller: Option<FrameId>,
}

#[derive(Default)]
pub struct Stepper {
    frames: Vec<Frame>,
    frame_ids: FxHashMap<Frame, FrameId>,
    /// The threads that the present step has met. Its memory serves each step in turn.
    seen: FxHashSet<Thread>,
    /// The threads looked at, in all steps together.
    pub work: u64,
}

/// The result of one step, as it grows.
#[derive(Default)]
struct Reached {
    threads: Vec<Thread>,
    /// The last rule that has matched. A rule's threads are next to each other, so one is enough.
    matched: Option<u32>,
    at_end: bool,
}

impl Reached {
    fn drops(&self, thread: Thread) -> bool {
        thread.is_lazy && self.matched == Some(thread.rule)
    }
}

impl Stepper {
    /// The threads with which each token of `mode` starts.
    pub fn start(&mut self, nfa: &OrderedNfa, mode: usize) -> Result<Vec<Thread>, TooLarge> {
        let mut reached = Reached::default();
        self.forget_seen();
        for &(rule, state) in &nfa.modes[mode] {
            self.closure(nfa, Thread { rule, state, frame: None, is_lazy: false }, &mut reached)?;
        }
        Ok(reached.threads)
    }

    /// What becomes of `threads` on a character of `class`.
    pub fn step(
        &mut self,
        nfa: &OrderedNfa,
        threads: &[Thread],
        class: usize,
    ) -> Result<Vec<Thread>, TooLarge> {
        let mut reached = Reached { at_end: class == nfa.end_class(), ..Reached::default() };
        self.forget_seen();
        self.work += threads.len() as u64;
        for &thread in threads {
            let state = match nfa.states[thread.state as usize] {
                State::Read { label, next }
                    if nfa.label_classes[label].binary_search(&class).is_ok() =>
                {
                    next
                }
                State::AtEnd { next } if reached.at_end => next,
                _ => continue,
            };
            if !reached.drops(thread) {
                self.closure(nfa, Thread { state, ..thread }, &mut reached)?;
            }
        }
        Ok(reached.threads)
    }

    /// Clearing a set takes as long as it once was large, so a huge one is given up.
    fn forget_seen(&mut self) {
        const LARGEST_KEPT: usize = 4096;
        self.seen.clear();
        self.seen.shrink_to(LARGEST_KEPT);
    }

    /// The ε-closure, depth first, so that the threads come out in order of preference. Only those
    /// that wait for input, or have matched, are kept.
    fn closure(
        &mut self,
        nfa: &OrderedNfa,
        seed: Thread,
        reached: &mut Reached,
    ) -> Result<(), TooLarge> {
        let mut pending = vec![seed];
        while let Some(thread) = pending.pop() {
            if !self.seen.insert(thread) {
                continue;
            }
            self.work += 1;
            if self.seen.len() > nfa.states.len() + limits::LEXER_PATHS {
                return Err(TooLarge);
            }
            match (&nfa.states[thread.state as usize], thread.frame) {
                (&State::AtEnd { next }, _) if reached.at_end => {
                    pending.push(Thread { state: next, ..thread });
                }
                (State::Read { .. } | State::AtEnd { .. }, _) => {
                    if !reached.drops(thread) {
                        reached.threads.push(thread);
                    }
                }
                (State::Choice { targets, is_lazy }, _) => {
                    let is_lazy = thread.is_lazy || *is_lazy;
                    for &state in targets.iter().rev() {
                        pending.push(Thread { state, is_lazy, ..thread });
                    }
                }
                (&State::Call { entry, next }, caller) => {
                    let frame = Some(self.frame_id(Frame { return_to: next, caller })?);
                    pending.push(Thread { state: entry, frame, ..thread });
                }
                (State::Return, Some(frame)) => {
                    let Frame { return_to, caller } = self.frames[frame as usize];
                    pending.push(Thread { state: return_to, frame: caller, ..thread });
                }
                (State::Return, None) => {
                    reached.threads.push(thread);
                    reached.matched = Some(thread.rule);
                }
            }
        }
        Ok(())
    }

    fn frame_id(&mut self, frame: Frame) -> Result<FrameId, TooLarge> {
        if let Some(&id) = self.frame_ids.get(&frame) {
            return Ok(id);
        }
        if self.frames.len() >= limits::LEXER_CALLS {
            return Err(TooLarge);
        }
        let id = self.frames.len() as FrameId;
        self.frames.push(frame);
        self.frame_ids.insert(frame, id);
        Ok(id)
    }

    pub fn frames(&self) -> usize {
        self.frames.len()
    }

    /// No thread from before may be used after this.
    pub fn forget_frames(&mut self) {
        *self = Self { work: self.work, ..Self::default() };
    }

    /// Whether `thread` is inside a call that it has made once before, and has not returned from.
    pub fn has_recursed(&self, thread: &Thread) -> bool {
        let mut return_points = Vec::new();
        let mut next = thread.frame;
        while let Some(id) = next {
            let Frame { return_to, caller } = self.frames[id as usize];
            if return_points.contains(&return_to) {
                return true;
            }
            return_points.push(return_to);
            next = caller;
        }
        false
    }
}

/// The rule that `threads` have matched. Of several, the first wins.
pub fn accepted(nfa: &OrderedNfa, threads: &[Thread]) -> Option<usize> {
    let has_matched = |thread: &&Thread| matches!(nfa.states[thread.state as usize], State::Return);
    threads.iter().find(has_matched).map(|thread| thread.rule as usize)
}
