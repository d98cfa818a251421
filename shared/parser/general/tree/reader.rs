//! Reads one leftmost derivation out of a chart: at each choice, the best alternative from which the
//! parse can still be finished.
//!
//! On entering a call, it walks back from the items in which that call may end, and gathers the links
//! on the way. Any way forward over those links leads to a whole parse, so it never backs up.

use std::rc::Rc;

use super::chart::Chart;
use crate::grammar::TerminalId;
use crate::parser::general::earley::{Cause, ItemNumber, Link};
use crate::parser::general::plan::{AlternativeId, Plan};
use crate::parser::general::work::{TooMuchWork, Work};

pub enum Step {
    Expand {
        taken: AlternativeId,
        /// The next best link, if only the order of the productions speaks against it.
        rival: Option<Link>,
    },
    Match(TerminalId),
    /// The chart was cut off here.
    Abandon,
    Finished,
}

/// What a reader reads.
pub struct Source<'s> {
    pub plan: &'s Plan,
    pub chart: &'s Chart,
    /// The tokens from the chart's start on.
    pub tokens: &'s [TerminalId],
    /// For each item, the last walk that met it.
    met_by: Vec<u32>,
    walks: u32,
    pending: Vec<ItemNumber>,
    gathered: Vec<Link>,
}

pub struct Reader {
    /// The calls that are open, the innermost last.
    frames: Vec<Frame>,
    /// How many tokens have been matched.
    pub at: usize,
}

#[derive(Clone)]
struct Frame {
    /// In the order of the items that they lead from.
    links: Rc<[Link]>,
    item: ItemNumber,
}

impl Frame {
    fn ways_on(&self) -> &[Link] {
        let rest = &self.links[self.links.partition_point(|link| link.from < self.item)..];
        &rest[..rest.iter().take_while(|link| link.from == self.item).count()]
    }
}

impl<'s> Source<'s> {
    pub fn new(plan: &'s Plan, chart: &'s Chart, tokens: &'s [TerminalId]) -> Self {
        let met_by = vec![0; chart.item_count()];
        Self { plan, chart, tokens, met_by, walks: 0, pending: Vec::new(), gathered: Vec::new() }
    }

    /// The call that ends in one of the `pending` items.
    fn enter(&mut self, work: &mut Work) -> Result<Frame, TooMuchWork> {
        self.walks += 1;
        self.gathered.clear();
        let mut start = 0;
        while let Some(item) = self.pending.pop() {
            if self.met_by[item as usize] == self.walks {
                continue;
            }
            self.met_by[item as usize] = self.walks;
            let links = self.chart.links_to(item);
            if links.is_empty() {
                start = item;
            }
            self.pending.extend(links.iter().map(|link| link.from));
            self.gathered.extend(links.iter().rev());
        }
        work.spend(self.gathered.len() + 1)?;
        self.gathered.sort_unstable_by_key(|link| link.from);
        Ok(Frame { links: self.gathered[..].into(), item: start })
    }
}

impl Reader {
    pub fn new(
        source: &mut Source,
        exits: Vec<ItemNumber>,
        work: &mut Work,
    ) -> Result<Self, TooMuchWork> {
        source.pending = exits;
        Ok(Self { frames: vec![source.enter(work)?], at: 0 })
    }

    pub fn next(&mut self, source: &mut Source, work: &mut Work) -> Result<Step, TooMuchWork> {
        while let Some(frame) = self.frames.last_mut() {
            let ways = frame.ways_on();
            let Some(&first) = ways.first() else {
                self.leave();
                continue;
            };
            match first.cause {
                Cause::Abandon => return Ok(Step::Abandon),
                Cause::Match => {
                    frame.item = first.to;
                    let terminal = source.tokens[self.at];
                    self.at += usize::from(terminal != source.plan.end());
                    return Ok(Step::Match(terminal));
                }
                Cause::Expand(only) if ways.len() == 1 => {
                    frame.item = first.to;
                    return Ok(Step::Expand { taken: only, rival: None });
                }
                Cause::Expand(_) => return Ok(choose(frame, source.plan, source.tokens[self.at])),
                Cause::Return(_) => {
                    for way in ways {
                        if let Cause::Return(exit) = way.cause {
                            source.pending.push(exit);
                        }
                    }
                    self.frames.push(source.enter(work)?);
                }
            }
        }
        Ok(Step::Finished)
    }

    /// Returns from the innermost call, which is at its end.
    fn leave(&mut self) {
        let Some(callee) = self.frames.pop() else { return };
        if let Some(caller) = self.frames.last_mut()
            && let Some(way) =
                caller.ways_on().iter().find(|way| way.cause == Cause::Return(callee.item))
        {
            caller.item = way.to;
        }
    }

    /// A reader that is at the same place, but knows only the innermost `depth` calls.
    pub fn fork(&self, depth: usize) -> Self {
        let frames = self.frames[self.frames.len().saturating_sub(depth)..].to_vec();
        Self { frames, at: self.at }
    }

    /// Takes the `rival` of the last step in place of what that step took.
    pub fn take_instead(&mut self, rival: Link) {
        if let Some(frame) = self.frames.last_mut() {
            frame.item = rival.to;
        }
    }

    /// Whether two forks of one reader have come together again.
    pub fn has_met(&self, other: &Self) -> bool {
        self.frames.iter().map(|frame| frame.item).eq(other.frames.iter().map(|frame| frame.item))
    }
}

/// Takes the best of the expansions from the frame's item.
fn choose(frame: &mut Frame, plan: &Plan, lookahead: TerminalId) -> Step {
    let mut ranked = Vec::new();
    for &link in frame.ways_on() {
        if let Cause::Expand(id) = link.cause {
            ranked.push((plan.rank(id, lookahead), id, link));
        }
    }
    ranked.sort_by_key(|&(rank, id, _)| (rank, id));
    let (best_rank, taken, link) = ranked[0];
    let (next_rank, _, next_link) = ranked[1];
    frame.item = link.to;
    Step::Expand { taken, rival: (next_rank == best_rank).then_some(next_link) }
}
