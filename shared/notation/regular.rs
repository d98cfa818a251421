//! Tokens defined by regular grammars: a rule marked `*`, and the rules marked `+` that it reaches.

use std::collections::{BTreeMap, BTreeSet};

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::Remark;
use crate::grammar::{
    Draft, DraftProduction, Form, Pattern, RegularGrammar, RegularState, RuleKind, TokenRule, Word,
};
use crate::limits;

type Rules<'a> = FxHashMap<&'a str, Vec<&'a DraftProduction>>;

/// Adds a token rule to `draft` for each of `tokens`, from the productions of all `marked` rules.
pub fn define(
    tokens: &[Word],
    marked: &[DraftProduction],
    draft: &mut Draft,
    remarks: &mut Vec<Remark>,
) -> Result<(), Remark> {
    if marked.is_empty() {
        return Ok(());
    }
    let mut rules = Rules::default();
    for production in marked {
        rules.entry(&production.head.name).or_default().push(production);
    }
    let ordinary: FxHashSet<&str> =
        draft.productions.iter().map(|p| p.head.name.as_str()).collect();
    marked.iter().try_for_each(|production| check_right_linear(production, &rules, &ordinary))?;

    let (mut defined, mut reached) = (FxHashSet::default(), FxHashSet::default());
    for head in tokens.iter().filter(|head| defined.insert(head.name.as_str())) {
        let states = states(&head.name, &rules);
        reached.extend(states.iter().map(|state| state.name.clone()));
        let regex = to_regex(&states)
            .map_err(|fault| Remark::error(head.span, format!("{} {fault}", head.name)))?;
        let pattern = Pattern::Regular(RegularGrammar { states, regex });
        let kind =
            RuleKind::Token { name: head.terminal_name().to_owned(), pattern, category: None };
        draft.directives.rules.push(TokenRule::new(kind, head.span));
    }
    for DraftProduction { head, .. } in
        marked.iter().filter(|p| reached.insert(p.head.name.clone()))
    {
        remarks.push(Remark::warning(head.span, format!("no rule marked * reaches {}", head.name)));
    }

    let words = draft.productions.iter_mut().chain(&mut draft.preferred).flat_map(|p| &mut p.body);
    for word in
        words.filter(|word| word.form != Form::Quoted && rules.contains_key(word.name.as_str()))
    {
        if !defined.contains(word.name.as_str()) {
            let message =
                format!("{} is marked +, so it is a state of a token, not a token", word.name);
            return Err(Remark::error(word.span, message));
        }
        *word = Word::new(word.terminal_name(), Form::Quoted, word.span);
    }
    Ok(())
}

fn check_right_linear(
    production: &DraftProduction,
    rules: &Rules,
    ordinary: &FxHashSet<&str>,
) -> Result<(), Remark> {
    let head = &production.head;
    if ordinary.contains(head.name.as_str()) {
        return Err(Remark::error(
            head.span,
            format!("{} has rules both with and without a mark", head.name),
        ));
    }
    for (at, word) in
        production.body.iter().enumerate().filter(|(_, word)| word.form != Form::Quoted)
    {
        let fault = if rules.contains_key(word.name.as_str()) {
            (at + 1 < production.body.len()).then_some("must come last")
        } else {
            (word.form == Form::Angled || ordinary.contains(word.name.as_str()))
                .then_some("has no rule marked * or +")
        };
        if let Some(fault) = fault {
            let message =
                format!("the token rule {} is not right-linear: {} {fault}", head.name, word.name);
            return Err(Remark::error(word.span, message));
        }
    }
    Ok(())
}

fn states(start: &str, rules: &Rules) -> Vec<RegularState> {
    let mut names = vec![start];
    let mut numbers = FxHashMap::from_iter([(start, 0)]);
    let mut states = Vec::new();
    while let Some(&name) = names.get(states.len()) {
        let moves = rules[name].iter().map(|production| {
            let is_state =
                |word: &&Word| word.form != Form::Quoted && rules.contains_key(word.name.as_str());
            let target = production.body.last().filter(is_state).map(|word| {
                *numbers.entry(&word.name).or_insert_with(|| {
                    names.push(&word.name);
                    names.len() - 1
                })
            });
            let letters = &production.body[..production.body.len() - usize::from(target.is_some())];
            (letters.iter().map(|word| word.name.as_str()).collect(), target)
        });
        states.push(RegularState { name: name.to_owned(), moves: moves.collect() });
    }
    states
}

