//! The toolkit's own notation, in a file that says `%notation`. Nothing is guessed or cleaned.
//!
//! Each line is blank, a comment, a directive, the start of a rule, or more of the rule above.

use crate::diagnostic::{Remark, Span};
use crate::grammar::{Form, Word, spelling};
use crate::notation::body::{self, EXCEPTION, SECOND_ARROW};
use crate::notation::line::{self, Start};
use crate::notation::overrides::Overrides;
use crate::notation::token::{self, Kind, Names, Symbols, Token};
use crate::notation::written::Written;
use crate::notation::{directive, quote};

const ARROWS: [&str; 3] = ["->", "→", "::="];

/// `ebnf` is what the file's `%notation` says.
pub fn read(
    text: &str,
    ebnf: bool,
    overrides: &Overrides,
    remarks: &mut Vec<Remark>,
) -> Result<Written, Remark> {
    let arrows = overrides.arrow.as_deref().map_or(ARROWS.to_vec(), |arrow| vec![arrow.trim()]);
    let (rules, directives) = sort_lines(text, &arrows)?;
    let heads = rules.iter().map(|rule| rule.start.head.name.as_str());
    let tokens = directives.iter().filter_map(|line| directive::token_name(line.of(text)));
    let names = Names::new(heads, tokens);

    let mut written = Written::default();
    for &line in &directives {
        directive::read(text, line, &names, &mut written.draft)?;
    }
    let symbols = Symbols {
        ebnf: overrides.traits.ebnf.unwrap_or(ebnf),
        compact: overrides.traits.compact == Some(true),
    };
    for rule in &rules {
        let mut tokens = Vec::new();
        for &piece in &rule.pieces {
            token::split(text, piece, symbols, &names, &mut tokens)?;
        }
        check(&tokens, &arrows, symbols.ebnf, remarks)?;
        clear_empty_words(&mut tokens, &names, overrides.epsilon.as_deref())?;
        body::free_stray_operators(&mut tokens, remarks);
        written.add_rule(body::rule(&rule.start.head, &tokens)?, rule.start.mark);
    }
    Ok(written)
}

struct RuleLines {
    start: Start,
    /// The body, line by line.
    pieces: Vec<Span>,
    indent: usize,
}

/// The rules and the directives.
fn sort_lines(text: &str, arrows: &[&str]) -> Result<(Vec<RuleLines>, Vec<Span>), Remark> {
    let arrow_length = |rest: &str| Some(arrows.iter().find(|own| rest.starts_with(**own))?.len());
    let (mut rules, mut directives) = (Vec::<RuleLines>::new(), Vec::new());
    let mut can_go_on = false;
    // An arrow may stand on the line below its head, so a line may have been read in part.
    let mut read_up_to = 0;
    for mut line in line::lines(text) {
        let is_partly_read = line.start < read_up_to;
        line.start = line.start.max(read_up_to).min(line.end);
        let first = line.of(text);
        if first.is_empty() || first.starts_with('#') || line::is_fence(first) {
            continue;
        }
        if directive::starts_one(first) {
            directives.push(line);
            can_go_on = false;
            continue;
        }
        let line = without_comment(text, line);
        let indent = line::indent(text, line);
        let above = if can_go_on { rules.last_mut() } else { None };
        let start = rule_start(text, line, above.as_deref(), arrow_length);
        match (start, above) {
            (_, Some(rule)) if is_partly_read => rule.pieces.push(line),
            (Some(start), _) => {
                read_up_to = start.arrow.end;
                let pieces = vec![Span::new(read_up_to, line.end.max(read_up_to)).trim(text)];
                rules.push(RuleLines { start, pieces, indent });
                can_go_on = true;
            }
            (None, Some(rule)) if goes_on(text, line, rule) => rule.pieces.push(line),
            (None, _) if first.starts_with('|') => {
                return Err(Remark::error(line, "this alternative belongs to no rule"));
            }
            (None, _) => {
                return Err(Remark::error(
                    line,
                    "expected a rule, such as A -> b C, or a directive",
                ));
            }
        }
    }
    Ok((rules, directives))
}

