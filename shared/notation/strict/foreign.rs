//! Recognises notations that are not read, so that they are refused by name and never misread.

use super::cursor::Cursor;
use crate::diagnostic::{Hint, Remark, Setting, Span};
use crate::notation::line::{self, lines, name_length};
use crate::notation::quote::unquoted;

/// Whether a line shows a notation.
type Sign = fn(&str) -> bool;

/// A notation, and what gives it away.
struct Foreign {
    name: &'static str,
    /// Each of these must hold for some line.
    signs: &'static [Sign],
}

const FOREIGN: [Foreign; 13] = [
    Foreign {
        name: "a grammar in a LaTeX environment",
        signs: &[|line| line.starts_with("\\begin{"), has_aligned_arrow],
    },
    Foreign {
        name: "a Coco/R grammar",
        signs: &[is_coco_start, |line| starts(line, "PRODUCTIONS")],
    },
    Foreign {
        name: "a Coco/R grammar",
        signs: &[|line| line.contains(";.)") && line.contains("(.")],
    },
    Foreign { name: "a GOLD grammar", signs: &[|line| line.starts_with("\"Start Symbol\"")] },
    Foreign { name: "a JavaCC grammar", signs: &[|line| line.starts_with("PARSER_BEGIN")] },
    Foreign { name: "a CUP grammar", signs: &[is_cup_declaration, |line| line.contains("::=")] },
    Foreign { name: "a tree-sitter grammar", signs: &[|line| line.contains("grammar({")] },
    Foreign { name: "a pest grammar", signs: &[is_pest_rule, has_pest_operator] },
    Foreign { name: "a lark grammar", signs: &[is_colon_rule, is_lark_only] },
    Foreign { name: "a lark grammar", signs: &[|line| line.starts_with("start:"), is_regex_token] },
    Foreign { name: "ABNF", signs: &[is_abnf_rule, has_abnf_element] },
    Foreign { name: "a parsing expression grammar", signs: &[is_rule_with_predicate] },
    Foreign { name: "a grammar in JSON or in code", signs: &[is_quoted_key_of_list] },
];

pub fn refuse(text: &str) -> Result<(), Remark> {
    let is_comment = |line: &str| line.starts_with(['#', ';']) || line.starts_with("//");
    let content: Vec<Span> = lines(text).filter(|line| !is_comment(line.of(text))).collect();
    let find = |sign: &Sign| content.iter().copied().find(|line| sign(line.of(text)));
    if let Some(line) = find(&(has_nearley_action as Sign)) {
        return Err(refusal("a nearley grammar", line));
    }
    // A file with these arrows is hand-written, whatever its other lines look like.
    let is_textbook_rule = |line: &Span| matches!(arrow_of(line.of(text)), Some("->" | "→"));
    if content.iter().any(is_textbook_rule) {
        return Ok(());
    }
    for Foreign { name, signs } in &FOREIGN {
        let shown: Option<Vec<Span>> = signs.iter().map(find).collect();
        if let Some(&line) = shown.as_ref().and_then(|shown| shown.last()) {
            return Err(refusal(name, line));
        }
    }
    // pest has braces around every body, and nothing after them.
    let rules: Vec<&Span> =
        content.iter().filter(|line| after_equals(line.of(text)).is_some()).collect();
    let is_braced = rules
        .iter()
        .all(|line| is_pest_rule(line.of(text)) && !line.of(text).ends_with([';', '.']));
    if rules.len() > 1 && is_braced && rules.iter().any(|line| line.of(text).contains('"')) {
        return Err(refusal("a pest grammar", *rules[0]));
    }
    Ok(())
}

fn refusal(name: &str, line: Span) -> Remark {
    let hint = Hint::new(Setting::Notation, "reads it as hand-written EBNF").with("ebnf");
    Remark::error(line, format!("this is {name}, whose notation is not read")).hint(hint)
}

fn starts(line: &str, keyword: &str) -> bool {
    line.split_whitespace().next() == Some(keyword)
}

fn arrow_of(line: &str) -> Option<&str> {
    let name = name_length(line, &['-']);
    let head = line::angled(line).map_or(name, |(length, _)| length);
    if head == 0 { None } else { line::arrow(line[head..].trim_start()) }
}

/// What follows `name =`.
fn after_equals(line: &str) -> Option<&str> {
    if arrow_of(line) == Some("=") { Some(line.split_once('=')?.1) } else { None }
}

/// `line` without what it has in quotes, for each of which one `"` is left.
fn skeleton(line: &str) -> String {
    let mut skeleton = String::new();
    let mut end = 0;
    for (at, c) in unquoted(line, true) {
        if at > end {
            skeleton.push('"');
        }
        skeleton.push(c);
        end = at + c.len_utf8();
    }
    if end < line.len() {
        skeleton.push('"');
    }
    skeleton
}

