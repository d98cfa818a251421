//! What the commands of a lexer rule, after its `->`, come to.

use super::imports::Merged;
use super::tree::{Command, Name, Rule};
use super::undefined::undefined;
use crate::diagnostic::{Remark, shorten};
use crate::grammar::{Action, MAIN_MODE};

const DEFAULT_MODE: &str = "DEFAULT_MODE";
const HIDDEN: &str = "HIDDEN";
const COMMANDS: &str = "the commands are skip, more, type(TOKEN), channel(NAME), mode(NAME), pushMode(NAME) and popMode";

pub struct Effect<'a> {
    pub outcome: Outcome<'a>,
    /// `None` for the channel that the parser reads.
    pub channel: Option<String>,
    pub mode_changes: Vec<Action>,
}

/// What becomes of the text that a rule has matched. Of `skip`, `more` and `type`, the last counts.
#[derive(Clone, Copy)]
pub enum Outcome<'a> {
    Token(Name<'a>),
    Skip,
    More,
}

pub fn effect_of<'a>(rule: &Rule<'a>, lexer: &Merged) -> Result<Effect<'a>, Remark> {
    let mut effect =
        Effect { outcome: Outcome::Token(rule.name), channel: None, mode_changes: Vec::new() };
    for &Command { name, argument } in &rule.commands {
        // ANTLR takes a command with a capital too.
        let command: String = name
            .text
            .chars()
            .take(1)
            .flat_map(char::to_lowercase)
            .chain(name.text.chars().skip(1))
            .collect();
        match (command.as_str(), argument) {
            ("skip", None) => effect.outcome = Outcome::Skip,
            ("more", None) => effect.outcome = Outcome::More,
            ("type", Some(token)) => effect.outcome = Outcome::Token(token),
            ("channel", Some(name)) => effect.channel = channel(name, lexer)?,
            ("mode", Some(name)) => effect.mode_changes.push(Action::Switch(mode(name, lexer)?)),
            ("pushMode", Some(name)) => effect.mode_changes.push(Action::Push(mode(name, lexer)?)),
            ("popMode", None) => effect.mode_changes.push(Action::Pop),
            _ => {
                let message =
                    format!("{} is no lexer command, as it is written", shorten(name.text));
                return Err(Remark::error(name.span, message).detail(COMMANDS));
            }
        }
    }
    Ok(effect)
}

fn channel(name: Name, lexer: &Merged) -> Result<Option<String>, Remark> {
    let declared: Vec<&str> =
        lexer.files.iter().flat_map(|file| &file.channels).map(|name| name.text).collect();
    match (name.text, name.text.parse::<u32>()) {
        ("DEFAULT_TOKEN_CHANNEL", _) | (_, Ok(0)) => Ok(None),
        (HIDDEN, _) | (_, Ok(1)) => Ok(Some(HIDDEN.to_owned())),
        (_, Ok(number)) => Ok(Some(format!("CHANNEL_{number}"))),
        // A channel's name is the category of its records, and this category is reserved.
        ("ERROR", _) => Ok(Some("CHANNEL_ERROR".to_owned())),
        (text, _) if declared.contains(&text) => Ok(Some(text.to_owned())),
        (text, _) => {
            Err(undefined("channel", text, name.span, declared.into_iter().chain([HIDDEN])))
        }
    }
}

/// The mode that a command names, or gives by its number.
fn mode(name: Name, lexer: &Merged) -> Result<String, Remark> {
    let mut modes = vec![DEFAULT_MODE];
    for rule in lexer.rules.iter().filter(|rule| !rule.is_fragment) {
        if let Some(mode) = rule.mode
            && !modes.contains(&mode.text)
        {
            modes.push(mode.text);
        }
    }
    let number = name.text.parse().ok().or(modes.iter().position(|&mode| mode == name.text));
    match number.and_then(|number| modes.get(number)) {
        Some(mode) => Ok(mode_name(mode)),
        None => Err(undefined("mode", name.text, name.span, modes.into_iter())),
    }
}

/// Our name for one of ANTLR's modes. No name of ANTLR's starts with `_`.
pub fn mode_name(name: &str) -> String {
    match name {
        DEFAULT_MODE => MAIN_MODE.to_owned(),
        MAIN_MODE => format!("_{name}"),
        _ => name.to_owned(),
    }
}
