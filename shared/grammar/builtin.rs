//! The built-in languages: ordinary grammar files, embedded in the programs.

pub struct Builtin {
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! builtins {
    ($($name:literal),*) => {
        [$(Builtin {
            name: $name,
            text: include_str!(concat!("../../grammars/", $name, "/", $name, ".grammar")),
        }),*]
    };
}

pub static ALL: [Builtin; 7] = builtins!["decl", "expr", "json", "let", "lua", "minic", "pl0"];

pub fn named(name: &str) -> Option<&'static Builtin> {
    ALL.iter().find(|builtin| builtin.name == name)
}

/// The language that claims source files with this extension.
pub fn claiming(extension: &str) -> Option<&'static Builtin> {
    ALL.iter().find(|builtin| builtin.extensions().any(|own| own.eq_ignore_ascii_case(extension)))
}

impl Builtin {
    /// Found without reading the whole grammar, since every start-up asks all the languages.
    pub fn extensions(&self) -> impl Iterator<Item = &'static str> {
        let line = self.text.lines().find_map(|line| line.strip_prefix("%extension"));
        line.unwrap_or_default().split_whitespace()
    }

    /// The comment on its first line.
    pub fn summary(&self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches(['#', ' '])
    }
}
