//! Reads the lines that start with `%`.

use super::line::{self, lines};
use super::quote::quoted;
use super::token::{self, Kind, Names, Symbols};
use crate::diagnostic::{Remark, Span, shorten};
use crate::grammar::{
    Alias, Associativity, Comment, Directives, Draft, DraftProduction, Form, Pattern,
    PrecedenceLevel, RuleKind, TokenRule, Word,
};

/// The latest version of the formats that this release reads.
const FORMAT: u32 = 1;

/// Each directive, and how it is written.
const USAGE: &[(&str, &str)] = &[
    ("token", "%token NAME /regex/ [CATEGORY], or %token NAME \"text\" [CATEGORY]"),
    ("skip", "%skip /regex/"),
    ("comment", "%comment \"open\" [\"close\"] [nested] [CATEGORY]"),
    ("error", "%error /regex/ \"message\""),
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
    let mut line = Arguments { text, rest: Span::new(name_span.end, span.end).trim(text), usage };
    let directives = &mut draft.directives;
    match name {
        "token" | "skip" | "comment" | "error" => {
            let (kind, span) = line.token_rule(name)?;
            directives.rules.push(TokenRule { kind, span });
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
        "prefer" => draft.preferred.push(line.production(names)?),
        "general" => directives.general = true,
        "left" => line.precedence_level(Associativity::Left, directives)?,
        "right" => line.precedence_level(Associativity::Right, directives)?,
        "nonassoc" => line.precedence_level(Associativity::Nonassoc, directives)?,
        "precedence" => line.precedence_level(Associativity::Unstated, directives)?,
        "prec" => {
            let level = line.word("the name of a precedence level")?;
            draft.precs.push((line.production(names)?, level));
        }
        "operators" => {
            directives.general = true;
            draft.operators.extend(line.words("a symbol")?);
        }
        "symbols" => directives.symbols.extend(line.names("a token's name")?),
        "extension" => {
            let extensions = line.names("an extension")?;
            directives
                .extensions
                .extend(extensions.iter().map(|e| e.trim_start_matches('.').to_owned()));
        }
        "notation" => line.one_of(&["bnf", "ebnf"])?,
        "encoding" => {
            directives.utf8_only = line.one_of(&["utf-8", "utf8", "UTF-8"]).map(|()| true)?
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
        Some((known, _)) if distance(known) <= 2 => error.detail(format!("did you mean %{known}?")),
        _ => error,
    }
}

/// What is left of a directive's line.
struct Arguments<'a> {
    text: &'a str,
    rest: Span,
    usage: &'static str,
}

impl Arguments<'_> {
    fn peek(&self) -> &str {
        self.rest.of(self.text)
    }

    fn take(&mut self, length: usize) -> Span {
        let taken = Span::new(self.rest.start, self.rest.start + length);
        self.rest = Span::new(taken.end, self.rest.end).trim(self.text);
        taken
    }

    fn at_end(&self) -> bool {
        self.peek().is_empty() || self.peek().starts_with("# ")
    }

    fn expected(&self, what: &str) -> Remark {
        Remark::error(self.rest, format!("expected {what}")).detail(format!("write {}", self.usage))
    }

    /// The rule, and where its pattern stands.
    fn token_rule(&mut self, directive: &str) -> Result<(RuleKind, Span), Remark> {
        if directive == "comment" {
            let span = self.rest;
            return Ok((RuleKind::Comment(self.comment()?), span));
        }
        let name = if directive == "token" { self.name("a name")? } else { String::new() };
        let (pattern, span) = self.pattern()?;
        let kind = match directive {
            "token" => RuleKind::Token { name, pattern, category: self.category()? },
            "skip" => RuleKind::Skip(pattern),
            _ => RuleKind::Error { pattern, message: self.string("a quoted message")?.name },
        };
        Ok((kind, span))
    }

    /// Adds the level that the line lists. Precedence implies `%general`.
    fn precedence_level(
        &mut self,
        associativity: Associativity,
        directives: &mut Directives,
    ) -> Result<(), Remark> {
        let mut level = PrecedenceLevel { associativity, names: Vec::new(), span: self.rest };
        for word in self.words("a terminal")? {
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

    fn comment(&mut self) -> Result<Comment, Remark> {
        let open = self.string("the comment's opening text, in quotes")?.name;
        let has_close = self.peek().starts_with(['"', '\'']);
        let close = if has_close { Some(self.string("the closing text")?.name) } else { None };
        let close = close.filter(|close| close != "\n");
        let nested = self.peek().split_whitespace().next() == Some("nested");
        if nested && close.as_ref().is_none_or(|close| *close == open) {
            return Err(Remark::error(
                self.rest,
                "a nested comment needs a closing text of its own",
            ));
        }
        self.take(if nested { "nested".len() } else { 0 });
        Ok(Comment { open, close, nested, category: self.category()? })
    }

    fn category(&mut self) -> Result<Option<String>, Remark> {
        if self.at_end() {
            return Ok(None);
        }
        let Word { name, span, .. } = self.word("a category")?;
        if name == "ERROR" || name == "EOF" {
            return Err(Remark::error(span, format!("the category {name} is reserved")));
        }
        if name.contains(|c: char| c.is_whitespace() || c.is_control() || c == '"' || c == '\'') {
            return Err(Remark::error(span, "a category is one word, with no quotes"));
        }
        Ok(Some(name))
    }

    fn pattern(&mut self) -> Result<(Pattern, Span), Remark> {
        let Some(inner) = self.peek().strip_prefix('/') else {
            let word = self.string("a /regex/ or a quoted text")?;
            return Ok((Pattern::Literal(word.name), word.span));
        };
        let mut escaped = false;
        let close = inner.char_indices().find(|&(at, c)| {
            let closes = c == '/'
                && !escaped
                && inner[at + 1..].chars().next().is_none_or(char::is_whitespace);
            escaped = c == '\\' && !escaped;
            closes
        });
        let (end, _) = close.ok_or_else(|| self.expected("a / and a space to end this regex"))?;
        let regex = inner[..end].to_owned();
        Ok((Pattern::Regex(regex), self.take(end + 2)))
    }

    fn string(&mut self, what: &str) -> Result<Word, Remark> {
        match quoted(self.peek(), true) {
            Some((length, name)) if !name.is_empty() => {
                Ok(Word::new(name, Form::Quoted, self.take(length)))
            }
            Some(_) => Err(Remark::error(
                self.rest,
                "this text is empty, and a rule must not match the empty text",
            )),
            None => Err(self.expected(what)),
        }
    }

    fn word(&mut self, what: &str) -> Result<Word, Remark> {
        if self.peek().starts_with(['"', '\'']) {
            return self.string(what);
        }
        if let Some((length, name)) = line::angled(self.peek()) {
            return Ok(Word::new(name, Form::Angled, self.take(length)));
        }
        match self.peek().split(char::is_whitespace).next().unwrap_or_default().to_owned() {
            name if name.is_empty() => Err(self.expected(what)),
            name => Ok(Word::new(name.replace('’', "'"), Form::Bare, self.take(name.len()))),
        }
    }

    fn words(&mut self, what: &str) -> Result<Vec<Word>, Remark> {
        let mut words = vec![self.word(what)?];
        while !self.at_end() {
            words.push(self.word(what)?);
        }
        Ok(words)
    }

    fn name(&mut self, what: &str) -> Result<String, Remark> {
        Ok(self.word(what)?.terminal_name().to_owned())
    }

    fn names(&mut self, what: &str) -> Result<Vec<String>, Remark> {
        Ok(self.words(what)?.iter().map(|word| word.terminal_name().to_owned()).collect())
    }

    fn one_of(&mut self, choices: &[&str]) -> Result<(), Remark> {
        let error = self.expected(&choices[..choices.len().min(2)].join(" or "));
        self.name("").ok().filter(|name| choices.contains(&name.as_str())).map(drop).ok_or(error)
    }

    fn production(&mut self, names: &Names) -> Result<DraftProduction, Remark> {
        let span = self.rest;
        let start = line::rule_start(&self.text[..span.end], span.start, false, line::arrow_length);
        let start = start.ok_or_else(|| self.expected("a production"))?;
        let mut tokens = Vec::new();
        token::split(
            self.text,
            Span::new(start.arrow.end, span.end),
            Symbols::EXACT,
            names,
            &mut tokens,
        )?;
        tokens.truncate(tokens.iter().position(|token| token.is_bare("#")).unwrap_or(tokens.len()));
        if let Some(bar) = tokens.iter().find(|token| token.kind == Kind::Bar) {
            return Err(Remark::error(bar.word.span, "this directive takes one production"));
        }
        tokens.retain(|token| !token.is_empty(names));
        self.take(span.end - span.start);
        Ok(DraftProduction {
            head: start.head,
            body: tokens.into_iter().map(|token| token.word).collect(),
            span,
        })
    }
}
