//! Puts off each choice until one token decides it: by factoring common prefixes, and by
//! substituting rules until such prefixes show.

use rustc_hash::{FxHashMap, FxHashSet};

use super::analysis::{Analysis, Budget, ConflictCell, Score};
use super::rules::{Body, Rules};
use crate::diagnostic::Remark;
use crate::grammar::{NonterminalId, Symbol, TerminalId};
use crate::graph;
use crate::sets::recursion::LeftRecursion;

/// Substitution need not end, so a try at one conflict gets this many steps and this much growth.
const STEPS: usize = 40;
const GROWTH: usize = 1500;

pub fn factor_conflicts(rules: &mut Rules, budget: &mut Budget) -> Result<Score, Remark> {
    let mut heads: Vec<NonterminalId> =
        Analysis::new(rules, budget)?.cells.iter().map(|cell| cell.head).collect();
    heads.dedup();
    heads.into_iter().for_each(|head| factor(rules, head));

    let mut analysis = Analysis::new(rules, budget)?;
    let mut tried = FxHashSet::default();
    while !budget.is_spent() {
        let untried =
            analysis.cells.iter().filter(|cell| !tried.contains(&(cell.head, cell.is_follow)));
        let Some(target) = untried.min_by_key(|cell| cell.is_follow).cloned() else { break };
        tried.insert((target.head, target.is_follow));
        if let Some(better) = attempt(rules, &analysis, &target, budget) {
            (*rules, analysis) = better;
        }
    }
    Ok(analysis.score())
}

/// Works on the conflicts of the target's rule, and on those that come of that. The result is the
/// best state on the way, if it beats `before`.
fn attempt<'a>(
    rules: &Rules<'a>,
    before: &Analysis,
    target: &ConflictCell,
    budget: &mut Budget,
) -> Option<(Rules<'a>, Analysis)> {
    let is_target =
        |cell: &ConflictCell| cell.head == target.head && cell.is_follow == target.is_follow;
    let others: FxHashSet<(NonterminalId, TerminalId)> = before
        .cells
        .iter()
        .filter(|cell| !is_target(cell))
        .map(|cell| (cell.head, cell.terminal))
        .collect();
    let next_cell = |analysis: &Analysis| {
        let own =
            analysis.cells.iter().filter(|cell| !others.contains(&(cell.head, cell.terminal)));
        own.min_by_key(|cell| cell.is_follow).cloned()
    };

    let largest = budget.largest.min(rules.size() + GROWTH);
    let mut current = rules.clone();
    step(&mut current, before, target, largest)?;
    let mut best: Option<(Rules, Score)> = None;
    for _ in 0..STEPS {
        let analysis = Analysis::new(&current, budget).ok()?;
        let Some(cell) = next_cell(&analysis) else { return Some((current, analysis)) };
        // Half a cure is kept only if it leaves the conflicts that resolving settles well.
        let score = analysis.score();
        if cell.is_follow && score.0 < best.as_ref().map_or(before.score(), |best| best.1).0 {
            best = Some((current.clone(), score));
        }
        if budget.is_spent() || step(&mut current, &analysis, &cell, largest).is_none() {
            break;
        }
    }
    let (rules, _) = best?;
    let analysis = Analysis::new(&rules, budget).ok()?;
    Some((rules, analysis))
}

fn step(rules: &mut Rules, analysis: &Analysis, cell: &ConflictCell, largest: usize) -> Option<()> {
    if cell.is_follow {
        absorb(rules, analysis, cell, largest)
    } else {
        substitute(rules, analysis, cell, largest)
    }
}

