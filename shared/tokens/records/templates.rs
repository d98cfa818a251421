//! The parts of a record that all tokens of one kind share.

use super::escape;
use crate::scanner::Scanner;
use crate::vector::Level;

/// The most bytes in each part of a *short* record. Half of it is one vector, and is mostly enough.
pub const PART_WIDTH: usize = 32;

/// `NAME ` and ` CATEGORY\n`, padded to their width.
pub struct Padded {
    pub name: [u8; PART_WIDTH],
    pub category: [u8; PART_WIDTH],
    pub name_length: u8,
    pub category_length: u8,
    /// The record is short if its lexeme has fewer bytes than this. It is 0 for a kind whose lexemes
    /// may need escapes, or whose own parts are too long.
    pub short_below: u8,
}

/// The same two parts, whole.
pub struct Whole {
    pub name: Vec<u8>,
    pub category: Vec<u8>,
}

/// Indexed by kind.
pub struct Templates {
    pub padded: Vec<Padded>,
    pub whole: Vec<Whole>,
    /// That of their scanner.
    pub level: Option<Level>,
}

impl Templates {
    pub fn new(scanner: &Scanner) -> Self {
        let mut templates = Self { padded: Vec::new(), whole: Vec::new(), level: scanner.level };
        for (kind, may_need_escapes) in (0..).zip(scanner.can_hold(escape::is_suspect)) {
            let mut name = Vec::new();
            escape::name(scanner.name(kind), &mut name);
            name.push(b' ');
            let category = format!(" {}\n", scanner.category(kind)).into_bytes();
            let can_be_short = !may_need_escapes && name.len().max(category.len()) <= PART_WIDTH;
            templates.padded.push(Padded {
                name: padded(&name),
                category: padded(&category),
                name_length: name.len() as u8,
                category_length: category.len() as u8,
                short_below: if can_be_short { PART_WIDTH as u8 + 1 } else { 0 },
            });
            templates.whole.push(Whole { name, category });
        }
        templates
    }
}

fn padded(bytes: &[u8]) -> [u8; PART_WIDTH] {
    std::array::from_fn(|at| bytes.get(at).copied().unwrap_or(0))
}
