//! Unicode spells `é` in two ways that look alike: composed, as one character (NFC), and
//! decomposed, as `e` and a combining accent (NFD). A literal token matches its text in both.

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use super::pattern::ParsedPattern;
use super::rule::{Lexicon, Role};
use crate::grammar::Pattern;

impl Lexicon {
    /// Gives each literal token its other spellings. One that is the literal text of another rule
    /// is left to that rule.
    pub(super) fn add_other_spellings(&self, patterns: &mut [ParsedPattern]) {
        let mut literals = FxHashSet::default();
        for rule in &self.rules {
            if let Pattern::Literal(text) = &rule.pattern {
                literals.insert(text);
            }
        }
        for (rule, parsed) in self.rules.iter().zip(patterns) {
            if let Pattern::Literal(text) = &rule.pattern
                && rule.role == Role::Token
                && !text.is_ascii()
            {
                let mut spellings: Vec<String> = vec![text.nfc().collect(), text.nfd().collect()];
                spellings.dedup();
                spellings.retain(|spelling| !literals.contains(spelling));
                parsed.other_spellings = spellings;
            }
        }
    }
}
