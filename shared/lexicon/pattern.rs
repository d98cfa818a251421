//! Reads a rule's regex, its trailing context and its `until`, and finds the mistakes in them.

use regex_syntax::ParserBuilder;
use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::{Hir, HirKind};

use super::expand::{ABSENT, Definitions, PRESENT, Piece, next_piece};
use super::rule::{LexRule, Lexicon};
use crate::automaton::Dfa;
use crate::diagnostic::{Remark, Span, count, shorten};
use crate::grammar::{Pattern, RegularGrammar};
use crate::limits;

#[derive(Default)]
pub struct ParsedPattern {
    /// What the lexeme must match. `None` for a literal.
    pub regex: Option<Hir>,
    /// What a literal matches besides its own text.
    pub other_spellings: Vec<String>,
    pub is_lazy: bool,
    /// All of these must hold where the lexeme ends.
    pub contexts: Vec<Context>,
    /// The text of its `until`.
    pub closing: Vec<ClosingPart>,
}

/// `(?=regex)` if it `is_present`, and else `(?!regex)`.
pub struct Context {
    pub regex: Hir,
    pub is_present: bool,
}

#[derive(Clone)]
pub enum ClosingPart {
    Text(String),
    /// `$1` is group 0.
    Group(usize),
}

impl Lexicon {
    /// What a state of `dfa` accepts, in words: `NAME`, or `CALLEE (?=\(), else NAME`.
    pub fn accepted_in(&self, dfa: &Dfa, state: usize) -> Option<String> {
        let mut choices = Vec::new();
        for rule in dfa.candidates(state) {
            choices.push(if dfa.accept[state] == Some(rule) {
                self.rules[rule].name.clone()
            } else {
                self.rules[rule].name_with_context()
            });
        }
        if choices.is_empty() { None } else { Some(choices.join(", else ")) }
    }

    /// The pattern of each rule that `is_wanted`, and an empty one for the others.
    pub(super) fn parse_patterns(
        &self,
        is_wanted: impl Fn(&LexRule) -> bool,
    ) -> Result<Vec<ParsedPattern>, Remark> {
        let definitions = Definitions::new(&self.definitions)?;
        for definition in &self.definitions {
            let subject =
                Subject { title: shorten(&definition.name).to_string(), span: definition.span };
            let expanded =
                definitions.expand(Some(&definition.name), &definition.regex, definition.span)?;
            subject.parse(&expanded.regex, false)?;
        }
        let mut patterns = Vec::new();
        for rule in &self.rules {
            patterns.push(if is_wanted(rule) {
                self.parse_pattern(rule, &definitions)?
            } else {
                ParsedPattern::default()
            });
        }
        Ok(patterns)
    }

    fn parse_pattern(
        &self,
        rule: &LexRule,
        definitions: &Definitions,
    ) -> Result<ParsedPattern, Remark> {
        let (Pattern::Regex(text) | Pattern::Regular(RegularGrammar { regex: text, .. })) =
            &rule.pattern
        else {
            return Ok(ParsedPattern { closing: closing(rule, 0)?, ..ParsedPattern::default() });
        };
        let subject = Subject { title: rule.title(), span: rule.span };
        let expanded = definitions.expand(None, text, rule.span)?;
        // The defaults match both cases as they are, and folding their large classes takes time.
        let mut regex = subject.parse(&expanded.regex, self.ignore_case && rule.stated)?;

        let mut contexts = Vec::new();
        if expanded.contexts > 0 {
            regex = without_contexts(regex, &mut contexts);
            subject.check_contexts(&contexts, expanded.contexts)?;
        }
        if regex.properties().minimum_len() == Some(0) {
            let title = subject.title;
            let message =
                format!("{title} matches the empty text, so the scanner could never move on");
            return Err(Remark::error(rule.span, message));
        }
        let closing = closing(rule, expanded.groups)?;
        Ok(ParsedPattern {
            is_lazy: is_lazy(&regex),
            regex: Some(regex),
            contexts,
            closing,
            other_spellings: Vec::new(),
        })
    }
}

impl LexRule {
    /// `CALLEE (?=\()`, for a rule that has trailing context.
    pub fn name_with_context(&self) -> String {
        if let Pattern::Regex(regex) = &self.pattern {
            let mut rest = regex.as_str();
            while let Some((piece, text)) = next_piece(&mut rest) {
                if matches!(piece, Piece::Context { .. }) {
                    return format!("{} {text}{rest}", self.name);
                }
            }
        }
        format!("{} with its context", self.name)
    }
}

