//! Reads the body of a rule, from after its `:` through its `;`.

use super::characters;
use super::cursor::Cursor;
use super::tree::{Alternative, Command, Name, Part, PartKind, Rule, Setting, find_setting};
use crate::diagnostic::{Remark, Span};
use crate::notation::syntax::Repeat;

pub fn read_body<'a>(cursor: &mut Cursor<'a>, rule: &mut Rule<'a>) -> Result<(), Remark> {
    loop {
        let alternative = read_alternative(cursor, rule)?;
        rule.alternatives.push(alternative);
        if rule.is_lexer_rule() && cursor.accept("->") {
            let arrow = cursor.last;
            rule.commands = read_commands(cursor)?;
            if rule.alternatives.len() > 1 || cursor.sees("|") {
                let message = "a rule with a command can have only one outermost alternative";
                return Err(Remark::error(arrow, message)
                    .detail("put the alternatives in parentheses, or make a rule of each"));
            }
        } else if !rule.is_lexer_rule() && cursor.accept("#") {
            cursor.name("the alternative's label")?;
        }
        if cursor.accept(";") {
            return Ok(());
        }
        if !cursor.accept("|") {
            return Err(cursor.expected(&format!("the ';' that ends the rule {}", rule.name.text)));
        }
    }
}

fn read_alternative<'a>(
    cursor: &mut Cursor<'a>,
    rule: &mut Rule<'a>,
) -> Result<Alternative<'a>, Remark> {
    let mark = cursor.last;
    let is_right_associative = read_associativity(cursor)?;
    let mut parts = Vec::new();
    let mut open_brackets = Vec::new();
    loop {
        pass_over_label(cursor);
        if cursor.sees("{") {
            read_code(cursor, rule)?;
        } else if cursor.accept("(") {
            open_brackets.push(cursor.last);
            parts.push(Part { kind: PartKind::Open, span: cursor.last });
            pass_over_group_options(cursor)?;
        } else if !open_brackets.is_empty() && cursor.accept("|") {
            parts.push(Part { kind: PartKind::Bar, span: cursor.last });
            read_angled_options(cursor)?;
        } else if cursor.accept(")") {
            if open_brackets.pop().is_none() {
                return Err(Remark::error(cursor.last, "this ')' closes nothing"));
            }
            parts.push(Part { kind: PartKind::Close, span: cursor.last });
            parts.extend(read_repeat(cursor));
        } else if let Some(operand) = read_operand(cursor, rule.is_lexer_rule())? {
            parts.push(operand);
            parts.extend(read_repeat(cursor));
        } else {
            break;
        }
    }
    match open_brackets.last() {
        None => Ok(Alternative { parts, is_right_associative, mark }),
        Some(&bracket) if cursor.sees(";") => {
            Err(Remark::error(bracket, "this '(' is never closed"))
        }
        Some(_) => Err(cursor.expected("')'")),
    }
}

/// Whether an alternative starts with `<assoc=right>`.
fn read_associativity(cursor: &mut Cursor) -> Result<bool, Remark> {
    let options = read_angled_options(cursor)?;
    match find_setting(&options, "assoc").map(|setting| setting.value) {
        None | Some(Name { text: "left", .. }) => Ok(false),
        Some(Name { text: "right", .. }) => Ok(true),
        Some(other) => Err(Remark::error(other.span, "assoc is either left or right")),
    }
}

/// `name=` or `name+=`.
fn pass_over_label(cursor: &mut Cursor) {
    let mut ahead = *cursor;
    if ahead.sees_name() {
        ahead.take(ahead.word().len());
        if ahead.accept("=") || ahead.accept("+=") {
            *cursor = ahead;
        }
    }
}

/// A group may start as a rule does: `( options { … } : a | b )`.
fn pass_over_group_options(cursor: &mut Cursor) -> Result<(), Remark> {
    let mut ahead = *cursor;
    if ahead.accept_keyword("options") && ahead.sees("{") {
        ahead.code('{', '}')?;
        *cursor = ahead;
    }
    cursor.accept(":");
    read_angled_options(cursor)?;
    Ok(())
}

/// An action, `{ … }`, or a semantic predicate, `{ … }?`.
fn read_code(cursor: &mut Cursor, rule: &mut Rule) -> Result<(), Remark> {
    let span = cursor.code('{', '}')?;
    if cursor.accept("?") {
        rule.predicates.push(Span::new(span.start, cursor.last.end));
    } else {
        rule.actions.push(span);
    }
    read_angled_options(cursor)?;
    Ok(())
}

fn read_repeat<'a>(cursor: &mut Cursor<'a>) -> Option<Part<'a>> {
    let repeat = Repeat::of_mark(cursor.rest().get(..1)?)?;
    let start = cursor.take(1).span.start;
    let greedy = !cursor.accept("?");
    Some(Part {
        kind: PartKind::Repeat { repeat, greedy },
        span: Span::new(start, cursor.last.end),
    })
}

