//! Reads a clean file by a notation that is already known.

use super::header::Key;
use super::outline::{Outline, Rule};
use super::token::{self, Kind, Names, Symbols, Token};
use super::{Notation, directive, range, regular, syntax};
use crate::diagnostic::{Remark, Span};
use crate::grammar::{Draft, Form, Pattern, RuleKind, TokenRule, Word};

pub fn read(text: &str, notation: &Notation, remarks: &mut Vec<Remark>) -> Result<Draft, Remark> {
    let mut outline = Outline::new(text, &notation.layout)?;
    remarks.append(&mut outline.notes);
    let mut draft = Draft::default();
    let header_word = |key: Key| outline.header(key).map(|header| header.value);
    draft.start = header_word(Key::Start).map(|span| Word::new(span.of(text), Form::Bare, span));
    draft.directives.ends.extend(notation.end.clone());

    let names = names(text, &outline);
    for &span in &outline.directives {
        directive::read(text, span, &names, &mut draft)?;
    }
    let (definitions, rules) = part_definitions(text, &outline, &names, notation.symbols);
    define_tokens(text, &definitions, &mut draft, remarks);

    let bodies: Vec<Vec<Token>> = rules
        .iter()
        .map(|rule| body(text, rule, notation, &names, remarks))
        .collect::<Result<_, _>>()?;
    define_classes(&bodies, &mut draft, remarks);
    let (mut ordinary_rules, mut marked_rules) = (Vec::new(), Vec::new());
    for (rule, body) in rules.iter().zip(bodies) {
        let tree = super::body::rule(rule.start.head.clone(), body)?;
        if rule.start.mark.is_some() {
            marked_rules.push(tree);
        } else {
            ordinary_rules.push(tree);
        }
    }
    let mut marked = Draft::default();
    syntax::expand(ordinary_rules, &mut draft);
    syntax::expand(marked_rules, &mut marked);
    let tokens =
        rules.iter().filter(|rule| rule.start.mark == Some('*')).map(|rule| &rule.start.head);
    regular::define(tokens, &marked.productions, &mut draft, remarks)?;
    if draft.productions.is_empty() && draft.directives.rules.is_empty() {
        return Err(Remark::error(Span::default(), "there is no rule here, such as A -> b C"));
    }
    Ok(draft)
}

/// The heads, and the terminals that a header or a `%token` declares.
pub fn names(text: &str, outline: &Outline) -> Names {
    let listed = outline.header(Key::Terminals).into_iter().flat_map(|header| header.words(text));
    let declared = outline
        .directives
        .iter()
        .filter_map(|span| span.of(text).strip_prefix("%token")?.split_whitespace().next());
    Names::new(
        outline.rules.iter().map(|rule| rule.start.head.name.as_str()),
        listed.chain(declared),
    )
}

/// Parts the rules that are token definitions, `NUM -> /[0-9]+/`, from the others.
pub fn part_definitions<'a>(
    text: &str,
    outline: &'a Outline,
    names: &Names,
    symbols: Symbols,
) -> (Vec<&'a Rule>, Vec<&'a Rule>) {
    outline.rules.iter().partition(|rule| {
        let body = rule.pieces[0].of(text);
        let inner =
            body.strip_prefix('/').and_then(|rest| rest.strip_suffix('/')).unwrap_or_default();
        let is_regex = !inner.contains(char::is_whitespace) && inner.contains(['[', '\\']);
        let is_declared = !inner.is_empty() && names.is_terminal(&rule.start.head.name);
        !symbols.exact && rule.pieces.len() == 1 && (is_regex || is_declared)
    })
}

fn define_tokens(text: &str, definitions: &[&Rule], draft: &mut Draft, remarks: &mut Vec<Remark>) {
    // Copying from a PDF scatters spaces through a regex, and leaves one after the first slash.
    let scattered = definitions.iter().find(|rule| rule.pieces[0].of(text).starts_with("/ "));
    if let Some(rule) = scattered {
        let message = "the spaces in these regexes are dropped; write \\x20 for one that is meant";
        remarks.push(Remark::note(rule.pieces[0], message));
    }
    for rule in definitions {
        let span = rule.pieces[0];
        let regex = &text[span.start + 1..span.end - 1];
        let pattern = Pattern::Regex(if scattered.is_some() {
            regex.replace(' ', "")
        } else {
            regex.to_owned()
        });
        let name = rule.start.head.name.trim_matches(['<', '>']).to_owned();
        draft
            .directives
            .rules
            .push(TokenRule::new(RuleKind::Token { name, pattern, category: None }, span));
    }
}

fn define_classes(bodies: &[Vec<Token>], draft: &mut Draft, remarks: &mut Vec<Remark>) {
    let mut seen = rustc_hash::FxHashSet::default();
    for Token { word, .. } in bodies.iter().flatten().filter(|token| token.kind == Kind::Class) {
        if seen.insert(&word.name) {
            let message = format!("{} is read as a token for one character of that set", word.name);
            remarks.push(Remark::note(word.span, message));
            let pattern = Pattern::Regex(range::regex(&word.name));
            let kind = RuleKind::Token { name: word.name.clone(), pattern, category: None };
            draft.directives.rules.push(TokenRule::new(kind, word.span));
        }
    }
}

