//! Hand-written grammars, which follow no specification.
//!
//! 1. `surface` guesses the comments and the markup, and `clean` takes them out.
//! 2. `layout` guesses how rules start and end, and `outline` sorts the lines into rules.
//! 3. `questions` lists the plausible ways to read the bodies, `attempt` reads them in one way,
//!    `judge` counts the flaws of the result, and `choose` keeps the best.
//! 4. `oddities` points out what is still strange in that one.
//!
//! Whatever a guess drops, splits, joins or takes for `ε` gets a note, and so does a close choice.

mod actions;
mod arrows;
mod attempt;
mod choose;
mod clean;
mod cut;
mod definitions;
mod doubts;
pub mod empty;
pub mod end;
mod explain;
mod file;
mod habits;
mod header;
mod judge;
mod keywords;
mod layout;
mod lists;
mod margins;
mod mark_flaws;
pub mod missing_space;
mod notes;
mod oddities;
mod operators;
mod outline;
mod questions;
mod reading;
mod refuse;
mod separators;
mod several;
mod shapes;
mod shorthand;
mod surface;
mod typography;
mod weights;
mod words;

pub use clean::plain_text;
pub use typography::without_markdown;

use super::directive;
use super::overrides::Overrides;
use super::written::Written;
use crate::diagnostic::Remark;
use crate::grammar::{Draft, Form, Word, spelling};
use clean::Clean;
use file::File;
use header::Key;
use outline::Outline;

pub fn read(text: &str, overrides: &Overrides, remarks: &mut Vec<Remark>) -> Result<Draft, Remark> {
    let surface = surface::guess(text, remarks);
    let clean = Clean::new(text, &surface);
    remarks.extend_from_slice(&clean.notes);

    let mut found = Vec::new();
    let draft = read_clean(&clean.text, surface.escapes, overrides, &mut found);
    remarks.extend(found.into_iter().map(|remark| clean.restore(remark)));
    let mut draft = draft.map_err(|error| clean.restore(error))?;
    draft.for_each_span(|span| *span = clean.original(*span));
    if !overrides.traits.plain {
        definitions::free_described_in_comments(text, &mut draft, remarks);
    }
    Ok(draft)
}

fn read_clean(
    text: &str,
    escapes: bool,
    overrides: &Overrides,
    notes: &mut Vec<Remark>,
) -> Result<Draft, Remark> {
    let (layout, outline) = layout::guess(text, escapes, overrides, notes)?;
    let header = |key: Key| outline.header(key).map(|header| header.value);
    let mut file = File::new(text, &layout, &outline, overrides.traits.plain);
    file.start = overrides.start.as_deref().or(header(Key::Start).map(|span| span.of(text)));
    file.epsilon = overrides.epsilon.as_deref().or(header(Key::Empty).map(|span| span.of(text)));
    let draft = declarations(&file, &outline, notes)?;

    let mut best = choose::best_attempt(&file, overrides.traits);
    notes.extend_from_slice(&outline.notes);
    if !best.reading.line_alternatives {
        let is_new = |join: &&Remark| best.notes.iter().all(|note| note.span != join.span);
        notes.extend(outline.doubtful_joins.iter().filter(is_new).cloned());
    }
    if let Some(fault) = best.faults.iter().min_by_key(|fault| fault.span) {
        return Err(fault.clone());
    }
    if !overrides.traits.plain {
        refuse::long_left_sides(&file)?;
        several::check(&file.rules, &best.bodies, notes)?;
        if overrides.traits.ebnf.is_none() {
            refuse::unknown_operators(text, &best.written)?;
            refuse::bracketed_names(&file, &best.bodies)?;
        }
        if overrides.arrow.is_none() {
            refuse::unconnected_rules(&file, &outline, &best.written)?;
        }
        notes.extend(oddities::notes(&file, &best));
    }
    notes.append(&mut best.notes);
    let mut written = Written { draft, ..best.written };
    keywords::free_from_own_rules(&mut written.rules, notes);
    end::find_marker(&mut written, overrides.start.as_deref(), notes);
    written.expand(notes)
}

/// What the headers, the directives and the rules with a regex say.
fn declarations(file: &File, outline: &Outline, notes: &mut Vec<Remark>) -> Result<Draft, Remark> {
    let text = file.text;
    let mut draft = Draft::default();
    if let Some(header) = outline.header(Key::Start) {
        draft.start = Some(Word::new(header.value.of(text), Form::Bare, header.value));
    }
    if let Some(header) = outline.header(Key::End)
        && header.value.of(text) != spelling::END
    {
        draft.directives.ends.push(header.value.of(text).to_owned());
    }
    for &line in &outline.directives {
        directive::read(text, line, &file.names, &mut draft)?;
    }
    definitions::declare(text, &file.definitions, &mut draft, notes);
    Ok(draft)
}