/// `A -> α β | α γ` becomes `A -> α A'` and `A' -> β | γ`, and so on down.
fn factor(rules: &mut Rules, head: NonterminalId) {
    let mut pending = vec![head];
    while let Some(head) = pending.pop() {
        let own = rules.bodies(head);
        let mut groups: FxHashMap<Option<&Symbol>, Vec<&Body>> = FxHashMap::default();
        own.iter().for_each(|body| groups.entry(body.first()).or_default().push(body));
        if groups.len() == own.len() {
            continue;
        }
        let (mut bodies, mut prefixes, mut changed) = (Vec::new(), Vec::new(), vec![head]);
        for group in own.iter().filter_map(|body| groups.remove(&body.first())) {
            let common =
                |body: &&Body| body.iter().zip(group[0]).take_while(|(a, b)| a == b).count();
            let prefix = &group[0][..group.iter().map(common).min().unwrap_or(0)];
            if group.len() == 1 {
                bodies.push(prefix.to_vec());
                continue;
            }
            let (rest, is_new) = rules
                .helper(head, group.iter().map(|body| body[prefix.len()..].to_vec()).collect());
            changed.extend(is_new.then_some(rest));
            bodies.push([prefix, &[Symbol::Nonterminal(rest)]].concat());
            prefixes.push(rules.spell(prefix));
        }
        rules.set(head, bodies);
        pending.extend(changed[1..].iter().rev());
        let prefixes = crate::diagnostic::list(prefixes, "or");
        rules.log(
            format!(
                "several productions of {} start with {prefixes}, so that is factored out",
                rules.name(head)
            ),
            changed,
        );
    }
}

/// Of the non-terminals that the productions in conflict start with, substitutes one that no other
/// can begin with, so that a common one is met rather than passed.
fn substitute(
    rules: &mut Rules,
    analysis: &Analysis,
    cell: &ConflictCell,
    largest: usize,
) -> Option<()> {
    let Analysis { grammar, sets, .. } = analysis;
    let recursion = LeftRecursion::new(grammar, sets);
    let leaders = cell.productions.iter().filter_map(|&id| grammar[id].body.first()?.nonterminal());
    let leader = leaders.max_by_key(|&id| recursion.group(id))?;
    if grammar.productions_of(leader).any(|id| recursion.is_recursive(id)) {
        return None;
    }
    rules.substitute(cell.head, leader);
    let (head, leader, token) =
        (rules.name(cell.head), rules.name(leader), &grammar[cell.terminal].spelling);
    rules.log(format!("several productions of {head} fit the token {token}, so {leader} is substituted to bring out their common prefix"), [cell.head]);
    factor(rules, cell.head);
    (rules.size() <= largest).then_some(())
}

/// A FIRST/FOLLOW conflict comes from a place `X β` where `X` can end with the rule in conflict and
/// `β` can begin with the token. Making one rule of the two turns it into a matter of factoring.
fn absorb(
    rules: &mut Rules,
    analysis: &Analysis,
    cell: &ConflictCell,
    largest: usize,
) -> Option<()> {
    let Analysis { grammar, sets, .. } = analysis;
    let mut ends = vec![Vec::new(); grammar.nonterminals().len()];
    for production in grammar.productions().map(|id| &grammar[id]) {
        let solid =
            production.body.iter().rposition(|&symbol| !sets.is_nullable(symbol)).unwrap_or(0);
        production.body[solid..]
            .iter()
            .filter_map(|symbol| symbol.nonterminal())
            .for_each(|last| ends[last.index()].push(production.head.index()));
    }
    let can_end_so = graph::reached(&ends, cell.head.index());
    let reachable = crate::sets::useless::reachable(grammar);
    let (production, at) = grammar
        .productions()
        .map(|id| &grammar[id])
        .filter(|production| reachable[production.head.index()])
        .find_map(|production| {
            let body = &production.body;
            let is_cause = |&at: &usize| {
                body[at].nonterminal().is_some_and(|id| can_end_so[id.index()])
                    && sets.begins_with(&body[at + 1..], cell.terminal)
            };
            Some((production, (0..body.len()).find(is_cause)?))
        })?;

    let (head, (prefix, pair)) = (production.head, production.body.split_at(at));
    let (joined, is_new) = rules.helper(head, rules.expand_first(pair));
    let replace = |body: &Body| {
        if *body == production.body {
            [prefix, &[Symbol::Nonterminal(joined)]].concat()
        } else {
            body.clone()
        }
    };
    rules.set(head, rules.bodies(head).iter().map(replace).collect());
    let (first, token) = (rules.spell(&pair[..1]), &grammar[cell.terminal].spelling);
    let reason = format!(
        "{token} can both go on with {first} and follow it, so {} becomes one rule, {}",
        rules.spell(pair),
        rules.name(joined)
    );
    rules.log(reason, std::iter::once(head).chain(is_new.then_some(joined)));
    factor(rules, joined);
    (rules.size() <= largest).then_some(())
}
