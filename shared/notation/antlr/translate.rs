//! From the text of a grammar, and of all that it needs, to a draft.

use super::code::check_code;
use super::file::read_files;
use super::imports::{find, merge};
use super::productions::add_productions;
use super::token_rules::add_token_rules;
use super::tree::{FileKind, Rule};
use super::vocabulary::Vocabulary;
use crate::diagnostic::Remark;
use crate::grammar::Draft;

/// With `ignore_predicates`, semantic predicates are taken as true, and `superClass` passed over.
pub fn read(
    text: &str,
    ignore_predicates: bool,
    remarks: &mut Vec<Remark>,
) -> Result<Draft, Remark> {
    let files = read_files(text, 0)?;
    // A lexer may have been pasted above its parser.
    let root = files.iter().find(|file| file.kind != FileKind::Lexer).unwrap_or(&files[0]);
    let parser = merge(&files, root, remarks)?;
    let separate_lexer = match root.vocabulary() {
        Some(name) if !parser.rules.iter().any(|rule| rule.is_lexer_rule()) => {
            Some(merge(&files, find(&files, name)?, remarks)?)
        }
        _ => None,
    };
    let grammars: Vec<_> = [&parser].into_iter().chain(&separate_lexer).collect();
    check_code(&grammars, ignore_predicates, remarks)?;

    let lexer = separate_lexer.as_ref().unwrap_or(&parser);
    let parser_rules: Vec<&Rule> =
        parser.rules.iter().copied().filter(|rule| !rule.is_lexer_rule()).collect();
    let vocabulary = Vocabulary::new(lexer)?;

    let mut draft = Draft::default();
    add_token_rules(lexer, &vocabulary, &mut draft.directives)?;
    add_productions(&parser_rules, &vocabulary, &mut draft)?;
    draft.directives.general = true;
    if lexer.files[0].kind == FileKind::Parser {
        let message =
            "this parser grammar has no tokenVocab, so it can parse records but no source text";
        remarks.push(Remark::warning(root.name.span, message));
    } else {
        remarks.extend(vocabulary.tokens_that_never_come(&parser_rules));
    }
    Ok(draft)
}