/// `.`, `~…`, or an atom.
fn read_operand<'a>(cursor: &mut Cursor<'a>, in_lexer: bool) -> Result<Option<Part<'a>>, Remark> {
    let start = cursor.offset();
    let kind = if cursor.accept(".") {
        read_angled_options(cursor)?;
        PartKind::Any
    } else if cursor.accept("~") {
        let is_list = cursor.accept("(");
        let mut members = Vec::new();
        while members.is_empty() || (is_list && cursor.accept("|")) {
            let Some(member) = read_atom(cursor, in_lexer)? else {
                return Err(cursor.expected(if in_lexer {
                    "a character or a set"
                } else {
                    "a token"
                }));
            };
            members.push(member);
        }
        if is_list {
            cursor.expect(")")?;
        }
        PartKind::Not(members)
    } else {
        return read_atom(cursor, in_lexer);
    };
    Ok(Some(Part { kind, span: Span::new(start, cursor.last.end) }))
}

/// A name, a literal, a range or a set.
fn read_atom<'a>(cursor: &mut Cursor<'a>, in_lexer: bool) -> Result<Option<Part<'a>>, Remark> {
    let start = cursor.offset();
    let kind = if cursor.sees_name() {
        PartKind::Name(cursor.name("a name")?.text)
    } else if cursor.sees("'") {
        read_literal_or_range(cursor)?
    } else if cursor.sees("[") {
        PartKind::Set(characters::set(cursor.delimited(']', "set")?)?)
    } else if cursor.sees("\"") {
        return Err(cursor.error_here("ANTLR's literals stand in single quotes".to_owned()));
    } else {
        return Ok(None);
    };
    let span = Span::new(start, cursor.last.end);
    match kind {
        PartKind::Set(_) if !in_lexer => {
            return Err(Remark::error(span, "only a lexer rule can match a set of characters")
                .detail("the name of a lexer rule starts with a capital"));
        }
        PartKind::Name(name)
            if !in_lexer && name.starts_with(char::is_lowercase) && cursor.sees("[") =>
        {
            cursor.code('[', ']')?;
        }
        _ => {}
    }
    read_angled_options(cursor)?;
    Ok(Some(Part { kind, span }))
}

fn read_literal_or_range<'a>(cursor: &mut Cursor<'a>) -> Result<PartKind<'a>, Remark> {
    let start = cursor.offset();
    let first = characters::literal(cursor.delimited('\'', "literal")?)?;
    if !cursor.accept("..") {
        return Ok(PartKind::Literal(first));
    }
    if !cursor.sees("'") {
        return Err(cursor.expected("the range's last character, in quotes"));
    }
    let last = characters::literal(cursor.delimited('\'', "literal")?)?;
    let span = Span::new(start, cursor.last.end);
    let (&[first], &[last]) = (&first.codes[..], &last.codes[..]) else {
        return Err(Remark::error(span, "each end of a range is one character"));
    };
    let range = characters::range(first, last).map_err(|why| Remark::error(span, why))?;
    Ok(PartKind::Set(vec![range]))
}

/// `skip, pushMode(TAG)`.
fn read_commands<'a>(cursor: &mut Cursor<'a>) -> Result<Vec<Command<'a>>, Remark> {
    let mut commands = Vec::new();
    while commands.is_empty() || cursor.accept(",") {
        let name = cursor.name("a lexer command, such as skip")?;
        let mut argument = None;
        if cursor.accept("(") {
            argument = Some(cursor.name_or_number("a name or a number")?);
            cursor.expect(")")?;
        }
        commands.push(Command { name, argument });
    }
    Ok(commands)
}

/// `<a=b, c>`, if it comes next.
fn read_angled_options<'a>(cursor: &mut Cursor<'a>) -> Result<Vec<Setting<'a>>, Remark> {
    let mut options = Vec::new();
    if cursor.accept("<") {
        while options.is_empty() || cursor.accept(",") {
            options.push(read_setting(cursor)?);
        }
        cursor.expect(">")?;
    }
    Ok(options)
}

/// `name = value`, where the value is a dotted name, a number, a literal or code. A name alone is
/// its own value.
pub fn read_setting<'a>(cursor: &mut Cursor<'a>) -> Result<Setting<'a>, Remark> {
    let name = cursor.name("an option's name")?;
    if !cursor.accept("=") {
        return Ok(Setting { name, value: name });
    }
    let value = if cursor.sees("'") {
        let Name { text, span } = cursor.delimited('\'', "literal")?;
        Name { text: &text[1..text.len() - 1], span }
    } else if cursor.sees("{") {
        Name { text: "", span: cursor.code('{', '}')? }
    } else {
        let mut last = cursor.name_or_number("the option's value")?;
        while cursor.accept(".") {
            last = cursor.name("a name")?;
        }
        last
    };
    Ok(Setting { name, value })
}
