//! What yacc and bison files have besides rules: declarations, actions and code.

use rustc_hash::FxHashMap;

use super::clean::blank;
use super::line::{is_name_char, lines};
use super::quote::quoted;
use crate::diagnostic::{Remark, Span};
use crate::grammar::{Draft, Form, Pattern, RuleKind, TokenRule, Word, WordClass};

/// The declarations and the rules: before the first `%%`, and between the first and the second.
fn sections(text: &str) -> (Span, Span) {
    let mut marks = lines(text).filter(|line| line.of(text).starts_with("%%"));
    let Some(first) = marks.next() else { return (Span::default(), Span::new(0, text.len())) };
    let end = marks.next().map_or(text.len(), |second| second.start);
    (Span::new(0, first.start), Span::new(first.start + 2, end))
}

/// `text` with all but its rules blanked out, byte for byte.
pub fn rules_only(text: &str) -> String {
    let (_, rules) = sections(text);
    blank(&text[..rules.start]) + &without_code(rules.of(text), true)
}

/// Blanks out comments and code in braces, and in `rules` the marks for precedence and naming too.
fn without_code(text: &str, rules: bool) -> String {
    let mut kept = String::with_capacity(text.len());
    let mut depth = 0_usize;
    while let Some(c) = text[kept.len()..].chars().next() {
        let (before, rest) = text.split_at(kept.len());
        let through = |end: &str| rest[1..].find(end).map_or(rest.len(), |at| 1 + at + end.len());
        let (length, is_code) = match c {
            '/' if rest.starts_with("/*") => (through("*/"), true),
            '/' if rest.starts_with("//") => (through("\n"), true),
            '%' if rest.starts_with("%{") => (through("%}"), true),
            '%' if rules
                && ["%prec", "%dprec", "%merge"].iter().any(|mark| rest.starts_with(mark)) =>
            {
                (annotation_length(rest), true)
            }
            '[' if rules && depth == 0 && before.ends_with(is_name_char) => (through("]"), true),
            '\'' | '"' => (quoted(rest, true).map_or(1, |(length, _)| length), depth > 0),
            '{' => {
                depth += 1;
                (1, true)
            }
            '}' if depth > 0 => {
                depth -= 1;
                (1, true)
            }
            _ => (c.len_utf8(), depth > 0),
        };
        if is_code {
            kept.push_str(&blank(&rest[..length]))
        } else {
            kept.push_str(&rest[..length])
        }
    }
    kept
}

/// The length of `%prec NAME`.
fn annotation_length(text: &str) -> usize {
    let argument = text[1..].trim_start_matches(char::is_alphabetic).trim_start();
    let bare = || {
        argument.find(|c: char| c.is_whitespace() || ";|{".contains(c)).unwrap_or(argument.len())
    };
    text.len() - argument.len() + quoted(argument, true).map_or_else(bare, |(length, _)| length)
}

/// Takes the start symbol and the tokens' texts from the declarations.
pub fn declare(text: &str, draft: &mut Draft, remarks: &mut Vec<Remark>) {
    let words = words(&without_code(sections(text).0.of(text), false));
    let is_keyword = |word: &Word| word.form == Form::Bare && word.name.starts_with('%');
    let mut names_by_text = FxHashMap::default();
    let mut precedence = None;
    for declaration in words.chunk_by(|_, next| !is_keyword(next)) {
        let arguments = &declaration[1..];
        match declaration[0].name.as_str() {
            "%start" => draft.start = arguments.first().cloned(),
            "%left" | "%right" | "%nonassoc" | "%precedence" => {
                precedence = precedence.or(Some(declaration[0].span))
            }
            "%token" => declare_tokens(arguments, draft, &mut names_by_text),
            _ => {}
        }
    }
    if let Some(span) = precedence {
        remarks
            .push(Remark::note(span, "precedence has no meaning for LL(1), so it is passed over"));
    }
    for word in draft.productions.iter_mut().flat_map(|production| &mut production.body) {
        if let Some(name) = names_by_text.get(&word.name).filter(|_| word.form == Form::Quoted) {
            *word = Word::new(name, Form::Bare, word.span);
        }
    }
}

/// `%token PLUS "+"` gives a token a second name, which is its text unless it describes it.
fn declare_tokens(
    arguments: &[Word],
    draft: &mut Draft,
    names_by_text: &mut FxHashMap<String, String>,
) {
    let mut name = "";
    for word in arguments {
        match (word.form, word.name.parse::<u32>()) {
            (Form::Quoted, _) if !name.is_empty() && !word.name.is_empty() => {
                names_by_text.insert(word.name.clone(), name.to_owned());
                let describes = word.name.contains(' ')
                    || WordClass::of(name).or(WordClass::of(&word.name)).is_some();
                if !describes && !draft.directives.ends.iter().any(|end| end == name) {
                    let pattern = Pattern::Literal(word.name.clone());
                    let kind = RuleKind::Token { name: name.to_owned(), pattern, category: None };
                    draft.directives.rules.push(TokenRule::new(kind, word.span));
                }
            }
            (Form::Bare, Ok(0)) if !name.is_empty() => draft.directives.ends.push(name.to_owned()),
            (Form::Bare, Err(_)) if !word.name.starts_with('<') => name = &word.name,
            _ => {}
        }
    }
}

fn words(text: &str) -> Vec<Word> {
    let is_gap = |c: char| c.is_whitespace() || c == ';';
    let mut words = Vec::new();
    let mut rest = text.trim_start_matches(is_gap);
    while !rest.is_empty() {
        let at = text.len() - rest.len();
        let (length, name, form) = match quoted(rest, true) {
            Some((length, name)) => (length, name, Form::Quoted),
            None => {
                let end = rest.char_indices().find(|&(at, c)| is_gap(c) || (at > 0 && c == '<'));
                let length = end.map_or(rest.len(), |(at, _)| at);
                (length, rest[..length].to_owned(), Form::Bare)
            }
        };
        words.push(Word::new(name, form, Span::new(at, at + length)));
        rest = rest[length..].trim_start_matches(is_gap);
    }
    words
}
