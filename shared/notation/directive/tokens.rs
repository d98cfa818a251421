//! Reads the directives that say what the tokens are.

use super::arguments::Arguments;
use crate::diagnostic::{Remark, Span, shorten};
use crate::grammar::{
    Action, Comment, Definition, Directives, Indentation, ModeLine, Pattern, RuleKind, TokenRule,
    Word,
};

const ARROW: &str = "->";
const ACTIONS: &str = "the actions are push(MODE), pop, mode(MODE) and until(\"text\")";

pub fn token(line: &mut Arguments, directives: &mut Directives) -> Result<(), Remark> {
    let name = line.name("a name")?;
    let (pattern, span) = line.pattern()?;
    let kind = RuleKind::Token { name, pattern, category: category(line)? };
    add_rule(kind, actions(line)?, span, directives);
    Ok(())
}

pub fn skip(line: &mut Arguments, directives: &mut Directives) -> Result<(), Remark> {
    let (pattern, span) = line.pattern()?;
    add_rule(RuleKind::Skip(pattern), actions(line)?, span, directives);
    Ok(())
}

pub fn error(line: &mut Arguments, directives: &mut Directives) -> Result<(), Remark> {
    let (pattern, span) = line.pattern()?;
    let kind = RuleKind::Error { pattern, message: line.string("a quoted message")?.name };
    add_rule(kind, actions(line)?, span, directives);
    Ok(())
}

pub fn comment(line: &mut Arguments, directives: &mut Directives) -> Result<(), Remark> {
    let span = line.rest;
    let open = line.string("the comment's opening text, in quotes")?.name;
    let mut close = None;
    if line.peek().starts_with(['"', '\'']) {
        let text = line.string("the closing text")?.name;
        if text != "\n" {
            close = Some(text);
        }
    }
    let nested = line.peek().split_whitespace().next() == Some("nested");
    if nested {
        if close.is_none() || close.as_ref() == Some(&open) {
            let message = "a nested comment needs a closing text of its own";
            return Err(Remark::error(line.rest, message));
        }
        line.take("nested".len());
    }
    let comment = Comment { open, close, nested, category: category(line)? };
    add_rule(RuleKind::Comment(comment), Vec::new(), span, directives);
    Ok(())
}

/// The rule belongs to the modes of the last `%mode` above it.
fn add_rule(kind: RuleKind, actions: Vec<Action>, span: Span, directives: &mut Directives) {
    let mut rule = TokenRule { actions, ..TokenRule::new(kind, span) };
    if let Some(mode_line) = directives.mode_lines.last() {
        rule.modes = mode_line.names.clone();
    }
    directives.rules.push(rule);
}

fn category(line: &mut Arguments) -> Result<Option<String>, Remark> {
    if line.at_end() || line.peek().starts_with(ARROW) {
        return Ok(None);
    }
    let Word { name, span, .. } = line.word("a category")?;
    if name == "ERROR" || name == "EOF" {
        return Err(Remark::error(span, format!("the category {name} is reserved")));
    }
    if name.contains(|c: char| c.is_whitespace() || c.is_control() || c == '"' || c == '\'') {
        return Err(Remark::error(span, "a category is one word, with no quotes"));
    }
    Ok(Some(name))
}

/// `-> pop, push(Text)`, or nothing.
fn actions(line: &mut Arguments) -> Result<Vec<Action>, Remark> {
    let mut actions = Vec::new();
    let mut separator = ARROW;
    while line.take_if(separator) {
        let span = line.rest;
        let action = action(line)?;
        let is_until = |action: &Action| matches!(action, Action::Until(_));
        if is_until(&action) && actions.iter().any(is_until) {
            return Err(Remark::error(span, "a rule can have only one until"));
        }
        actions.push(action);
        separator = ",";
    }
    Ok(actions)
}

fn action(line: &mut Arguments) -> Result<Action, Remark> {
    let (name, span) = line.identifier("an action").map_err(|error| error.detail(ACTIONS))?;
    let mode_name = |line: &mut Arguments| Ok(line.identifier("the name of a mode")?.0);
    let channel_name = |line: &mut Arguments| Ok(line.identifier("the name of a channel")?.0);
    let closing_text = |line: &mut Arguments| Ok(line.string("the closing text, in quotes")?.name);
    match name.as_str() {
        "push" => Ok(Action::Push(in_parentheses(line, mode_name)?)),
        "pop" => Ok(Action::Pop),
        "mode" => Ok(Action::Switch(in_parentheses(line, mode_name)?)),
        "more" => Ok(Action::More),
        "channel" => Ok(Action::Channel(in_parentheses(line, channel_name)?)),
        "until" => Ok(Action::Until(in_parentheses(line, closing_text)?)),
        _ => Err(Remark::error(span, format!("unknown action {}", shorten(&name))).detail(ACTIONS)),
    }
}

fn in_parentheses(
    line: &mut Arguments,
    read: impl Fn(&mut Arguments) -> Result<String, Remark>,
) -> Result<String, Remark> {
    if !line.take_if("(") {
        return Err(Remark::error(line.rest, "expected (").detail(ACTIONS));
    }
    let argument = read(line)?;
    if !line.take_if(")") {
        return Err(Remark::error(line.rest, "expected )").detail(ACTIONS));
    }
    Ok(argument)
}

pub fn define(line: &mut Arguments, directives: &mut Directives) -> Result<(), Remark> {
    let (name, _) = line.identifier("a name")?;
    let (pattern, span) = line.pattern()?;
    let regex = match pattern {
        Pattern::Literal(text) => regex_syntax::escape(&text),
        Pattern::Regex(regex) => regex,
        Pattern::Regular(regular) => regular.regex,
    };
    directives.definitions.push(Definition { name, regex, span });
    Ok(())
}

pub fn mode(line: &mut Arguments, directives: &mut Directives) -> Result<(), Remark> {
    let span = line.rest;
    let mut names = Vec::new();
    while names.is_empty() || !line.at_end() {
        let (name, _) = line.identifier("the name of a mode")?;
        if !names.contains(&name) {
            names.push(name);
        }
    }
    directives.mode_lines.push(ModeLine { names, span });
    Ok(())
}

pub fn indent(line: &mut Arguments, directives: &mut Directives) -> Result<(), Remark> {
    let span = line.rest;
    if directives.indentation.is_some() {
        return Err(Remark::error(span, "the grammar has an %indent already"));
    }
    let newline = line.name("a name for the token that ends a line")?;
    let indent = line.name("a name for the token that opens a level")?;
    let dedent = line.name("a name for the token that closes a level")?;
    if newline == indent || newline == dedent || indent == dedent {
        return Err(Remark::error(span, "%indent needs three different names"));
    }

    let mut brackets: Vec<(String, String)> = Vec::new();
    while !line.at_end() {
        let open = line.string("an opening bracket, in quotes")?;
        let close = line.string("the bracket that closes it, in quotes")?;
        let swaps =
            |(opens, closes): &(String, String)| *opens == close.name || *closes == open.name;
        if open.name == close.name || brackets.iter().any(swaps) {
            return Err(Remark::error(open.span, "a bracket cannot both open and close"));
        }
        brackets.push((open.name, close.name));
    }
    directives.indentation = Some(Indentation { names: [newline, indent, dedent], brackets, span });
    Ok(())
}