/// The tokens of `rule`, as they are written.
pub fn tokens(
    text: &str,
    rule: &Rule,
    notation: &Notation,
    names: &Names,
) -> Result<Vec<Token>, Remark> {
    let mut tokens: Vec<Token> = Vec::new();
    for &piece in rule.pieces.iter().filter(|piece| piece.start < piece.end) {
        if notation.line_alternatives && !tokens.is_empty() {
            let word = Word::new("|", Form::Bare, piece);
            tokens.push(Token { kind: Kind::Bar, word, spaced: true });
        }
        token::split(text, piece, notation.symbols, names, &mut tokens)?;
    }
    if notation.leading_bar && tokens.first().is_some_and(|first| first.kind == Kind::Bar) {
        tokens.remove(0);
    }
    Ok(tokens)
}

/// The tokens of `rule` as the expander takes them.
fn body(
    text: &str,
    rule: &Rule,
    notation: &Notation,
    names: &Names,
    remarks: &mut Vec<Remark>,
) -> Result<Vec<Token>, Remark> {
    let mut tokens = tokens(text, rule, notation, names)?;
    check(&tokens, notation, names)?;
    if !notation.symbols.exact {
        tokens = range::write_out(tokens, remarks);
    }
    if notation.commas {
        tokens = join_phrases(tokens);
    }
    let mut has_operand = false;
    for token in &mut tokens {
        if token.kind == Kind::Postfix && !has_operand {
            let message = format!("this {} follows nothing, so it is a terminal", token.word.name);
            remarks.push(Remark::note(token.word.span, message));
            token.kind = Kind::Symbol;
        }
        has_operand = !matches!(token.kind, Kind::Bar | Kind::Open);
        if spells_empty(token, notation, names) {
            token.word.name.clear();
        }
    }
    Ok(tokens)
}

fn spells_empty(token: &Token, notation: &Notation, names: &Names) -> bool {
    let Word { name, form, .. } = &token.word;
    let spelt = || {
        notation
            .empties
            .iter()
            .any(|empty| empty == name || (name.len() > 1 && empty.eq_ignore_ascii_case(name)))
    };
    token.kind == Kind::Symbol && *form != Form::Quoted && spelt() && !names.is_head(name)
}

/// Refuses what would otherwise be misread.
fn check(tokens: &[Token], notation: &Notation, names: &Names) -> Result<(), Remark> {
    let arrows = &notation.layout.arrows;
    let is_operand = |at: Option<usize>, edge: Kind| {
        at.and_then(|at| tokens.get(at))
            .is_some_and(|token| token.kind != Kind::Bar && token.kind != edge)
    };
    for (at, token) in tokens.iter().enumerate() {
        let name = token.word.name.as_str();
        let (before, after) =
            (is_operand(at.checked_sub(1), Kind::Open), is_operand(Some(at + 1), Kind::Close));
        let is_standard =
            notation.symbols.ebnf && arrows.iter().any(|arrow| arrow == "=" || arrow == "::=");
        let counts = at > 0
            && tokens[at - 1].word.name.parse::<u32>().is_ok()
            && tokens[at - 1].bare().is_some();
        let fault = if token.bare().is_some()
            && super::line::is_plainly_arrow(name)
            && (arrows.iter().any(|own| own == name)
                || (!super::line::is_plainly_arrow(&arrows[0])
                    && super::line::arrow(name) == Some(name)
                    && at > 0
                    && tokens[at - 1].word.name.starts_with(char::is_uppercase)))
        {
            "a second arrow in one rule; quote it for a terminal, or start a new line"
        } else if notation.symbols.exact
            && (before || after)
            && name != "ε"
            && spells_empty(token, notation, names)
        {
            "this word spells the empty string; quote it for a terminal"
        } else if is_standard && token.is_bare("-") && before && after {
            "an exception, A - B, has no context-free meaning; quote the - for a terminal"
        } else if notation.commas && token.kind == Kind::Postfix && name == "?" && !before {
            "a special sequence, ? text ?, cannot be read; define a %token for it"
        } else if notation.commas && token.kind == Kind::Postfix && counts {
            "a counted repetition cannot be read; write the symbol that many times"
        } else {
            continue;
        };
        return Err(Remark::error(token.word.span, fault));
    }
    Ok(())
}

/// Drops the commas between symbols, and makes one name of words with no comma between them.
fn join_phrases(tokens: Vec<Token>) -> Vec<Token> {
    let mut joined: Vec<Token> = Vec::new();
    let mut in_phrase = false;
    for token in tokens {
        let is_word = token.bare().is_some_and(|name| name.starts_with(char::is_alphanumeric));
        match joined.last_mut() {
            Some(phrase) if in_phrase && is_word => {
                phrase.word.name.extend(["_", &token.word.name]);
                phrase.word.span.end = token.word.span.end;
            }
            _ if token.is_bare(",") => {}
            _ => joined.push(token),
        }
        in_phrase = is_word;
    }
    joined
}
