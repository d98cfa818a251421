//! Answers requests, and keeps the stages of the latest grammar for those that follow.

use serde_json::{Value, json};

use super::request::Request;
use super::{exercise, problems, sheets};
use crate::api::{Error, Lexer, Log, Sets, Table};
use crate::generate::{Generator, Mode};
use crate::notation::write;
use crate::render::rewriting;
use crate::rewrite::{Rewritten, rewrite};
use crate::view::Subject;

/// The tree of a sentence with more tokens would not fit its pane.
const SENTENCE_TOKENS: usize = 9;

#[derive(Default)]
pub struct Session {
    latest: Option<(Request, Subject)>,
}

impl Session {
    /// A job that cannot be done is answered by `{"refusal": [problems]}`.
    pub fn answer(&mut self, request: &[u8]) -> String {
        let request = Request(serde_json::from_slice(request).unwrap_or_default());
        let reply = match request.text("job") {
            "cure" => cure(&request),
            "rewrite" => rewrite_all(&request),
            "sentence" => sentence(&request),
            "form" => exercise::form(&request),
            "mark" => exercise::mark(&request),
            "sheet" => sheets::sheet(&request),
            _ => self.show(request),
        };
        let reply = reply.unwrap_or_else(|error| json!({ "refusal": problems::of_error(&error) }));
        serde_json::to_string(&reply).unwrap_or_default()
    }

    /// The verdict, the problems, and only those parts of the stages' data that the page asks for.
    fn show(&mut self, request: Request) -> Result<Value, Error> {
        let mut subject = match self.latest.take() {
            Some((earlier, subject)) if earlier.has_grammar_of(&request) => subject,
            _ => Subject::new(&request.grammar()?)?,
        };
        // As `parse` does, the playground parses nothing while a conflict is open.
        let read = subject.read_unless_in_conflict("input", request.text("input").as_bytes());
        let mut of_input = subject.source_diagnostics();
        let mut verdict = subject.verdict();
        if let Err(why) = &read {
            of_input.push(*why.clone());
            verdict += "; input not parsed";
        }
        let mut of_grammar = subject.grammar.diagnostics().to_vec();
        of_grammar.extend(subject.grammar_diagnostics());

        let mut reply = json!({ "parts": {} });
        for name in request.list("parts").iter().filter_map(Value::as_str) {
            reply["parts"][name] = subject.part(name);
        }
        reply["verdict"] = verdict.into();
        reply["isGood"] = (subject.is_good() && read.is_ok()).into();
        reply["isInConflict"] = subject.is_in_conflict().into();
        reply["grammarProblems"] = problems::list(&of_grammar).into();
        reply["inputProblems"] = problems::list(&of_input).into();
        self.latest = Some((request, subject));
        Ok(reply)
    }
}

/// The grammar with the cure for one conflict.
fn cure(request: &Request) -> Result<Value, Error> {
    let table = Table::new(&request.grammar()?)?;
    Ok(json!({ "grammar": table.cure(request.text("row"), request.text("column")) }))
}

/// What `ll1fix --steps` gives. With no step there is no new grammar.
fn rewrite_all(request: &Request) -> Result<Value, Error> {
    let given = request.grammar()?;
    let Rewritten { grammar, steps } =
        Log::new(given.text()).stage(|remarks| rewrite(given.model(), remarks))?;
    let text = if steps.is_empty() { None } else { Some(write::grammar(&grammar)) };
    Ok(json!({ "grammar": text, "steps": rewriting::steps(&steps) }))
}

/// A random sentence, as `ll1gen` writes one.
fn sentence(request: &Request) -> Result<Value, Error> {
    let grammar = request.grammar()?;
    let (sets, lexer) = (Sets::new(&grammar)?, Lexer::new(&grammar)?);
    let seed = request.0["seed"].as_u64().unwrap_or_default();
    let mut input = None;
    Log::new(grammar.text()).stage(|remarks| {
        let mut generator =
            Generator::new(grammar.model(), &sets.model, &lexer.scanner, seed, remarks)?;
        generator.generate(Mode::Random, 1, SENTENCE_TOKENS, remarks, &mut |text| {
            input = Some(text);
            false
        })
    })?;
    Ok(json!({ "input": input }))
}