/// Eliminates the states one by one, those with the fewest paths through them first.
fn to_regex(states: &[RegularState]) -> Result<String, &'static str> {
    const TOO_LARGE: &str = "is too large for a token";
    if states.len() > limits::REGULAR_STATES {
        return Err(TOO_LARGE);
    }
    let (entry, exit) = (states.len(), states.len() + 1);
    let mut edges = BTreeMap::from([((entry, 0), Regex::EMPTY)]);
    for (from, state) in states.iter().enumerate() {
        let mut texts: BTreeMap<usize, Vec<&str>> = BTreeMap::new();
        for (text, to) in &state.moves {
            texts.entry(to.unwrap_or(exit)).or_default().push(text);
        }
        edges.extend(texts.into_iter().map(|(to, texts)| ((from, to), Regex::any_of(&texts))));
    }
    let mut left: BTreeSet<usize> = (0..states.len()).collect();
    while !left.is_empty() {
        let mut degrees = vec![(0, 0); exit + 1];
        for &(from, to) in edges.keys() {
            degrees[from].0 += 1;
            degrees[to].1 += 1;
        }
        let state = left
            .iter()
            .copied()
            .min_by_key(|&state| degrees[state].0 * degrees[state].1)
            .unwrap_or(0);
        left.remove(&state);
        let around = edges.remove(&(state, state)).map_or(Regex::EMPTY, |around| around.with('*'));
        let (touching, others): (BTreeMap<_, _>, _) =
            edges.into_iter().partition(|((from, to), _)| *from == state || *to == state);
        edges = others;
        let mut size: usize = edges.values().map(|regex: &Regex| regex.text.len()).sum();
        for ((from, _), into) in touching.iter().filter(|((_, to), _)| *to == state) {
            for ((_, to), out) in touching.iter().filter(|((from, _), _)| *from == state) {
                let path = into.then(&around).then(out);
                size += path.text.len() + 1;
                if size > limits::REGULAR_REGEX_BYTES {
                    return Err(TOO_LARGE);
                }
                let merged =
                    edges.remove(&(*from, *to)).map_or_else(|| path.clone(), |old| old.or(&path));
                edges.insert((*from, *to), merged);
            }
        }
    }
    edges.remove(&(entry, exit)).map(|regex| regex.text).ok_or("never ends, so it matches no text")
}

/// A regex's text, and how tightly it holds together.
#[derive(Clone)]
struct Regex {
    text: String,
    binding: Binding,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    Atom,
}

impl Regex {
    const EMPTY: Self = Self { text: String::new(), binding: Binding::Sequence };

    /// Single characters become one class.
    fn any_of(texts: &[&str]) -> Self {
        let single = |text: &&str| text.parse::<char>().ok();
        let class = ClassUnicode::new(
            texts.iter().filter_map(single).map(|c| ClassUnicodeRange::new(c, c)),
        );
        let atom = |text: String| Self { text, binding: Binding::Atom };
        let class = match class.ranges() {
            [] => None,
            [only] if only.len() == 1 => Some(atom(escape(only.start()))),
            ranges => {
                Some(atom(format!("[{}]", ranges.iter().map(class_range).collect::<String>())))
            }
        };
        let longer = texts.iter().filter(|text| single(text).is_none());
        let longer = longer.map(|text| Self {
            text: text.chars().map(escape).collect(),
            binding: Binding::Sequence,
        });
        class.into_iter().chain(longer).reduce(|a, b| a.or(&b)).unwrap_or(Self::EMPTY)
    }

    fn within(&self, binding: Binding) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text.clone() }
    }

    fn with(&self, operator: char) -> Self {
        if self.text.is_empty() {
            return Self::EMPTY;
        }
        Self {
            text: format!("{}{operator}", self.within(Binding::Atom)),
            binding: Binding::Sequence,
        }
    }

    fn then(&self, next: &Self) -> Self {
        match (self.text.is_empty(), next.text.is_empty()) {
            (true, _) => next.clone(),
            (_, true) => self.clone(),
            _ => Self {
                text: self.within(Binding::Sequence) + &next.within(Binding::Sequence),
                binding: Binding::Sequence,
            },
        }
    }

    fn or(&self, other: &Self) -> Self {
        match (self.text.is_empty(), other.text.is_empty()) {
            (true, _) => other.with('?'),
            (_, true) => self.with('?'),
            _ => Self { text: format!("{}|{}", self.text, other.text), binding: Binding::Choice },
        }
    }
}

fn class_range(range: &ClassUnicodeRange) -> String {
    let (low, high) = (escape(range.start()), escape(range.end()));
    match range.len() {
        1 => low,
        2 => low + &high,
        _ => format!("{low}-{high}"),
    }
}

fn escape(c: char) -> String {
    match c {
        _ if c.is_control() || (c.is_whitespace() && c != ' ') => {
            format!("\\x{{{:X}}}", u32::from(c))
        }
        _ if c == '/' || regex_syntax::is_meta_character(c) => format!("\\{c}"),
        _ => c.to_string(),
    }
}
