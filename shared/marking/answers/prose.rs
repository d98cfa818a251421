//! The lines that are not read as answers: headings, comments and sentences. Each must show that
//! it cannot be an answer.

use super::equation::listed_names;
use crate::diagnostic::shorten;
use crate::grammar::{Form, NonterminalId};
use crate::marking::reference::{after_sign, references};
use crate::notation::{directive, line};
use crate::sets::Sets;
use crate::stored::markup;
use crate::stored::vocabulary::Vocabulary;
use crate::stored::words::{self, SetKind};

/// `FIRST sets of the non-terminal symbols` has seven words. Anything longer is a sentence.
const MOST_WORDS_IN_HEADING: usize = 7;

/// What a heading says of the entries under it.
#[derive(Default)]
pub struct Heading {
    pub kinds: Vec<SetKind>,
    /// They are PREDICT sets, a parse table or the like.
    pub is_other_work: bool,
}

impl Heading {
    pub fn read(line: &str) -> Option<Self> {
        let kinds = words::set_kinds(line);
        let is_short = words::words_of(line).count() <= MOST_WORDS_IN_HEADING;
        let is_marked =
            line.starts_with(['#', '=']) || line.starts_with("--") || line.ends_with(':');
        if !kinds.is_empty() {
            // A sentence about sets may lead to other sets than those above, so it ends their list.
            let kinds = if is_short || is_marked { kinds } else { Vec::new() };
            return Some(Self { kinds, is_other_work: false });
        }
        let is_other_work =
            is_short && words::words_of(line).any(words::names_other_work) && !line.contains('{');
        (is_marked || is_other_work).then_some(Self { kinds, is_other_work })
    }
}

/// A comment is no answer, whatever it says.
pub fn is_comment(line: &str) -> bool {
    line.starts_with("//") || line.starts_with("/*") || directive::starts_one(line)
}

/// The words of `line`, without the brackets, commas and quotes that cling to them.
fn bare_words(line: &str) -> impl Iterator<Item = String> {
    line.split(|c: char| c.is_whitespace() || "{}[],".contains(c))
        .filter(|word| !word.is_empty())
        .map(|word| {
            let trimmed = word.trim_matches(['(', ')', '.', ':', ';']);
            let word = if trimmed.is_empty() { word } else { trimmed };
            markup::unquoted(word).unwrap_or_else(|| word.to_owned())
        })
}

fn is_member(word: &str, vocabulary: &Vocabulary) -> bool {
    let is_mark = words::may_be_empty(word) || words::may_be_end(word);
    is_mark || vocabulary.terminal(word, Form::Bare).is_some()
}

/// Whether `text` is nothing but members, and the brackets and commas around them.
pub fn are_members(text: &str, vocabulary: &Vocabulary) -> bool {
    !text.trim().is_empty() && bare_words(text).all(|word| is_member(&word, vocabulary))
}

fn nonterminal(word: &str, vocabulary: &Vocabulary) -> Option<NonterminalId> {
    vocabulary.symbol(word, Form::Bare)?.nonterminal()
}

/// Whether a heading has more in it than a heading needs, so that it must be checked as prose.
pub fn names_symbols(line: &str, vocabulary: &Vocabulary) -> bool {
    line.contains(['{', '['])
        || bare_words(line).any(|word| nonterminal(&word, vocabulary).is_some())
        || references(line).next().is_some()
        || line.split_once([':', '=']).is_some_and(|(_, after)| are_members(after, vocabulary))
}

