//! What all the ways to make a sentence share.

use crate::diagnostic::Remark;
use crate::grammar::{Grammar, NonterminalId, ProductionId, TerminalId};
use crate::limits;
use crate::sets::Shortest;

pub type Sentence = Vec<TerminalId>;

/// The productions of a rule that derive some sentence, each with the length of its shortest.
pub fn productive<'a>(
    grammar: &'a Grammar,
    shortest: &'a Shortest,
    head: NonterminalId,
) -> impl Iterator<Item = (ProductionId, usize)> {
    grammar.productions_of(head).filter_map(|id| Some((id, shortest.length(&grammar[id].body)?)))
}

pub fn too_long(grammar: &Grammar) -> Remark {
    let message = format!("a sentence would have more than {} tokens", limits::SENTENCE_TOKENS);
    Remark::error(grammar[Grammar::START].span, message)
}
