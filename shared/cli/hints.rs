//! Words the hints of a diagnostic as flags.

use crate::diagnostic::{Diagnostic, Hint, Setting};

/// `diagnostic`, with each hint at the end of its message.
pub fn worded(diagnostic: &Diagnostic) -> Diagnostic {
    let mut worded = diagnostic.clone();
    for hint in std::mem::take(&mut worded.hints) {
        worded.message += "; ";
        worded.message += &sentence(&hint);
    }
    worded
}

/// `--epsilon ε makes it a terminal`.
pub fn sentence(hint: &Hint) -> String {
    let flag = flag(hint.setting);
    match &hint.value {
        Some(value) => format!("{flag} {} {}", shell_word(value), hint.effect),
        None => format!("{flag} {}", hint.effect),
    }
}

fn flag(setting: Setting) -> &'static str {
    match setting {
        Setting::Start => "--start",
        Setting::Notation => "--notation",
        Setting::Arrow => "--arrow",
        Setting::Epsilon => "--epsilon",
        Setting::Encoding => "--encoding",
        Setting::Grammar => "-g",
        Setting::Table => "parse --table",
        Setting::General => "--general",
        Setting::Resolve => "--resolve",
        Setting::Source => "--source",
        Setting::IgnorePredicates => "--ignore-predicates",
    }
}

/// A value may be the user's own text. Pasted into a shell, it must stay one word and run nothing.
fn shell_word(value: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "_-.,".contains(c);
    if !value.is_empty() && value.chars().all(is_plain) {
        value.to_owned()
    } else {
        format!("'{}'", value.replace('\'', r"'\''"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_can_be_pasted_into_a_shell() {
        let start = |value| sentence(&Hint::new(Setting::Start, "picks it").with(value));
        assert_eq!(start("Expr"), "--start Expr picks it");
        assert_eq!(start("E'"), r"--start 'E'\''' picks it");
        assert_eq!(start("$(x)"), "--start '$(x)' picks it");
    }
}