fn rule_start(
    text: &str,
    line: Span,
    above: Option<&RuleLines>,
    arrow_length: impl Fn(&str) -> Option<usize> + Copy,
) -> Option<Start> {
    // An arrow with no head repeats the head above.
    if let (Some(length), Some(above)) = (arrow_length(line.of(text)), above) {
        let arrow = Span::new(line.start, line.start + length);
        return Some(Start { arrow, ..above.start.clone() });
    }
    if let Some(start) = line::rule_start(text, line.start, false, arrow_length) {
        return Some(start);
    }
    // Any other word that starts with a letter is a head too, such as `E′`.
    let word = line.of(text).split(char::is_whitespace).next()?;
    let after = Span::new(line.start + word.len(), line.end).trim(text);
    let arrow = Span::new(after.start, after.start + arrow_length(after.of(text))?);
    let head = Word::new(word, Form::Bare, Span::new(line.start, line.start + word.len()));
    let is_name = word.starts_with(char::is_alphabetic) && !word.contains(['|', '"', 'ε']);
    is_name.then_some(Start { mark: None, head, arrow })
}

/// A rule goes on in a line that starts with `|` or is indented further, and after a `|` or an arrow.
fn goes_on(text: &str, line: Span, rule: &RuleLines) -> bool {
    let above = rule.pieces.last().map_or("", |piece| piece.of(text));
    line.of(text).starts_with('|')
        || line::indent(text, line) > rule.indent
        || above.is_empty()
        || above.ends_with('|')
}

fn without_comment(text: &str, line: Span) -> Span {
    if line.of(text).contains('#') {
        for (at, _) in quote::unquoted(line.of(text), true) {
            if line::may_start_comment(line.of(text), at, "#") {
                return Span::new(line.start, line.start + at).trim(text);
            }
        }
    }
    line
}

/// Refuses what would otherwise be misread.
fn check(
    tokens: &[Token],
    arrows: &[&str],
    ebnf: bool,
    remarks: &mut Vec<Remark>,
) -> Result<(), Remark> {
    for (at, token) in tokens.iter().enumerate() {
        let Some(name) = token.bare() else { continue };
        if arrows.contains(&name) && line::is_plainly_arrow(name) {
            return Err(Remark::error(token.word.span, SECOND_ARROW));
        }
        if ebnf && name == "-" && body::operands_beside(tokens, at) == (true, true) {
            return Err(Remark::error(token.word.span, EXCEPTION));
        }
        if name.starts_with(['‘', '“']) {
            let message = "only straight marks quote here, so this one is part of the terminal";
            remarks.push(Remark::warning(token.word.span, message));
        }
    }
    Ok(())
}

/// Takes the name from each word that spells the empty string.
fn clear_empty_words(
    tokens: &mut [Token],
    names: &Names,
    epsilon: Option<&str>,
) -> Result<(), Remark> {
    for at in 0..tokens.len() {
        let Word { name, form, span } = &tokens[at].word;
        let is_spelling = match epsilon {
            Some(own) => name == spelling::EMPTY || line::is_same_word(name, own),
            None => spelling::means_empty(name),
        };
        let is_quoted = *form == Form::Quoted;
        if !is_spelling || is_quoted || tokens[at].kind != Kind::Symbol || names.is_head(name) {
            continue;
        }
        let is_before_prec = tokens.get(at + 1).is_some_and(|next| next.is_bare("%prec"));
        let (before, after) = body::operands_beside(tokens, at);
        if name != spelling::EMPTY && (before || (after && !is_before_prec)) {
            let message = "this word spells the empty string; quote it for a terminal";
            return Err(Remark::error(*span, message));
        }
        tokens[at].word.name.clear();
    }
    Ok(())
}
