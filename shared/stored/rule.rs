//! The start of a production that is written in a cell, or on a line beside a table or the answers.

use crate::notation::line;

/// `3. A -> a B`, taken apart.
pub struct Rule<'a> {
    pub number: Option<usize>,
    pub head: &'a str,
    pub arrow: &'a str,
    pub right_side: &'a str,
}

/// An arrow is looked for among this many characters, which keeps the search linear.
const LONGEST_HEAD: usize = 200;

impl<'a> Rule<'a> {
    /// The rule that `text` is, if it starts with one word or one `<name>`, and then any arrow.
    pub fn read(text: &'a str) -> Option<Self> {
        let (label, rest) = text.split_at(line::label_length(text));
        let digits = label.trim_matches(|c: char| !c.is_ascii_digit());
        // In `P1: a B` the label is the head.
        match Self::read_unlabelled(rest) {
            Some(rule) => Some(Self { number: digits.parse().ok(), ..rule }),
            None => Self::read_unlabelled(text),
        }
    }

    fn read_unlabelled(text: &'a str) -> Option<Self> {
        let head_start = if text.starts_with('<') { text.find('>')? } else { 0 };
        for (offset, _) in text[head_start..].char_indices().skip(1).take(LONGEST_HEAD) {
            let (before, rest) = text.split_at(head_start + offset);
            let head = before.trim_end();
            if let Some(arrow) = line::arrow(rest) {
                let is_name = head.starts_with(|c: char| c.is_alphabetic() || "<_".contains(c));
                let right_side = rest[arrow.len()..].trim();
                return is_name.then_some(Self { number: None, head, arrow, right_side });
            }
            if head.len() < before.len() && !rest.starts_with(char::is_whitespace) {
                return None;
            }
        }
        None
    }

    /// Whether its arrow is hardly ever anything else, unlike `=` and `:`.
    pub fn has_plain_arrow(&self) -> bool {
        line::is_plainly_arrow(self.arrow)
    }
}
