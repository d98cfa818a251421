//! What a yacc file declares: its tokens, their second names, precedence and the start symbol.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lexer::{Kind, Token};
use crate::diagnostic::{Remark, Span};
use crate::grammar::{
    Associativity, Draft, Form, Pattern, PrecedenceLevel, RuleKind, TokenRule, Word, WordClass,
};

#[derive(Default)]
pub struct Declarations {
    /// The names that are declared as tokens.
    pub tokens: FxHashSet<String>,
    /// `%token PLUS "+"` makes the string `"+"` a second name of `PLUS`.
    aliases: FxHashMap<String, Word>,
    /// The loosest first.
    levels: Vec<(Associativity, Span, Vec<Token>)>,
    pub draft: Draft,
}

impl Declarations {
    /// Takes in one declaration. Most are about the generated code, and mean nothing here.
    pub fn add(&mut self, directive: &Word, arguments: &[Token]) {
        let associativity = match directive.name.as_str() {
            "%token" | "%term" | "%0" => return self.add_tokens(arguments),
            "%start" => {
                self.draft.start = arguments.first().map(|start| start.word.clone());
                return;
            }
            "%left" | "%<" => Associativity::Left,
            "%right" | "%>" => Associativity::Right,
            "%nonassoc" | "%binary" | "%2" => Associativity::Nonassoc,
            "%precedence" => Associativity::Unstated,
            _ => return,
        };
        let symbols: Vec<Token> = arguments.iter().filter(|own| own.is_symbol()).cloned().collect();
        for symbol in symbols.iter().filter(|symbol| symbol.kind == Kind::Name) {
            self.tokens.insert(symbol.word.name.clone());
        }
        self.levels.push((associativity, directive.span, symbols));
    }

    /// Each name or character may be followed by its number, and by a string.
    fn add_tokens(&mut self, arguments: &[Token]) {
        let mut last: Option<&Word> = None;
        for Token { kind, word } in arguments {
            match (kind, last) {
                (Kind::Name, _) => {
                    self.tokens.insert(word.name.clone());
                    last = Some(word);
                }
                (Kind::Character, _) => last = Some(word),
                (Kind::Number, Some(token)) if word.name == "0" => {
                    self.draft.directives.ends.push(token.name.clone());
                }
                (Kind::String, Some(token)) => {
                    self.add_alias(token, word);
                    last = None;
                }
                _ => {}
            }
        }
    }

    /// The string is also the token's text, unless it describes it, as `"end of line"` does.
    fn add_alias(&mut self, token: &Word, string: &Word) {
        let is_new = self.aliases.insert(string.name.clone(), token.clone()).is_none();
        let describes = string.name.is_empty()
            || string.name.contains(' ')
            || WordClass::of(&token.name).is_some()
            || WordClass::of(&string.name).is_some();
        let directives = &mut self.draft.directives;
        let is_end = directives.ends.last() == Some(&token.name);
        if is_new && !describes && !is_end && token.form == Form::Bare {
            let pattern = Pattern::Literal(string.name.clone());
            let kind = RuleKind::Token { name: token.name.clone(), pattern, category: None };
            directives.rules.push(TokenRule::new(kind, string.span));
        }
    }

    /// The symbol that `token` names.
    pub fn symbol(&self, token: &Token) -> Word {
        match self.aliases.get(&token.word.name) {
            Some(first_name) if token.kind == Kind::String => {
                Word { span: token.word.span, ..first_name.clone() }
            }
            _ => token.word.clone(),
        }
    }

    /// Precedence counts only for a `general` parser.
    pub fn finish(mut self, general: bool, notes: &mut Vec<Remark>) -> Draft {
        for (associativity, span, symbols) in std::mem::take(&mut self.levels) {
            let names: Vec<String> =
                symbols.iter().map(|symbol| self.symbol(symbol).name).collect();
            if !names.is_empty() {
                self.draft.directives.precedence.push(PrecedenceLevel {
                    associativity,
                    names,
                    span,
                });
            }
        }
        if let (Some(first), false) = (self.draft.directives.precedence.first(), general) {
            let message = "precedence has no meaning for LL(1), so it is passed over";
            notes.push(Remark::note(first.span, message));
        }
        self.draft
    }
}