/// JavaScript between `{%` and `%}`. A template language has those marks as terminals.
fn has_nearley_action(line: &str) -> bool {
    let action = line.strip_suffix("%}").and_then(|rest| rest.split_once(" {%"));
    action.is_some_and(|(_, code)| code.contains("=>") || code.contains("function("))
}

/// `S &\to a`, or `S & ::= & a`.
fn has_aligned_arrow(line: &str) -> bool {
    line.split_once('&').is_some_and(|(_, after)| {
        let after = after.trim_start_matches([' ', '$']);
        ["\\to", "\\rightarrow", "\\longrightarrow", "::="].iter().any(|own| after.starts_with(own))
    })
}

fn is_coco_start(line: &str) -> bool {
    starts(line, "COMPILER")
}

fn is_cup_declaration(line: &str) -> bool {
    let declares = line.starts_with("non terminal ") || line.starts_with("nonterminal ");
    declares && !line.contains("::=")
}

/// `name = { … }`, where `_`, `@`, `$` or `!` may stand before the brace.
fn is_pest_rule(line: &str) -> bool {
    let body = after_equals(line).unwrap_or_default().trim_start();
    body.strip_prefix(['_', '@', '$', '!']).unwrap_or(body).trim_start().starts_with('{')
}

fn has_pest_operator(line: &str) -> bool {
    let has_modifier = ["= _{", "= @{", "= ${", "= !{"].iter().any(|mark| line.contains(mark));
    has_modifier || line.contains("ASCII_") || (line.contains('~') && skeleton(line).contains('~'))
}

fn is_colon_rule(line: &str) -> bool {
    arrow_of(line.trim_start_matches(['?', '!'])) == Some(":")
}

/// `%import`, `%ignore`, `?rule:`, or an alias after `->`.
fn is_lark_only(line: &str) -> bool {
    let is_directive = ["%import", "%ignore", "%declare"].iter().any(|own| starts(line, own));
    let is_inlined = line.starts_with('?') && is_colon_rule(line);
    let has_alias = line.contains('"') && line.contains("->") && skeleton(line).contains(" -> ");
    is_directive || is_inlined || has_alias
}

/// `NAME: /regex/`.
fn is_regex_token(line: &str) -> bool {
    let Some((name, body)) = line.split_once(':') else { return false };
    !name.contains(char::is_lowercase) && body.trim_start().starts_with('/') && body.ends_with('/')
}

fn is_abnf_rule(line: &str) -> bool {
    after_equals(line).is_some_and(|body| !body.ends_with([';', '.']) && !body.contains(" | "))
}

/// `=/`, a code such as `%x41`, a count before its operand as in `1*DIGIT` and `*(…)`, or a `/`
/// after a quoted text.
fn has_abnf_element(line: &str) -> bool {
    let Some(body) = after_equals(line).or(line.strip_prefix('/')) else { return false };
    let body = skeleton(body);
    let is_element = |word: &str| {
        let mut cursor = Cursor::new(word.trim_start_matches(['(', '[']));
        if ["%x", "%d", "%b"].iter().any(|base| cursor.take_if(base).is_some()) {
            return cursor.peek().is_some_and(|c| c.is_ascii_hexdigit());
        }
        let least = cursor.take_while(|c| c.is_ascii_digit());
        let has_star = cursor.take_if("*").is_some();
        cursor.take_while(|c| c.is_ascii_digit());
        let is_counted = least.start < least.end;
        let operand = cursor.rest();
        let is_core_rule =
            ["DIGIT", "ALPHA", "HEXDIG", "WSP"].iter().any(|r| operand.starts_with(r));
        let has_quotes = body.contains('"');
        let is_operand = operand.starts_with(|c: char| c.is_alphabetic() || "(\"[%".contains(c));
        (is_core_rule && (has_star || is_counted))
            || (has_star
                && is_operand
                && (is_counted || has_quotes || operand.contains(['(', '-'])))
    };
    let is_incremental = after_equals(line).is_some() && line.contains(" =/ ");
    let has_slash = !body.contains('|') && (body.contains("\" / ") || body.contains(" / \""));
    is_incremental || has_slash || body.split_whitespace().any(is_element)
}

/// `A <- !B C` or `A <- &B C`.
fn is_rule_with_predicate(line: &str) -> bool {
    let is_predicate = |word: &str| {
        let word = word.trim_start_matches('(');
        word.len() > 1 && word.starts_with(['!', '&']) && !word[1..].starts_with(['=', '&'])
    };
    matches!(arrow_of(line), Some("<-" | "←"))
        && skeleton(line).split_whitespace().any(is_predicate)
}

/// `"E": ["T", "E'"]`, with its comma.
fn is_quoted_key_of_list(line: &str) -> bool {
    if !line.starts_with(['"', '\'', '{']) {
        return false;
    }
    let skeleton = skeleton(line).replace(' ', "");
    let value = skeleton.trim_start_matches('{').strip_prefix("\":");
    value.is_some_and(|value| {
        value.starts_with(['[', '{']) && (value.len() == 1 || value.contains(','))
    })
}
