//! Reads the lines that start with `%`.

mod arguments;
mod tokens;

use super::line::{self, lines};
use super::token::{self, Kind, Names, Symbols};
use crate::diagnostic::{Remark, Span, shorten};
use crate::grammar::{Alias, Associativity, Directives, Draft, DraftProduction, PrecedenceLevel};
use arguments::Arguments;

/// The latest version of the formats that this release reads.
const FORMAT: u32 = 1;

/// A misspelt directive is at most this many edits from the one that is suggested.
const MOST_TYPOS: usize = 2;

/// Each directive, and how it is written.
const USAGE: &[(&str, &str)] = &[
    ("token", "%token NAME /regex/ [CATEGORY] [-> ACTION], with \"text\" or a /regex/"),
    ("skip", "%skip /regex/ [-> ACTION]"),
    ("comment", "%comment \"open\" [\"close\"] [nested] [CATEGORY]"),
    ("error", "%error /regex/ \"message\""),
    ("define", "%define NAME /regex/"),
    ("mode", "%mode NAME..."),
    ("indent", "%indent NEWLINE INDENT DEDENT [\"open\" \"close\"]..."),
    ("lexer", "%lexer antlr"),
    ("ignore-case", "%ignore-case"),
    ("start", "%start SYMBOL"),
    ("end", "%end NAME"),
    ("alias", "%alias TERMINAL NAME..."),
    ("prefer", "%prefer A -> b C"),
    ("general", "%general"),
    ("left", "%left TERMINAL..."),
    ("right", "%right TERMINAL..."),
    ("nonassoc", "%nonassoc TERMINAL..."),
    ("precedence", "%precedence TERMINAL..."),
    ("prec", "%prec NAME A -> b C"),
    ("operators", "%operators SYMBOL..."),
    ("symbols", "%symbols NAME..."),
    ("extension", "%extension EXT..."),
    ("notation", "%notation bnf, or %notation ebnf"),
    ("encoding", "%encoding utf-8"),
    ("helper", "%helper SYMBOL..."),
    ("format", "%format N"),
];

pub fn starts_one(line: &str) -> bool {
    let name = line.strip_prefix('%').unwrap_or_default();
    name.starts_with(|c: char| c.is_ascii_alphabetic()) && !name.starts_with("empty")
}

/// The NAME of a line `%token NAME …`.
pub fn token_name(line: &str) -> Option<&str> {
    line.strip_prefix("%token")?.split_whitespace().next()
}

/// Whether the file says `%notation ebnf` or `%notation bnf`. A later `%format` is refused here,
/// before anything that is new in that format can be taken for a mistake.
pub fn declared_notation(text: &str) -> Result<Option<bool>, Remark> {
    let mut declared = None;
    for span in lines(text).filter(|span| span.of(text).starts_with('%')) {
        check_format(span.of(text), span)?;
        match span.of(text).split_whitespace().take(2).collect::<Vec<_>>()[..] {
            ["%notation", "bnf"] => declared = Some(false),
            ["%notation", "ebnf"] => declared = Some(true),
            _ => {}
        }
    }
    Ok(declared)
}

pub fn check_format(line: &str, span: Span) -> Result<(), Remark> {
    let version = line.strip_prefix("%format ").and_then(|rest| rest.split_whitespace().next());
    match version.and_then(|version| version.parse::<u32>().ok()) {
        Some(version) if version > FORMAT => Err(Remark::error(
            span,
            format!(
                "this file has format {version}, and this ll1kit reads up to format {FORMAT}; upgrade it"
            ),
        )),
        _ => Ok(()),
    }
}

