//! A regex whose choices are ordered, as in Perl and in Rust's `regex`.
//!
//! The longest match has no use for an order. A lazy operator does, and so does the text of a
//! group. This is Thompson's NFA again, but each fork says which way is to be tried first:
//!
//! ```text
//! a*b     0: fork to 1, else 2     1: take a, go to 0     2: take b, go to 3     3: match
//! a*?b    0: fork to 2, else 1     and the rest is the same
//! ```

use regex_syntax::hir::{Hir, HirKind, Repetition};

use super::alphabet::{Ranges, TooLarge};
use super::nfa::ranges;
use crate::limits;

pub struct Program {
    pub(super) instructions: Vec<Instruction>,
    pub(super) labels: Vec<Ranges>,
    pub(super) start: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Instruction {
    /// Takes one character of a label.
    Take {
        label: usize,
        next: usize,
    },
    Fork {
        first: usize,
        second: usize,
    },
    /// Notes where a group starts or ends.
    Mark {
        mark: usize,
        next: usize,
    },
    Match,
}

/// The number of the one [`Instruction::Match`].
pub(super) const MATCH: usize = 0;

/// Where each of the groups 1 to 9 starts and ends.
type Marks = [usize; 2 * Program::GROUPS];

/// One way through the program, waiting at a `Take` or at the `Match`.
#[derive(Clone, Copy, Default)]
pub(super) struct Thread {
    pub at: usize,
    pub marks: Marks,
}

impl Program {
    /// Only these can be named, as `$1` to `$9`.
    pub const GROUPS: usize = 9;

    pub fn new(regex: &Hir) -> Result<Self, TooLarge> {
        let instructions = vec![Instruction::Match];
        let mut program = Self { instructions, labels: Vec::new(), start: MATCH };
        program.start = program.add_regex(regex, MATCH)?;
        Ok(program)
    }

    /// The text of each group, on the preferred way to match all of `text`. This is Pike's
    /// simulation: all threads advance together, so no character is read twice.
    pub fn groups<'a>(&self, text: &'a str) -> [&'a str; Self::GROUPS] {
        let mut closure = Closure::new(self);
        let mut threads = closure.of(vec![Thread { at: self.start, ..Thread::default() }], 0);
        for (offset, character) in text.char_indices() {
            let mut moved = Vec::new();
            for thread in threads {
                if let Instruction::Take { label, next } = self.instructions[thread.at]
                    && holds(&self.labels[label], character)
                {
                    moved.push(Thread { at: next, ..thread });
                }
            }
            threads = closure.of(moved, offset + character.len_utf8());
        }
        let winner = threads.into_iter().find(|thread| thread.at == MATCH).unwrap_or_default();
        std::array::from_fn(|group| &text[winner.marks[2 * group]..winner.marks[2 * group + 1]])
    }

    /// Adds the instructions that match `regex` and go on to `next`, and returns the first. The
    /// regex parser bounds the recursion.
    fn add_regex(&mut self, regex: &Hir, next: usize) -> Result<usize, TooLarge> {
        let mut start = next;
        match regex.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(bytes) => {
                for character in String::from_utf8_lossy(&bytes.0).chars().rev() {
                    start = self.add_take(vec![(character.into(), character.into())], start)?;
                }
            }
            HirKind::Class(class) => start = self.add_take(ranges(class), next)?,
            HirKind::Capture(group) => {
                let mark = 2 * (group.index as usize - 1);
                let end = self.add(Instruction::Mark { mark: mark + 1, next })?;
                let inside = self.add_regex(&group.sub, end)?;
                start = self.add(Instruction::Mark { mark, next: inside })?;
            }
            HirKind::Concat(parts) => {
                for part in parts.iter().rev() {
                    start = self.add_regex(part, start)?;
                }
            }
            HirKind::Alternation(choices) => {
                start = self.add_regex(&choices[choices.len() - 1], next)?;
                for choice in choices.iter().rev().skip(1) {
                    let first = self.add_regex(choice, next)?;
                    start = self.add(Instruction::Fork { first, second: start })?;
                }
            }
            HirKind::Repetition(repetition) => start = self.add_repetition(repetition, next)?,
        }
        Ok(start)
    }

    fn add_repetition(&mut self, repetition: &Repetition, next: usize) -> Result<usize, TooLarge> {
        let Repetition { min, max, greedy, ref sub } = *repetition;
        let more_or_leave = |more: usize| {
            if greedy {
                Instruction::Fork { first: more, second: next }
            } else {
                Instruction::Fork { first: next, second: more }
            }
        };
        let mut start = next;
        let mut required = min;
        if let Some(max) = max {
            for _ in min..max {
                let body = self.add_regex(sub, start)?;
                start = self.add(more_or_leave(body))?;
            }
        } else {
            // The fork is added before its target is known, since the body leads back to it.
            let fork = self.add(more_or_leave(next))?;
            let body = self.add_regex(sub, fork)?;
            self.instructions[fork] = more_or_leave(body);
            if min > 0 {
                start = body;
                required -= 1;
            } else if sub.properties().minimum_len() == Some(0) {
                // A closure passes a fork only once, so an empty round needs a second one to leave.
                start = self.add(more_or_leave(body))?;
            } else {
                start = fork;
            }
        }
        for _ in 0..required {
            start = self.add_regex(sub, start)?;
        }
        Ok(start)
    }

    fn add_take(&mut self, label: Ranges, next: usize) -> Result<usize, TooLarge> {
        // The copies of a repeated class come one after another, and share their label.
        if self.labels.last() != Some(&label) {
            self.labels.push(label);
        }
        self.add(Instruction::Take { label: self.labels.len() - 1, next })
    }

    fn add(&mut self, instruction: Instruction) -> Result<usize, TooLarge> {
        if self.instructions.len() >= limits::NFA_STATES {
            return Err(TooLarge);
        }
        self.instructions.push(instruction);
        Ok(self.instructions.len() - 1)
    }
}

fn holds(label: &Ranges, character: char) -> bool {
    let character = u32::from(character);
    let range = label.partition_point(|&(_, high)| high < character);
    label.get(range).is_some_and(|&(low, _)| low <= character)
}

/// The ε-closure that keeps the threads in order of preference.
pub(super) struct Closure<'a> {
    program: &'a Program,
    /// The last round that reached each instruction.
    reached_in: Vec<usize>,
    round: usize,
    pub work: usize,
}

impl<'a> Closure<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self { program, reached_in: vec![0; program.instructions.len()], round: 0, work: 0 }
    }

    /// Follows forks and marks from `threads`, which have read `offset` bytes. Where two threads
    /// reach one instruction, the preferred one stays.
    pub fn of(&mut self, threads: Vec<Thread>, offset: usize) -> Vec<Thread> {
        self.round += 1;
        let mut closure = Vec::new();
        let mut stack = threads;
        stack.reverse();
        while let Some(mut thread) = stack.pop() {
            self.work += 1;
            if self.reached_in[thread.at] == self.round {
                continue;
            }
            self.reached_in[thread.at] = self.round;
            match self.program.instructions[thread.at] {
                Instruction::Take { .. } | Instruction::Match => closure.push(thread),
                Instruction::Fork { first, second } => {
                    stack.push(Thread { at: second, ..thread });
                    stack.push(Thread { at: first, ..thread });
                }
                Instruction::Mark { mark, next } => {
                    if mark < thread.marks.len() {
                        thread.marks[mark] = offset;
                    }
                    stack.push(Thread { at: next, ..thread });
                }
            }
        }
        closure
    }
}
