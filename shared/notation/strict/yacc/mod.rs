//! yacc and bison files, as POSIX and the bison manual define them.
//!
//! ```text
//! %token NUM
//! %left '+'
//! %%
//! sum : sum '+' sum { $$ = $1 + $3; } | NUM ;
//! ```
//!
//! Code is passed over. A declaration may also stand among the rules, and the `;` after a rule may
//! be left out, since a name and a colon start the next one.

mod declarations;
mod lexer;

use rustc_hash::FxHashSet;

use crate::diagnostic::{Remark, shorten};
use crate::grammar::{Form, spelling};
use crate::notation::line::lines;
use crate::notation::overrides::Overrides;
use crate::notation::syntax::{Rule, RuleBuilder};
use crate::notation::written::Written;
use declarations::Declarations;
use lexer::{Kind, Token};

/// The directives that stand inside a rule. All but the first take an argument.
const IN_RULES: [&str; 7] = ["%empty", "%prec", "%=", "%dprec", "%merge", "%expect", "%expect-rr"];

/// How surely a text is a yacc file.
#[derive(PartialEq, Eq)]
pub enum Likeness {
    None,
    /// It has a `%%` or a declaration, as some hand-written grammars have too.
    Some,
    /// It has code, or both.
    Sure,
}

pub fn likeness(text: &str) -> Likeness {
    if !text.contains(['%', '$']) {
        return Likeness::None;
    }
    let (mut has_section, mut has_declaration, mut has_code) = (false, false, false);
    for line in lines(text).map(|span| span.of(text)) {
        let declares = line.starts_with("%token") || line.starts_with("%type");
        has_section |= line.starts_with("%%") || (declares && line.contains(" %% "));
        // The toolkit's own `%token` always has a pattern.
        has_declaration |= declares && !line.contains(['/', '"', '\'']);
        has_code |= line.starts_with("%{") || line.contains("{ $$") || line.contains("{$$");
    }
    if has_code || (has_section && has_declaration) {
        Likeness::Sure
    } else if has_section || has_declaration {
        Likeness::Some
    } else {
        Likeness::None
    }
}

pub fn read(
    text: &str,
    overrides: &Overrides,
    remarks: &mut Vec<Remark>,
) -> Result<Written, Remark> {
    let tokens = lexer::tokens(text, overrides.arrow.as_deref().map_or(":", str::trim))?;
    // A string may be used above the declaration that says what it names, so rules come second.
    let mut declarations = Declarations::default();
    let rules = take_declarations(&tokens, &mut declarations)?;
    let mut written = Written::default();
    for rule in rules {
        written.rules.push(read_rule(rule, &declarations)?);
    }
    read_undeclared(&mut written, &mut declarations, overrides.epsilon.as_deref(), remarks);
    warn_of_shared_names(&written, &declarations, remarks);
    written.draft = declarations.finish(overrides.general, remarks);
    Ok(written)
}

/// Reads the declarations, and returns the tokens of each rule.
fn take_declarations<'a>(
    tokens: &'a [Token],
    declarations: &mut Declarations,
) -> Result<Vec<&'a [Token]>, Remark> {
    let first_rule = tokens.iter().position(|token| token.kind == Kind::Section).unwrap_or(0);
    let starts_rule = |at: usize| at >= first_rule && is_rule_start(&tokens[at..]);
    let mut rules = Vec::new();
    let mut at = 0;
    while let Some(first) = tokens.get(at) {
        let start = at;
        at += 1;
        if starts_rule(start) {
            while at < tokens.len() && !starts_rule(at) && !ends_rule(&tokens[at]) {
                at += 1;
            }
            rules.push(&tokens[start..at]);
        } else if first.kind == Kind::Directive {
            while at < tokens.len() && !starts_rule(at) && !ends_declaration(&tokens[at]) {
                at += 1;
            }
            declarations.add(&first.word, &tokens[start + 1..at]);
        } else if !matches!(first.kind, Kind::Section | Kind::Semicolon | Kind::Code) {
            let what = if start < first_rule { "a declaration" } else { "a rule, such as a : b ;" };
            return Err(unexpected(first, what));
        }
    }
    Ok(rules)
}

fn is_rule_start(tokens: &[Token]) -> bool {
    let kind = |at: usize| tokens.get(at).map(|token| token.kind);
    let colon_at = if kind(1) == Some(Kind::Reference) { 2 } else { 1 };
    kind(0) == Some(Kind::Name) && kind(colon_at) == Some(Kind::Colon)
}