/// Reads the directive at `span` into `draft`.
pub fn read(text: &str, span: Span, names: &Names, draft: &mut Draft) -> Result<(), Remark> {
    let name = span.of(text)[1..].split(char::is_whitespace).next().unwrap_or_default();
    let name_span = Span::new(span.start, span.start + 1 + name.len());
    let Some((_, usage)) = USAGE.iter().find(|(known, _)| *known == name) else {
        return Err(unknown(name, name_span));
    };
    let mut line = Arguments::new(text, Span::new(name_span.end, span.end), usage);
    let directives = &mut draft.directives;
    match name {
        "token" => tokens::token(&mut line, directives)?,
        "skip" => tokens::skip(&mut line, directives)?,
        "comment" => tokens::comment(&mut line, directives)?,
        "error" => tokens::error(&mut line, directives)?,
        "define" => tokens::define(&mut line, directives)?,
        "mode" => tokens::mode(&mut line, directives)?,
        "indent" => tokens::indent(&mut line, directives)?,
        "lexer" => {
            line.one_of(&["antlr"])?;
            directives.antlr_lexer = true;
        }
        "ignore-case" => directives.ignore_case = true,
        "start" => draft.start = Some(line.word("a symbol")?),
        "end" => directives.ends.extend(line.names("a name")?),
        "alias" => {
            let terminal = line.name("a terminal")?;
            directives.aliases.push(Alias {
                terminal,
                names: line.names("a record's name")?,
                span,
            });
        }
        "prefer" => draft.preferred.push(production(&mut line, names)?),
        "general" => directives.general = true,
        "left" => precedence_level(&mut line, Associativity::Left, directives)?,
        "right" => precedence_level(&mut line, Associativity::Right, directives)?,
        "nonassoc" => precedence_level(&mut line, Associativity::Nonassoc, directives)?,
        "precedence" => precedence_level(&mut line, Associativity::Unstated, directives)?,
        "prec" => {
            let level = line.word("the name of a precedence level")?;
            draft.precs.push((production(&mut line, names)?, level));
        }
        "operators" => {
            directives.general = true;
            draft.operators.extend(line.words("a symbol")?);
        }
        "symbols" => directives.symbols.extend(line.names("a token's name")?),
        "extension" => {
            for extension in line.names("an extension")? {
                directives.extensions.push(extension.trim_start_matches('.').to_owned());
            }
        }
        "notation" => line.one_of(&["bnf", "ebnf"])?,
        "encoding" => {
            line.one_of(&["utf-8", "utf8", "UTF-8"])?;
            directives.utf8_only = true;
        }
        "helper" => draft.helpers.extend(line.words("a symbol")?),
        _ => line.one_of(&[&FORMAT.to_string()])?,
    }
    if line.at_end() { Ok(()) } else { Err(line.expected("the end of the line")) }
}

fn unknown(name: &str, span: Span) -> Remark {
    let distance = |known: &str| strsim::damerau_levenshtein(known, &shorten(&name.to_lowercase()));
    let error = Remark::error(span, format!("unknown directive %{}", shorten(name)));
    match USAGE.iter().min_by_key(|(known, _)| distance(known)) {
        Some((known, _)) if distance(known) <= MOST_TYPOS => {
            error.detail(format!("did you mean %{known}?"))
        }
        _ => error,
    }
}

/// Adds the level that the line lists. Precedence implies `%general`.
fn precedence_level(
    line: &mut Arguments,
    associativity: Associativity,
    directives: &mut Directives,
) -> Result<(), Remark> {
    let mut level = PrecedenceLevel { associativity, names: Vec::new(), span: line.rest };
    for word in line.words("a terminal")? {
        let name = word.terminal_name();
        if directives.precedence_of(name).is_some() {
            let message = format!("{} has a precedence already", shorten(name));
            return Err(Remark::error(word.span, message));
        }
        level.names.push(name.to_owned());
    }
    directives.precedence.push(level);
    directives.general = true;
    Ok(())
}

/// The rest of the line, as `A -> b C`.
fn production(arguments: &mut Arguments, names: &Names) -> Result<DraftProduction, Remark> {
    let span = arguments.rest;
    let start =
        line::rule_start(&arguments.text[..span.end], span.start, false, line::arrow_length);
    let start = start.ok_or_else(|| arguments.expected("a production"))?;
    let mut tokens = Vec::new();
    token::split(
        arguments.text,
        Span::new(start.arrow.end, span.end),
        Symbols::EXACT,
        names,
        &mut tokens,
    )?;
    if let Some(comment) = tokens.iter().position(|token| token.is_bare("#")) {
        tokens.truncate(comment);
    }
    if let Some(bar) = tokens.iter().find(|token| token.kind == Kind::Bar) {
        return Err(Remark::error(bar.word.span, "this directive takes one production"));
    }
    tokens.retain(|token| !token.is_empty(names));
    arguments.take(span.end - span.start);
    Ok(DraftProduction {
        head: start.head,
        body: tokens.into_iter().map(|token| token.word).collect(),
        span,
    })
}