/// Says why `line` cannot be passed over, if it may be an answer. It `may_be_in_list` if an entry
/// with no label could stand in its place.
pub fn check(line: &str, may_be_in_list: bool, vocabulary: &Vocabulary) -> Result<(), String> {
    const ADVICE: &str = "write an answer as FIRST(X) = {a, b}, or start a remark with //";
    if is_json_frame(line, vocabulary) {
        return Ok(());
    }
    let is_only_members = are_members(line, vocabulary) && line != "#";
    let line = line[line::label_length(line)..].trim();
    if let Some((name, symbols)) = misspelt_set(line, vocabulary) {
        if words::names_other_work(name) {
            return Ok(());
        }
        return Err(format!("{}({symbols}) is neither FIRST nor FOLLOW; {ADVICE}", shorten(name)));
    }
    if let Some(name) = misspelt_subject(line, may_be_in_list, vocabulary) {
        return Err(format!(
            "this looks like an answer, but the grammar has no symbol {}",
            shorten(name)
        ));
    }
    let names_a_set = references(line).any(|(_, set, _)| set.subject(vocabulary).is_some());
    let kinds = words::set_kinds(line);
    let has_nonterminal = bare_words(line).any(|word| nonterminal(&word, vocabulary).is_some());
    let has_member = bare_words(line).any(|word| word != "#" && is_member(&word, vocabulary));
    let is_about_sets = !kinds.is_empty()
        || line.contains('{')
        || (may_be_in_list && !vocabulary.symbols.is_sentence(line));
    let says_nullable = kinds.contains(&SetKind::Nullable) && !is_true_summary(line, vocabulary);
    let is_stray_value = match line.split_once([':', '=']) {
        Some((label, value)) if words::column_kind(label).is_some() => {
            are_members(value.trim_matches('='), vocabulary)
        }
        _ => is_only_members || (may_be_in_list && are_members(line, vocabulary)),
    };
    let is_stray_row = line
        .strip_prefix('|')
        .and_then(|row| row.split_once('|'))
        .is_some_and(|(first_cell, _)| nonterminal(first_cell.trim(), vocabulary).is_some());
    let gives_set =
        !kinds.is_empty() && line.find('{').is_some_and(|at| are_members(&line[at..], vocabulary));
    if names_a_set
        || is_stray_row
        || gives_set
        || is_stray_value
        || (has_nonterminal && (says_nullable || (has_member && is_about_sets)))
    {
        return Err(format!("this line may be an answer, and cannot be read as one; {ADVICE}"));
    }
    Ok(())
}

/// Whether `line` only opens or closes an object in JSON, as `"first": {` and `},` do.
fn is_json_frame(line: &str, vocabulary: &Vocabulary) -> bool {
    let opens = line == "{"
        || (line.ends_with("\": {")
            && line.matches('"').count() == 2
            && !words::set_kinds(line).is_empty());
    let closes = ["}", "},"].contains(&line) && !vocabulary.symbols.is_terminal("}");
    opens || closes
}

/// The two names in `FRIST(A) = …`, for a non-terminal `A`.
fn misspelt_set<'t>(line: &'t str, vocabulary: &Vocabulary) -> Option<(&'t str, &'t str)> {
    let (name, rest) = line.split_once(['(', '['])?;
    let symbols = rest.split([')', ']', ' ', ',']).next()?;
    let is_call = name.trim().chars().all(|c| c.is_alphabetic() || c == '+')
        && !name.is_empty()
        && rest.contains(['=', ':']);
    (is_call && nonterminal(symbols, vocabulary).is_some()).then_some((name.trim(), symbols))
}

/// The name in `Q: {a, b}`, which would be an entry if the grammar had that symbol.
fn misspelt_subject<'t>(
    line: &'t str,
    may_be_in_list: bool,
    vocabulary: &Vocabulary,
) -> Option<&'t str> {
    let (name, rest) = line.split_at(line.find([' ', '\t', ':', '=', ',', '{'])?);
    let value = after_sign(rest).unwrap_or(rest).trim_start();
    let is_set = may_be_in_list || value.starts_with(['{', '[']);
    let has_member = bare_words(value)
        .any(|word| is_member(&word, vocabulary) && !word.starts_with(['=', '-', '#']));
    let is_name = name.contains(char::is_alphabetic) && words::set_kind(name).is_none();
    (is_name && is_set && has_member && are_members(value, vocabulary)).then_some(name)
}

/// Whether `line` ends by listing just the nullable non-terminals, as a summary under the sets
/// does. It can then hide no mistake.
fn is_true_summary(line: &str, vocabulary: &Vocabulary) -> bool {
    let (Some((_, list)), Ok(sets)) = (line.rsplit_once(':'), Sets::new(vocabulary.grammar)) else {
        return false;
    };
    let mut is_listed = vec![false; sets.nullable.len()];
    for name in listed_names(list) {
        match vocabulary.nonterminal(name) {
            Some(id) => is_listed[id.index()] = true,
            None => return false,
        }
    }
    is_listed == sets.nullable
}