/// The rule or definition that a regex belongs to.
struct Subject {
    title: String,
    span: Span,
}

impl Subject {
    fn error(&self, what: &str) -> Remark {
        Remark::error(self.span, format!("the regex of {} {what}", self.title))
    }

    fn parse(&self, text: &str, ignore_case: bool) -> Result<Hir, Remark> {
        let mut parser = ParserBuilder::new()
            .case_insensitive(ignore_case)
            .nest_limit(limits::REGEX_NESTING as u32)
            .build();
        let regex = parser.parse(text).map_err(|error| self.malformed(&error))?;
        if regex.properties().look_set().is_empty() {
            return Ok(regex);
        }
        Err(self
            .error("has an anchor (^, $ or \\b), but a token matches wherever it starts")
            .detail(
                r"at a pattern's end, (?!.) means the end of a line, and (?!\w) that of a word",
            ))
    }

    fn malformed(&self, error: &regex_syntax::Error) -> Remark {
        let why = match error {
            regex_syntax::Error::Parse(error)
                if *error.kind() == ErrorKind::UnsupportedLookAround =>
            {
                return self
                    .error("looks behind, but a token cannot see what came before it")
                    .detail("a %mode can remember that");
            }
            regex_syntax::Error::Parse(error) => error.kind().to_string(),
            regex_syntax::Error::Translate(error) => error.kind().to_string(),
            other => other.to_string(),
        };
        self.error(&format!("is malformed: {why}"))
    }

    /// `at_end` are those of the regex's `written` contexts that stand at its end.
    fn check_contexts(&self, at_end: &[Context], written: usize) -> Result<(), Remark> {
        if at_end.len() < written {
            return Err(self
                .error("has (?=…) or (?!…) in its middle, but context can stand only at the end")
                .detail("for alternatives, write (a|b)(?=c), or a rule for each"));
        }
        if at_end.iter().any(|context| context.regex.properties().minimum_len() == Some(0)) {
            return Err(self.error("has context that matches the empty text, and so tests nothing"));
        }
        Ok(())
    }
}

/// Moves the groups that stand for context from the end of `regex` to `contexts`.
fn without_contexts(regex: Hir, contexts: &mut Vec<Context>) -> Hir {
    match regex.kind().clone() {
        HirKind::Capture(mut group) => {
            let name = group.name.as_deref().unwrap_or_default();
            if name.starts_with(PRESENT) || name.starts_with(ABSENT) {
                contexts.push(Context { is_present: name.starts_with(PRESENT), regex: *group.sub });
                return Hir::empty();
            }
            *group.sub = without_contexts(*group.sub, contexts);
            Hir::capture(group)
        }
        HirKind::Concat(mut parts) => {
            while let Some(last) = parts.pop() {
                let left = without_contexts(last, contexts);
                if *left.kind() != HirKind::Empty {
                    parts.push(left);
                    break;
                }
            }
            Hir::concat(parts)
        }
        _ => regex,
    }
}

fn is_lazy(regex: &Hir) -> bool {
    matches!(regex.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || regex.kind().subs().iter().any(is_lazy)
}

/// Cuts the text of `until` at each `$1` to `$9`. A `$` with no digit after it stands for itself.
fn closing(rule: &LexRule, groups: usize) -> Result<Vec<ClosingPart>, Remark> {
    let mut parts = Vec::new();
    let mut characters = rule.until.as_deref().unwrap_or_default().chars().peekable();
    while let Some(character) = characters.next() {
        let digit = characters.peek().and_then(|next| next.to_digit(10));
        match (character, digit, parts.last_mut()) {
            ('$', Some(digit), _) => {
                parts.push(group(digit as usize, groups, rule)?);
                characters.next();
            }
            (_, _, Some(ClosingPart::Text(text))) => text.push(character),
            _ => parts.push(ClosingPart::Text(character.to_string())),
        }
    }
    Ok(parts)
}

fn group(number: usize, groups: usize, rule: &LexRule) -> Result<ClosingPart, Remark> {
    if (1..=groups).contains(&number) {
        return Ok(ClosingPart::Group(number - 1));
    }
    let (title, groups) = (rule.title(), count(groups, "group"));
    Err(Remark::error(rule.span, format!("until names ${number}, but {title} has {groups}"))
        .detail("$1 to $9 count the rule's own parentheses, so write ({NAME}) for a definition"))
}
