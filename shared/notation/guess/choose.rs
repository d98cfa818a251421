//! Finds the reading with the fewest flaws, and says where it had a choice.
//!
//! The search starts from the cheapest answer to every question, and changes one answer at a time
//! for as long as that lowers the cost.

use super::attempt::{self, Attempt};
use super::file::File;
use super::habits::Habits;
use super::questions::{self, Question};
use super::reading::{Choice, Reading, Spacing};
use super::{explain, judge};
use crate::diagnostic::Remark;
use crate::notation::overrides::Traits;

/// Readings are compared on at most this many rules, so a huge file is read in full only once.
const COMPARED_RULES: usize = 2000;

/// How often each question is asked again, since a new answer to one can change another's.
const MOST_ROUNDS: usize = 3;

/// A reading that costs at most this much more than the best one might be the one that was meant.
const CLOSE: usize = 2;

pub fn best_attempt(file: &File, traits: Traits) -> Attempt {
    let rule_count = file.rules.len().min(COMPARED_RULES);
    let habits = Habits::new(file, rule_count);
    let questions = questions::all(file, &habits, traits);
    let mut answers: Vec<usize> = questions.iter().map(cheapest).collect();
    let mut search = Search { file, habits: &habits, questions, rule_count, costs: Vec::new() };

    for _ in 0..MOST_ROUNDS {
        let before = answers.clone();
        for question in search.open_questions() {
            for other in search.with_each_answer(&answers, question) {
                if search.cost(&other) < search.cost(&answers) {
                    answers = other;
                }
            }
        }
        if answers == before {
            break;
        }
    }
    let mut best = attempt::read(file, &habits, search.reading(&answers), file.rules.len());
    let mut is_spacing_noted = traits.compact == Some(true);
    for question in search.open_questions() {
        let notes = search.explain(&best, &answers, question);
        let is_split = matches!(search.questions[question][answers[question]].0, Choice::Spacing(spacing) if spacing != Spacing::Words);
        is_spacing_noted |= is_split && !notes.is_empty();
        best.notes.extend(notes);
    }
    if !is_spacing_noted {
        best.notes.extend(explain::taken_apart(file, &best));
    }
    best
}

fn cheapest(question: &Question) -> usize {
    (0..question.len()).min_by_key(|&answer| question[answer].1).unwrap_or(0)
}

/// `answers` always holds, for each question, the index of an answer to it.
struct Search<'a> {
    file: &'a File<'a>,
    habits: &'a Habits,
    questions: Vec<Question>,
    rule_count: usize,
    /// The answers that have been tried.
    costs: Vec<(Vec<usize>, usize)>,
}

impl Search<'_> {
    fn open_questions(&self) -> Vec<usize> {
        (0..self.questions.len()).filter(|&question| self.questions[question].len() > 1).collect()
    }

    fn with_each_answer(&self, answers: &[usize], question: usize) -> Vec<Vec<usize>> {
        let mut all = vec![answers.to_vec(); self.questions[question].len()];
        for (answer, other) in all.iter_mut().enumerate() {
            other[question] = answer;
        }
        all
    }

    fn reading(&self, answers: &[usize]) -> Reading {
        let mut reading = Reading::default();
        for (question, &answer) in self.questions.iter().zip(answers) {
            reading = reading.with(question[answer].0);
        }
        reading
    }

    fn attempt(&self, answers: &[usize]) -> Attempt {
        attempt::read(self.file, self.habits, self.reading(answers), self.rule_count)
    }

    fn cost(&mut self, answers: &[usize]) -> usize {
        if let Some((_, cost)) = self.costs.iter().find(|(tried, _)| tried == answers) {
            return *cost;
        }
        let mut cost = judge::cost(&self.attempt(answers), self.file, self.habits);
        for (question, &answer) in self.questions.iter().zip(answers) {
            cost += question[answer].1;
        }
        self.costs.push((answers.to_vec(), cost));
        cost
    }

    /// Compares the best reading with the usual answer to `question`, and with each close one.
    fn explain(&mut self, best: &Attempt, answers: &[usize], question: usize) -> Vec<Remark> {
        let chosen = self.questions[question][answers[question]].0;
        let mut notes: Vec<Remark> = Vec::new();
        for other in self.with_each_answer(answers, question) {
            let is_usual = other[question] == 0;
            if other == answers || !(is_usual || self.cost(&other) <= self.cost(answers) + CLOSE) {
                continue;
            }
            let note = explain::difference(self.file, chosen, best, &self.attempt(&other));
            if let Some(note) = note
                && notes.iter().all(|earlier| earlier.hints != note.hints)
            {
                notes.push(note);
            }
        }
        notes
    }
}
