//! Exercises: a blank form, and the marks for it once it is filled in.
//!
//! A form's fields are named as the marker names answers: `FIRST(E)`, `M[E, id]`. The filled form is
//! written out as an answer file, so that it is marked just as a student's file is.

use std::ops::Range;

use serde_json::{Value, json};

use super::problems;
use super::request::Request;
use crate::advice::{Effort, advise};
use crate::api::{Error, Grammar, Input, Log, Sets};
use crate::diagnostic::{Diagnostic, Remark};
use crate::equivalence::Exercise;
use crate::grammar::{self, Symbol};
use crate::marking::{self, Subject};
use crate::render::conflict::Explanation;
use crate::render::{marks, rewriting};
use crate::sets::why::Explainer;
use crate::table::{Table, cell_name};

/// Nobody fills in more by hand, and each is an element of the page.
const MOST_FIELDS: usize = 2500;

struct Form {
    columns: Vec<String>,
    /// Each row's heading, and the name of its field in each column.
    rows: Vec<(String, Vec<String>)>,
}

pub fn form(request: &Request) -> Result<Value, Error> {
    let form = Task::new(request)?.form;
    Ok(json!({ "columns": form.columns, "rows": form.rows }))
}

/// The reply's problems each have the name of their `field`, if they are about one.
pub fn mark(request: &Request) -> Result<Value, Error> {
    if request.text("exercise") == "rewrite" {
        return mark_rewriting(request);
    }
    let Task { grammar, sets, table, form } = Task::new(request)?;
    let model = grammar.model();
    let answers = &request.0["answers"];
    let epsilon = request.setting("epsilon");
    let mut notes = Vec::new();
    let file;
    let marked = if let Some(table) = &table {
        file = AnswerFile::of_table(&form, answers);
        marking::table::mark(&file.text, model, table, epsilon, &mut notes)
    } else {
        file = AnswerFile::of_sets(&form, answers);
        marking::sets::mark(&file.text, "answers", model, &sets.model, epsilon, &mut notes)
    };
    let marks = match marked {
        Ok(marks) => marks,
        Err(unreadable) => {
            let problem = about(file.field_at(unreadable.span.start), unreadable);
            let summary = "An answer cannot be read, so nothing is marked yet";
            return Ok(json!({ "isMarked": false, "summary": summary, "problems": [problem] }));
        }
    };

    let remarks = marks::remarks(&Explainer::new(model, &sets.model), &marks);
    let mut problems = Vec::new();
    for (mistake, remark) in marks.mistakes.iter().zip(remarks) {
        problems.push(about(Some(&mistake.name), remark));
    }
    for note in notes {
        problems.push(about(None, note));
    }
    let total = marks.right + marks.mistakes.len() + marks.left_out.len();
    let mut summary = format!("{} of {total} right", marks.right);
    if !marks.left_out.is_empty() {
        summary += &format!(", {} left blank", marks.left_out.len());
    }
    let is_right = marks.right == total;
    Ok(json!({ "isMarked": true, "isRight": is_right, "summary": summary, "problems": problems }))
}

fn about(field: Option<&str>, remark: Remark) -> Value {
    let mut problem = problems::problem(&remark.without_place());
    problem["field"] = field.into();
    problem
}

/// An exercise on the sets or on the table, with its true answers.
struct Task {
    grammar: Grammar,
    sets: Sets,
    /// `None` if the sets are asked for.
    table: Option<Table>,
    form: Form,
}

impl Task {
    fn new(request: &Request) -> Result<Self, Error> {
        let grammar = request.grammar()?;
        let model = grammar.model();
        let sets = Sets::new(&grammar)?;
        let is_table = request.text("exercise") == "table";
        let columns = if is_table { model.terminals().len() } else { 2 };
        if model.nonterminals().len() * columns > MOST_FIELDS {
            let message = format!("this exercise would have more than {MOST_FIELDS} fields");
            return Err(Error::new(Diagnostic::error(message)));
        }
        if !is_table {
            return Ok(Self { form: sets_form(model), table: None, sets, grammar });
        }
        let mut table = Log::new(grammar.text()).stage(|_| Table::new(model, &sets.model))?;
        if grammar.options().resolve {
            table = table.resolved(model, &sets.model);
        }
        Ok(Self { form: table_form(model, &table), table: Some(table), sets, grammar })
    }
}

