//! The tokens of a yacc or bison file, up to its second `%%`.

use crate::diagnostic::{Remark, Span};
use crate::grammar::{Form, Word};
use crate::limits;
use crate::notation::strict::cursor::{Backslash, Cursor, never_closed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    /// `'+'`
    Character,
    /// `"+"`, or `_("+")` for one to translate.
    String,
    Number,
    /// `%token`, `%prec` and their like.
    Directive,
    /// `%%`
    Section,
    Colon,
    Bar,
    Semicolon,
    /// What says nothing of the language: `{ code }`, `%{ code %}` and `<type>`.
    Code,
    /// `[name]`, by which an action refers to the symbol before it.
    Reference,
    /// Any other character.
    Mark,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    /// Code has no name.
    pub word: Word,
}

impl Token {
    pub fn is_symbol(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Character | Kind::String)
    }
}

/// `colon` is what stands between a head and its body.
pub fn tokens(text: &str, colon: &str) -> Result<Vec<Token>, Remark> {
    let mut cursor = Cursor::new(text);
    let mut tokens = Vec::new();
    let mut sections = 0;
    loop {
        cursor.skip_space_and_c_comments()?;
        let Some(first) = cursor.peek() else { return Ok(tokens) };
        let token = next_token(&mut cursor, first, colon)?;
        if token.kind == Kind::Section {
            sections += 1;
        }
        if sections == 2 {
            return Ok(tokens);
        }
        tokens.push(token);
    }
}

fn next_token(cursor: &mut Cursor, first: char, colon: &str) -> Result<Token, Remark> {
    let rest = cursor.rest();
    let (kind, span) = match first {
        '\'' => return quoted(cursor, Kind::Character),
        '"' => return quoted(cursor, Kind::String),
        '_' if rest.starts_with("_(\"") => {
            cursor.take_if("_(");
            let string = quoted(cursor, Kind::String)?;
            cursor.take_if(")").ok_or_else(|| cursor.expected(")"))?;
            return Ok(string);
        }
        _ if !colon.is_empty() && rest.starts_with(colon) => {
            (Kind::Colon, cursor.take(colon.len()))
        }
        '|' => (Kind::Bar, cursor.take_char()),
        ';' => (Kind::Semicolon, cursor.take_char()),
        '{' => (Kind::Code, code(cursor, "{")?),
        '<' => (Kind::Code, type_tag(cursor)?),
        '[' => (Kind::Reference, cursor.take_through("[", "]")?),
        '%' if rest.starts_with("%%") => (Kind::Section, cursor.take("%%".len())),
        '%' if rest.starts_with("%{") => (Kind::Code, code(cursor, "%{")?),
        '%' if rest.starts_with("%?") => (Kind::Code, cursor.take("%?".len())),
        '%' => (Kind::Directive, directive(cursor)),
        '0'..='9' => (Kind::Number, cursor.take_while(|c| c.is_ascii_alphanumeric())),
        _ if first != '-' && is_name_char(first) => (Kind::Name, cursor.take_while(is_name_char)),
        _ => (Kind::Mark, cursor.take_char()),
    };
    let name = if kind == Kind::Code { "" } else { span.of(cursor.text) };
    Ok(Token { kind, word: Word::new(name, Form::Bare, span) })
}

fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '.' | '-')
}

fn quoted(cursor: &mut Cursor, kind: Kind) -> Result<Token, Remark> {
    Ok(Token { kind, word: cursor.take_quoted(Backslash::Escape)? })
}

/// A `%` and a name, or one of the oldest yacc's `%<`, `%>` and `%=`.
fn directive(cursor: &mut Cursor) -> Span {
    let start = cursor.take_char().start;
    let name = if cursor.rest().starts_with(['<', '>', '=']) {
        cursor.take_char()
    } else {
        cursor.take_while(is_name_char)
    };
    Span::new(start, name.end)
}

/// `<int>`, or `<std::map<int, Node*>>`.
fn type_tag(cursor: &mut Cursor) -> Result<Span, Remark> {
    let open = cursor.take_char();
    let mut depth = 1_usize;
    while depth > 0 {
        if cursor.take_if("->").is_some() {
            continue;
        }
        match cursor.peek() {
            None => return Err(never_closed(open, "<")),
            Some('<') => depth += 1,
            Some('>') => depth -= 1,
            Some(_) => {}
        }
        cursor.take_char();
    }
    Ok(Span::new(open.start, cursor.at))
}

/// Code after `opener`, which is `{` or `%{`. Braces in its strings and comments do not count.
fn code(cursor: &mut Cursor, opener: &str) -> Result<Span, Remark> {
    let open = cursor.take(opener.len());
    let is_prologue = opener == "%{";
    let mut depth = 1_usize;
    while depth > 0 {
        cursor.skip_space_and_c_comments()?;
        if is_prologue && cursor.take_if("%}").is_some() {
            break;
        }
        match cursor.peek() {
            None => return Err(never_closed(open, opener)),
            Some('{') if !is_prologue => depth += 1,
            Some('}') if !is_prologue => depth -= 1,
            _ => {}
        }
        match literal_length(cursor.rest()) {
            Some(length) => cursor.take(length),
            None => cursor.take_char(),
        };
    }
    Ok(Span::new(open.start, cursor.at))
}

/// The length of the string or character that `code` starts with. Not every quote starts one: Rust
/// has `&'a str`.
fn literal_length(code: &str) -> Option<usize> {
    /// As long as `'\U0010FFFF'`.
    const LONGEST_CHARACTER: usize = 12;
    let mut chars = code.char_indices();
    let (_, mark) = chars.next()?;
    let longest = match mark {
        '"' | '`' => limits::QUOTED_CHARACTERS,
        '\'' => LONGEST_CHARACTER,
        _ => return None,
    };
    for _ in 0..longest {
        match chars.next()? {
            (at, c) if c == mark => return Some(at + 1),
            (_, '\n') => return None,
            (_, '\\') if mark != '`' => _ = chars.next(),
            _ => {}
        }
    }
    None
}
