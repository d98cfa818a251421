//! A reader for each notation that has a specification. It understands all of a file, or says where
//! it stopped.

mod cursor;
mod ebnf;
mod foreign;
mod iso;
pub mod own;
mod w3c;
mod wirth;
mod yacc;

use super::line::{self, lines};
use super::overrides::{Formal, Overrides, Traits};
use super::written::Written;
use crate::diagnostic::Remark;
use cursor::Backslash;
use yacc::Likeness;

/// Reads a file in the notation that the user names, or that it shows itself to be in. A file for
/// which this returns nothing is hand-written.
pub fn read(
    text: &str,
    overrides: &Overrides,
    remarks: &mut Vec<Remark>,
) -> Result<Option<(Formal, Written)>, Remark> {
    let Some(formal) = overrides.traits.formal else {
        return match recognise_yacc(text, overrides, remarks)? {
            Some(written) => Ok(Some((Formal::Yacc, written))),
            None => recognise_ebnf(text, overrides, remarks),
        };
    };
    let written = match formal {
        Formal::Yacc => yacc::read(text, overrides, remarks)?,
        Formal::W3c => w3c::read(text, Backslash::Itself)?,
        Formal::Iso => iso::read(text, Backslash::Itself)?.written,
        Formal::Wirth => wirth::read(text, Backslash::Itself, remarks)?,
        Formal::Go => wirth::read(text, Backslash::Escape, remarks)?,
    };
    Ok(Some((formal, written)))
}

/// Reads a file that shows itself to be yacc.
fn recognise_yacc(
    text: &str,
    overrides: &Overrides,
    remarks: &mut Vec<Remark>,
) -> Result<Option<Written>, Remark> {
    let likeness = yacc::likeness(text);
    if likeness == Likeness::None {
        return Ok(None);
    }
    let mut found = Vec::new();
    match yacc::read(text, overrides, &mut found) {
        Ok(written) if !written.rules.is_empty() => {
            remarks.append(&mut found);
            Ok(Some(written))
        }
        Err(error) if likeness == Likeness::Sure && !starts_with_arrow_rule(text) => Err(error),
        _ => Ok(None),
    }
}

/// Whether the first rule after the `%%`, if there is one, has an arrow such as `->`.
fn starts_with_arrow_rule(text: &str) -> bool {
    let rules = text.split_once("%%").map_or(text, |(_, rules)| rules);
    let first =
        lines(rules).find_map(|at| line::rule_start(rules, at.start, false, line::arrow_length));
    first.is_some_and(|start| line::is_plainly_arrow(start.arrow.of(rules)))
}

/// Reads a file that shows itself to be in a standard EBNF, and refuses one in a notation that has
/// no reader. What the user says of the notation makes a file a hand-written one.
fn recognise_ebnf(
    text: &str,
    overrides: &Overrides,
    remarks: &mut Vec<Remark>,
) -> Result<Option<(Formal, Written)>, Remark> {
    let only_says_ebnf = overrides.traits == Traits { ebnf: Some(true), ..Traits::default() };
    let says_nothing = overrides.traits == Traits::default();
    if overrides.arrow.is_some() || !(says_nothing || only_says_ebnf) {
        return Ok(None);
    }
    // ISO allows `/` between alternatives, but ends every rule, which ABNF does not.
    let written = ebnf::recognise(text, remarks);
    if written.is_none() && says_nothing {
        foreign::refuse(text)?;
    }
    Ok(written)
}
