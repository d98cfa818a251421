//! Turns the answers as they are written into what they claim: one value for each set.

use rustc_hash::{FxHashMap, FxHashSet};

use super::answers::Answer;
use super::evaluate::{Operation, evaluate};
use super::habits::Habits;
use super::marks::Subject;
use super::members::{Member, MemberReader, Members};
use super::reference::Reference;
use super::value;
use super::working::Step;
use crate::diagnostic::{Remark, Span, shorten};
use crate::grammar::Symbol;
use crate::sets::Sets;
use crate::stored::vocabulary::Vocabulary;
use crate::stored::words::{self, SetKind};

/// That the set `subject` has these members. "It is nullable" is the set of ε, and "it is not" is
/// the empty set.
pub struct Claim {
    pub subject: Subject,
    pub members: Members,
    pub span: Span,
}

/// A claim that is not yet worked out.
struct Stated {
    subject: Subject,
    steps: Vec<Step>,
    span: Span,
}

/// The grammar that is being answered, and its true sets.
pub struct Key<'a> {
    pub vocabulary: &'a Vocabulary<'a>,
    pub sets: &'a Sets,
    /// A word that the user says spells ε.
    pub epsilon: Option<&'a str>,
}

impl Key<'_> {
    pub fn truth(&self, subject: &Subject) -> Members {
        let mut members = Members::new();
        let is_nullable = match subject {
            Subject::Follow(id) => {
                members.extend(self.sets.follow[id.index()].iter().copied().map(Member::Terminal));
                false
            }
            Subject::First(symbols) => {
                members.extend(self.sets.first_of(symbols).into_iter().map(Member::Terminal));
                self.sets.all_nullable(symbols)
            }
            Subject::Nullable(id) => self.sets.nullable[id.index()],
        };
        if is_nullable {
            members.insert(Member::Empty);
        }
        members
    }

    /// Each set once, in the order of the file. An answer of no known kind is one of `unlabelled`.
    pub fn claims(
        &self,
        answers: &[Answer],
        unlabelled: SetKind,
        notes: &mut Vec<Remark>,
    ) -> Result<Vec<Claim>, Remark> {
        let stated = self.read(answers, unlabelled, notes)?;
        // A set that an answer refers to is the one that the file gives first, or else the true one.
        let mut first_given: FxHashMap<&Subject, usize> = FxHashMap::default();
        for (at, claim) in stated.iter().enumerate() {
            first_given.entry(&claim.subject).or_insert(at);
        }
        let mut sums = Vec::new();
        for claim in &stated {
            sums.push(self.operations(claim, &first_given)?);
        }
        let values = evaluate(&sums);

        let mut claims = Vec::new();
        for (at, Stated { subject, span, .. }) in stated.iter().enumerate() {
            let first = first_given[subject];
            if first == at {
                claims.push(Claim {
                    subject: subject.clone(),
                    members: values[at].clone(),
                    span: *span,
                });
            } else if values[first] != values[at] {
                let name = subject.name(self.vocabulary.grammar);
                return Err(Remark::error(
                    *span,
                    format!("{name} is given twice, with different answers"),
                ));
            }
        }
        Ok(claims)
    }

    fn read(
        &self,
        answers: &[Answer],
        unlabelled: SetKind,
        notes: &mut Vec<Remark>,
    ) -> Result<Vec<Stated>, Remark> {
        let kind_of = |answer: &Answer| answer.kind.unwrap_or(unlabelled);
        let mut values: Vec<(SetKind, &str)> =
            answers.iter().map(|answer| (kind_of(answer), answer.value.as_str())).collect();
        values.retain(|(kind, _)| *kind != SetKind::Nullable);
        let habits = Habits::new(&values, &self.vocabulary.symbols);

        let mut stated = Vec::new();
        let mut said_in_passing = Vec::new();
        let mut first_remark = None;
        for answer in answers {
            let (kind, span) = (kind_of(answer), answer.span);
            let reference = Reference { kind, symbols: answer.subject.clone() };
            let Some(subject) = self.subject(&reference, span)? else { continue };
            let unreadable = |reason: String| {
                let name = subject.name(self.vocabulary.grammar);
                Remark::error(span, format!("{name} cannot be read: {reason}"))
            };
            if kind == SetKind::Nullable {
                let steps = vec![Step::Members(nullable(&answer.value).map_err(unreadable)?)];
                stated.push(Stated { subject, steps, span });
                continue;
            }
            let reader = MemberReader {
                vocabulary: self.vocabulary,
                habits: &habits,
                kind,
                epsilon: self.epsilon,
            };
            let value = value::read(&answer.value, reader).map_err(unreadable)?;
            for equal in &value.equal_sets {
                if let Some(subject) = equal.subject(self.vocabulary) {
                    said_in_passing.push(Stated { subject, steps: value.steps.clone(), span });
                }
            }
            if value.has_remark {
                first_remark.get_or_insert(span);
            }
            stated.push(Stated { subject, steps: value.steps, span });
        }
        if let Some(span) = first_remark {
            notes.push(Remark::note(span, "a remark after a set is passed over"));
        }
        // A set that the working of another names counts only if it has no answer of its own.
        let mut answered: FxHashSet<Subject> =
            stated.iter().map(|claim| claim.subject.clone()).collect();
        said_in_passing.retain(|claim| answered.insert(claim.subject.clone()));
        stated.append(&mut said_in_passing);
        stated.sort_by_key(|claim| claim.span);
        Ok(stated)
    }

    /// `None` for what programs print for completeness and is not marked: FIRST(ε), and FOLLOW or
    /// nullable of a terminal.
    fn subject(&self, reference: &Reference, span: Span) -> Result<Option<Subject>, Remark> {
        match reference.sequence(self.vocabulary).as_deref() {
            Some([]) => return Ok(None),
            Some([Symbol::Terminal(_)]) if reference.kind != SetKind::First => return Ok(None),
            _ => {}
        }
        reference.subject(self.vocabulary).map(Some).ok_or_else(|| no_such_set(reference, span))
    }

    fn operations(
        &self,
        claim: &Stated,
        given: &FxHashMap<&Subject, usize>,
    ) -> Result<Vec<Operation>, Remark> {
        // Textbooks write FOLLOW(A) = FIRST(β), and leave it unsaid that ε is taken out.
        let without_empty = matches!(claim.subject, Subject::Follow(_));
        let mut operations = Vec::new();
        for step in &claim.steps {
            operations.push(match step {
                Step::Members(members) => Operation::Push(members.clone()),
                Step::Union => Operation::Union,
                Step::Difference => Operation::Difference,
                Step::Set(reference) => {
                    let subject = reference.subject(self.vocabulary);
                    let subject = subject.ok_or_else(|| no_such_set(reference, claim.span))?;
                    match given.get(&subject) {
                        Some(&answer) => Operation::PushAnswer { answer, without_empty },
                        None => {
                            let mut members = self.truth(&subject);
                            members.retain(|member| !without_empty || *member != Member::Empty);
                            Operation::Push(members)
                        }
                    }
                }
            });
        }
        Ok(operations)
    }
}

fn no_such_set(reference: &Reference, span: Span) -> Remark {
    let (label, symbols) = (reference.kind.label(), shorten(&reference.symbols));
    let what = if reference.kind == SetKind::First { "symbol" } else { "non-terminal" };
    Remark::error(
        span,
        format!("{label}({symbols}) cannot be marked: the grammar has no {what} {symbols}"),
    )
}

fn nullable(value: &str) -> Result<Members, String> {
    let word = value.strip_suffix(['.', ';', ',']).unwrap_or(value).trim();
    match words::yes_or_no(word) {
        Some(true) => Ok(Members::from([Member::Empty])),
        Some(false) => Ok(Members::new()),
        None => Err(format!("expected yes or no, and found '{}'", shorten(value))),
    }
}
