//! The reasons for members and cells, as many as a fixed amount of work gives.

use serde_json::{Value, json};

use super::limits;
use super::words::{Pool, shown};
use crate::render::why::{self, Line};
use crate::sets::why::{Explainer, Named};
use crate::table::Entry;

/// Wording a line takes about as long as visiting this many symbols, besides its length.
const LINE_WORK: usize = 30;

pub struct Reasons<'a> {
    explainer: &'a Explainer<'a>,
    pub pool: Pool,
    /// The most that one search of the grammar can visit.
    search_work: usize,
    work: usize,
}

impl<'a> Reasons<'a> {
    pub fn new(explainer: &'a Explainer<'a>) -> Self {
        let Explainer { grammar, sets, .. } = *explainer;
        // Each symbol of a body may be followed by all the nullable ones after it.
        let mut search_work: usize = 0;
        for id in grammar.productions() {
            let body = &grammar[id].body;
            let nullable = body.iter().filter(|&&symbol| sets.is_nullable(symbol)).count();
            search_work = search_work.saturating_add((1 + body.len()).saturating_mul(1 + nullable));
        }
        Self { explainer, pool: Pool::default(), search_work, work: 0 }
    }

    pub fn is_exhausted(&self) -> bool {
        self.work > limits::REASON_WORK
    }

    fn may_search(&mut self) -> bool {
        self.work = self.work.saturating_add(self.search_work);
        !self.is_exhausted()
    }

    /// Each of `names`, which are the first members of `set`, with its reason.
    pub fn members(&mut self, set: Named, names: &[&str]) -> Vec<Value> {
        let mut chains =
            if self.may_search() { Some(why::members(self.explainer, set)) } else { None };
        let mut members = Vec::new();
        for name in names {
            let mut reason = None;
            if !self.is_exhausted()
                && let Some(chains) = &mut chains
                && let Some((_, lines)) = chains.next()
            {
                reason = Some(self.lines(&lines));
            }
            members.push(json!([self.pool.number(name), reason]));
        }
        members
    }

    pub fn entry(&mut self, entry: Entry) -> Option<Value> {
        if !self.may_search() {
            return None;
        }
        let (summary, lines) = why::entry(self.explainer, entry);
        Some(json!({ "summary": shown(&summary), "lines": self.lines(&lines) }))
    }

    /// A production and what follows from it, for each line.
    fn lines(&mut self, lines: &[Line]) -> Vec<[usize; 2]> {
        self.work += lines.iter().map(|line| LINE_WORK + line.production.len()).sum::<usize>();
        let mut numbered = Vec::new();
        for line in lines.iter().take(limits::REASON_LINES) {
            numbered.push([self.pool.number(&line.production), self.pool.number(&line.reason)]);
        }
        if lines.len() > limits::REASON_LINES {
            let rest = format!("and {} more steps", lines.len() - limits::REASON_LINES);
            numbered.push([self.pool.number(""), self.pool.number(&rest)]);
        }
        numbered
    }
}