fn ends_rule(token: &Token) -> bool {
    let is_in_rule = IN_RULES.contains(&token.word.name.as_str());
    token.kind == Kind::Section || (token.kind == Kind::Directive && !is_in_rule)
}

fn ends_declaration(token: &Token) -> bool {
    matches!(token.kind, Kind::Directive | Kind::Section | Kind::Semicolon)
}

fn read_rule(tokens: &[Token], declarations: &Declarations) -> Result<Rule, Remark> {
    let mut builder = RuleBuilder::new(tokens[0].word.clone());
    let mut body = tokens.iter().skip_while(|token| token.kind != Kind::Colon).skip(1).peekable();
    let mut is_ended = false;
    while let Some(token) = body.next() {
        let is_before_code = body.peek().is_some_and(|next| next.kind == Kind::Code);
        match token.kind {
            // A `|` goes on with the rule even after a `;`.
            Kind::Bar => {
                builder.bar(token.word.span);
                is_ended = false;
            }
            Kind::Semicolon => is_ended = true,
            Kind::Code | Kind::Reference => {}
            _ if is_ended => return Err(unexpected(token, "a rule, such as a : b ;")),
            Kind::Name | Kind::Character | Kind::String => {
                builder.symbol_or_empty(declarations.symbol(token));
            }
            Kind::Directive if token.word.name == "%empty" => builder.empty(token.word.span),
            Kind::Directive => {
                let is_prec = token.word.name == "%prec" || token.word.name == "%=";
                match body.next() {
                    Some(name) if is_prec && name.is_symbol() => {
                        builder.precedence(declarations.symbol(name))?;
                    }
                    Some(number)
                        if !is_prec && matches!(number.kind, Kind::Number | Kind::Code) => {}
                    _ => return Err(Remark::error(token.word.span, "this lacks its argument")),
                }
            }
            // The oldest yacc has `= { action }`.
            Kind::Mark if token.word.name == "=" && is_before_code => {}
            _ => return Err(unexpected(token, "a name, a quoted character or an action")),
        }
    }
    builder.finish()
}

fn unexpected(token: &Token, what: &str) -> Remark {
    let message = format!("expected {what}, but found {}", shorten(&token.word.name));
    Remark::error(token.word.span, message).detail("this file is read as yacc")
}

/// Bison refuses a name that is neither declared nor defined. Here it is a terminal, unless it
/// spells the empty string or is bison's own name for the end of input.
fn read_undeclared(
    written: &mut Written,
    declarations: &mut Declarations,
    epsilon: Option<&str>,
    remarks: &mut Vec<Remark>,
) {
    let heads: FxHashSet<String> = written.heads().into_iter().map(str::to_owned).collect();
    let mut seen = FxHashSet::default();
    let mut empty_words = FxHashSet::default();
    for word in written.symbols().filter(|word| word.form == Form::Bare) {
        let name = word.name.as_str();
        if heads.contains(name) || !seen.insert(name) {
            continue;
        }
        let is_declared = declarations.tokens.contains(name) || name == "error";
        if epsilon.map_or(!is_declared && spelling::means_empty(name), |own| own == name) {
            remarks.push(Remark::note(word.span, format!("{name} is read as empty")));
            empty_words.insert(name.to_owned());
        } else if name == "YYEOF" {
            declarations.draft.directives.ends.push(name.to_owned());
        } else if !is_declared && !declarations.tokens.is_empty() {
            let message = format!("{name} has no rule and is not declared, so it is a terminal");
            remarks.push(Remark::warning(word.span, message));
        }
    }
    for rule in &mut written.rules {
        rule.remove_symbols(|word| word.form == Form::Bare && empty_words.contains(&word.name));
    }
}

/// A terminal has only its name, so a token `x` and the character `'x'` cannot be told apart.
fn warn_of_shared_names(written: &Written, declarations: &Declarations, remarks: &mut Vec<Remark>) {
    let mut seen = FxHashSet::default();
    for word in written.symbols().filter(|word| word.form == Form::Quoted) {
        if declarations.tokens.contains(&word.name) && seen.insert(&word.name) {
            let message = format!("this is read as the token {}, which has its name", word.name);
            remarks.push(Remark::warning(word.span, message));
        }
    }
}