fn sets_form(grammar: &grammar::Grammar) -> Form {
    let mut rows = Vec::new();
    for id in grammar.nonterminals() {
        let first = Subject::First(vec![Symbol::Nonterminal(id)]).name(grammar);
        let follow = Subject::Follow(id).name(grammar);
        rows.push((grammar[id].name.clone(), vec![first, follow]));
    }
    Form { columns: vec!["FIRST".to_owned(), "FOLLOW".to_owned()], rows }
}

fn table_form(grammar: &grammar::Grammar, table: &Table) -> Form {
    let mut rows = Vec::new();
    for head in table.heads() {
        let fields = grammar.terminals().map(|terminal| cell_name(grammar, head, terminal));
        rows.push((grammar[head].name.clone(), fields.collect()));
    }
    Form { columns: grammar.terminals().map(|id| grammar[id].spelling.clone()).collect(), rows }
}

#[derive(Default)]
struct AnswerFile<'a> {
    text: String,
    /// Where in the text each field is.
    fields: Vec<(Range<usize>, &'a str)>,
}

impl<'a> AnswerFile<'a> {
    /// A line `FIRST(E) = …` for each field that is not blank.
    fn of_sets(form: &'a Form, answers: &Value) -> Self {
        let mut file = Self::default();
        for field in form.rows.iter().flat_map(|(_, fields)| fields) {
            let answer = answer_to(field, answers);
            if !answer.is_empty() {
                file.add(field, &format!("{field} = {answer}\n"));
            }
        }
        file
    }

    /// A CSV, with nothing in its corner.
    fn of_table(form: &'a Form, answers: &Value) -> Self {
        let quoted = |text: &str| format!("\"{}\"", text.replace('"', "\"\""));
        let mut file = Self { text: quoted(""), fields: Vec::new() };
        for column in &form.columns {
            file.text += &format!(",{}", quoted(column));
        }
        for (heading, fields) in &form.rows {
            file.text += &format!("\n{}", quoted(heading));
            for field in fields {
                file.add(field, &format!(",{}", quoted(answer_to(field, answers))));
            }
        }
        file
    }

    fn add(&mut self, field: &'a str, text: &str) {
        self.fields.push((self.text.len()..self.text.len() + text.len(), field));
        self.text += text;
    }

    fn field_at(&self, offset: usize) -> Option<&'a str> {
        self.fields.iter().find(|(place, _)| place.contains(&offset)).map(|&(_, field)| field)
    }
}

fn answer_to<'a>(field: &str, answers: &'a Value) -> &'a str {
    answers[field].as_str().unwrap_or_default().trim()
}

/// As `ll1fix --check` does, but without the cures, which would be the solution.
fn mark_rewriting(request: &Request) -> Result<Value, Error> {
    let given = request.grammar()?;
    let exercise = Log::new(given.text()).stage(|_| Exercise::new(given.model()))?;
    let answer = read_answer(request.0["answers"]["grammar"].as_str().unwrap_or_default(), &given)?;
    answer.require_rules()?;
    let (text, grammar) = (answer.text(), answer.model());

    let mut log = Log::new(text);
    log.diagnostics.extend_from_slice(answer.diagnostics());
    log.diagnostics.extend(answer.useless_rules());
    let mark = log.stage(|_| exercise.mark(grammar))?;
    let mut all_advice = advise(grammar, &mark.sets, &mark.table, &mark.conflicts, Effort::Full);
    for own in &mut all_advice {
        own.cure = None;
    }
    let explanation =
        Explanation { grammar, sets: &mark.sets, table: &mark.table, resolved: None, text };
    log.add_first(explanation.remarks(&mark.conflicts, &all_advice));
    log.add_all(rewriting::mistakes(given.model(), grammar, &mark));
    let score = rewriting::score(given.model(), grammar, &mark);
    Ok(json!({
        "isMarked": true,
        "isRight": score.is_right,
        "summary": score.reason,
        "problems": problems::list(&log.diagnostics),
    }))
}

/// The settings say how the answer is written too, but it need not keep the start symbol's name.
fn read_answer(text: &str, given: &Grammar) -> Result<Grammar, Error> {
    let mut options = given.options().clone();
    let read = |options: &_| Grammar::with_options(Input::from(text).name("answer"), options);
    if let Ok(answer) = read(&options) {
        return Ok(answer);
    }
    options.overrides.start = None;
    read(&options)
}
