//! What the page asks. A member that is missing counts as empty or false.

use serde_json::Value;

use crate::api::{Error, Grammar, Input, Options};

pub struct Request(pub Value);

impl Request {
    pub fn text(&self, member: &str) -> &str {
        self.0[member].as_str().unwrap_or_default()
    }

    pub fn list(&self, member: &str) -> &[Value] {
        self.0[member].as_array().map_or(&[], Vec::as_slice)
    }

    /// Whether both ask about one grammar, read in one way.
    pub fn has_grammar_of(&self, other: &Self) -> bool {
        self.0["grammar"] == other.0["grammar"] && self.0["settings"] == other.0["settings"]
    }

    pub fn grammar(&self) -> Result<Grammar, Error> {
        Grammar::with_options(Input::from(self.text("grammar")).name("grammar"), &self.options())
    }

    /// The setting `name`, unless it is blank.
    pub fn setting(&self, name: &str) -> Option<&str> {
        self.0["settings"][name].as_str().filter(|value| !value.is_empty())
    }

    fn options(&self) -> Options {
        let is_on = |name: &str| self.0["settings"][name] == true;
        let mut options = Options::new()
            .general(is_on("general"))
            .resolve(is_on("resolve"))
            .ignore_predicates(is_on("ignorePredicates"));
        if let Some(symbol) = self.setting("start") {
            options = options.start(symbol);
        }
        if let Some(kinds) = self.setting("notation") {
            options = options.notation(kinds);
        }
        if let Some(text) = self.setting("arrow") {
            options = options.arrow(text);
        }
        if let Some(text) = self.setting("epsilon") {
            options = options.epsilon(text);
        }
        options
    }
}
