//! Reads a `.g4` file: its header, its declarations, and the heads of its rules.

use super::body::{read_body, read_setting};
use super::cursor::Cursor;
use super::tree::{File, FileKind, Name, Rule, Setting};
use crate::diagnostic::Remark;

/// Whether `text` starts as an ANTLR grammar does, with `grammar Name;` after any comments.
pub fn is_antlr(text: &str) -> bool {
    read_header(&mut Cursor::new(text, 0)).is_ok()
}

/// Reads the grammars in `text` from offset `start` on. Each header starts another.
pub fn read_files(text: &str, start: usize) -> Result<Vec<File<'_>>, Remark> {
    let mut cursor = Cursor::new(text, start);
    let mut files = vec![read_file(&mut cursor)?];
    while !cursor.rest().is_empty() {
        files.push(read_file(&mut cursor)?);
    }
    Ok(files)
}

fn read_header<'a>(cursor: &mut Cursor<'a>) -> Result<(FileKind, Name<'a>), Remark> {
    let kind = if cursor.accept_keyword("lexer") {
        FileKind::Lexer
    } else if cursor.accept_keyword("parser") {
        FileKind::Parser
    } else {
        FileKind::Combined
    };
    if !cursor.accept_keyword("grammar") {
        return Err(cursor.expected("the line that starts an ANTLR grammar, 'grammar Name;'"));
    }
    let name = cursor.name("the grammar's name")?;
    cursor.expect(";")?;
    Ok((kind, name))
}

fn read_file<'a>(cursor: &mut Cursor<'a>) -> Result<File<'a>, Remark> {
    let (kind, name) = read_header(cursor)?;
    let mut file = File {
        kind,
        name,
        options: Vec::new(),
        imports: Vec::new(),
        tokens: Vec::new(),
        channels: Vec::new(),
        modes: Vec::new(),
        rules: Vec::new(),
        actions: Vec::new(),
    };
    while read_declaration(cursor, &mut file)? {}
    while !cursor.rest().is_empty() && read_header(&mut cursor.clone()).is_err() {
        if cursor.accept_keyword("mode") {
            if kind != FileKind::Lexer {
                return Err(Remark::error(cursor.last, "only a lexer grammar can have modes"));
            }
            file.modes.push(cursor.name("the mode's name")?);
            cursor.expect(";")?;
        } else {
            let rule = read_rule(cursor, file.modes.last().copied())?;
            check_belongs(&rule, kind)?;
            file.rules.push(rule);
        }
    }
    Ok(file)
}

/// Reads one of the declarations that come before the rules. Returns whether there was one.
fn read_declaration<'a>(cursor: &mut Cursor<'a>, file: &mut File<'a>) -> Result<bool, Remark> {
    if cursor.accept_block("options") {
        file.options.extend(read_options(cursor)?);
    } else if cursor.accept_block("tokens") {
        file.tokens.extend(read_names(cursor)?);
    } else if cursor.accept_block("channels") {
        file.channels.extend(read_names(cursor)?);
    } else if cursor.accept_keyword("import") {
        loop {
            let mut name = cursor.name("a grammar's name")?;
            if cursor.accept("=") {
                name = cursor.name("a grammar's name")?;
            }
            file.imports.push(name);
            if !cursor.accept(",") {
                break;
            }
        }
        cursor.expect(";")?;
    } else if cursor.accept("@") {
        cursor.name("an action's name")?;
        if cursor.accept("::") {
            cursor.name("an action's name")?;
        }
        file.actions.push(cursor.code('{', '}')?);
    } else {
        return Ok(false);
    }
    Ok(true)
}

/// The rest of `options { a = b; c = d; }`.
fn read_options<'a>(cursor: &mut Cursor<'a>) -> Result<Vec<Setting<'a>>, Remark> {
    let mut options = Vec::new();
    while !cursor.accept("}") {
        options.push(read_setting(cursor)?);
        cursor.expect(";")?;
    }
    Ok(options)
}

/// The rest of `tokens { A, B }`.
fn read_names<'a>(cursor: &mut Cursor<'a>) -> Result<Vec<Name<'a>>, Remark> {
    let mut names = Vec::new();
    while !cursor.accept("}") {
        names.push(cursor.name("a name")?);
        if !cursor.sees("}") {
            cursor.expect(",")?;
        }
    }
    Ok(names)
}

fn read_rule<'a>(cursor: &mut Cursor<'a>, mode: Option<Name<'a>>) -> Result<Rule<'a>, Remark> {
    let is_fragment = cursor.accept_keyword("fragment");
    let mut rule = Rule {
        name: cursor.name("a rule")?,
        is_fragment,
        mode,
        options: Vec::new(),
        alternatives: Vec::new(),
        commands: Vec::new(),
        actions: Vec::new(),
        predicates: Vec::new(),
    };
    if !rule.is_lexer_rule() {
        pass_over_signature(cursor)?;
    }
    loop {
        if cursor.accept_block("options") {
            rule.options.extend(read_options(cursor)?);
        } else if cursor.accept("@") {
            cursor.name("an action's name")?;
            rule.actions.push(cursor.code('{', '}')?);
        } else {
            break;
        }
    }
    cursor.expect(":")?;
    read_body(cursor, &mut rule)?;
    while cursor.accept_keyword("catch") {
        cursor.code('[', ']')?;
        rule.actions.push(cursor.code('{', '}')?);
    }
    if cursor.accept_keyword("finally") {
        rule.actions.push(cursor.code('{', '}')?);
    }
    Ok(rule)
}

/// `[int a] returns [int b] throws E, F locals [int c]`, of which any part may be missing.
fn pass_over_signature(cursor: &mut Cursor) -> Result<(), Remark> {
    if cursor.sees("[") {
        cursor.code('[', ']')?;
    }
    if cursor.accept_keyword("returns") {
        cursor.code('[', ']')?;
    }
    if cursor.accept_keyword("throws") {
        cursor.name("an exception")?;
        while cursor.accept(",") || cursor.accept(".") {
            cursor.name("an exception")?;
        }
    }
    if cursor.accept_keyword("locals") {
        cursor.code('[', ']')?;
    }
    Ok(())
}

fn check_belongs(rule: &Rule, kind: FileKind) -> Result<(), Remark> {
    let why = match (rule.is_lexer_rule(), kind) {
        (true, FileKind::Parser) => "with a capital, so it is a lexer rule, in a parser grammar",
        (false, FileKind::Lexer) => "with no capital, so it is a parser rule, in a lexer grammar",
        (false, _) if rule.is_fragment => {
            "with no capital, but only a lexer rule can be a fragment"
        }
        _ => return Ok(()),
    };
    Err(Remark::error(rule.name.span, format!("{} starts {why}", rule.name.text)))
}
