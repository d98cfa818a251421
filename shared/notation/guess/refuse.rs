//! Files that can be read, but of which no reading is a context-free grammar.

use rustc_hash::FxHashMap;

use super::file::{File, is_short_name};
use super::outline::Outline;
use crate::diagnostic::{Hint, Remark, Setting};
use crate::grammar::{Form, Word};
use crate::notation::line::is_plainly_arrow;
use crate::notation::token::Token;
use crate::notation::written::Written;

/// Many texts have lines such as `key: value`. They are no grammar if no rule uses any other.
pub fn unconnected_rules(file: &File, outline: &Outline, written: &Written) -> Result<(), Remark> {
    /// Fewer rules than this may well be an exercise.
    const FEWEST_RULES: usize = 3;
    /// With more lines passed over than this, they are more likely the grammar than a few rules are.
    const MOST_PASSED: usize = 10;
    let arrow = &file.layout.arrows[0];
    let uses_rule = written.symbols().any(|word| file.names.is_head(&word.name));
    let is_exercise = written.heads().len() < FEWEST_RULES && outline.passed_lines <= MOST_PASSED;
    if uses_rule || is_plainly_arrow(arrow) || is_exercise || file.rules.is_empty() {
        return Ok(());
    }
    let hint = Hint::new(Setting::Arrow, "reads it as one all the same").with(arrow);
    let message = if outline.passed_lines > MOST_PASSED {
        "most lines are no rules, and the others do not use each other; write each as A -> b C"
    } else {
        "this is no grammar, since none of its rules uses another"
    };
    Err(Remark::error(file.rules[0].start.head.span, message).hint(hint))
}

/// Where each letter is a symbol, `aB -> ab` and `CB -> BC` are context-sensitive rules.
pub fn long_left_sides(file: &File) -> Result<(), Remark> {
    /// Exercises have left sides of two or three symbols. A longer one is a name.
    const LONGEST: usize = 3;
    /// Only this many heads are looked for in the bodies, which keeps the search linear.
    const MOST_SEARCHED: usize = 20;
    let is_letter_head = |c: char| file.names.is_head(c.encode_utf8(&mut [0; 4]));
    let is_spaced =
        |body: &str| body.split('|').any(|alternative| alternative.trim().contains(' '));
    let bodies = || file.pieces().map(|piece| piece.of(file.text));
    if file.names.heads().any(|head| head.len() > LONGEST && !is_short_name(head))
        || bodies().any(is_spaced)
    {
        return Ok(());
    }
    let long_heads =
        file.rules.iter().map(|rule| &rule.start.head).filter(|head| !is_short_name(&head.name));
    for head in long_heads.take(MOST_SEARCHED) {
        let name = head.name.as_str();
        let has_context = name.starts_with(char::is_lowercase) && name.contains(char::is_uppercase);
        let is_unused = !bodies().any(|body| body.contains(name));
        let stands_alone = bodies()
            .any(|body| body.split(|c: char| !c.is_alphanumeric()).any(|word| word == name));
        let is_two_heads = name.chars().all(char::is_uppercase)
            && ((name.contains(is_letter_head) && is_unused)
                || (name.chars().all(is_letter_head) && !stands_alone))
            && file.rules[0].start.head.name != name;
        if (has_context && file.names.heads().any(is_short_name)) || is_two_heads {
            let hint = Hint::new(Setting::Notation, "reads it as one name").with("plain");
            let message = format!("{name} is several symbols, so this rule is not context-free");
            return Err(Remark::error(head.span, message).hint(hint));
        }
    }
    Ok(())
}

/// A mark that is quoted where it is a terminal, and often stands bare too, is an operator of the
/// author's own.
pub fn unknown_operators(text: &str, written: &Written) -> Result<(), Remark> {
    /// Fewer bare uses than this are quotes that were forgotten.
    const FEWEST_USES: usize = 5;
    let marks = || written.symbols().filter(|word| !word.name.contains(char::is_alphanumeric));
    // For each mark, its quoted uses and its bare ones.
    let mut uses: FxHashMap<&str, (usize, usize)> = FxHashMap::default();
    for word in marks() {
        let (quoted, bare) = uses.entry(&word.name).or_default();
        // A mark after `one of` counts as quoted, but has no quotes.
        *quoted += usize::from(word.form == Form::Quoted && word.span.of(text) != word.name);
        *bare += usize::from(word.form != Form::Quoted);
    }
    let quoted_marks = uses.values().filter(|(quoted, _)| *quoted > 0).count();
    let is_unknown = |word: &&Word| {
        let (quoted, bare) = uses[word.name.as_str()];
        word.form == Form::Bare && quoted > 0 && bare >= FEWEST_USES
    };
    match marks().find(is_unknown) {
        Some(word) if 2 * quoted_marks > uses.len() => {
            let message = format!(
                "this {} is no known operator, and is quoted where it is a terminal",
                word.name
            );
            let hint =
                Hint::new(Setting::Notation, "reads it as a terminal here too").with("plain");
            Err(Remark::error(word.span, message).hint(hint))
        }
        _ => Ok(()),
    }
}

/// Where every non-terminal is alone in square brackets, those mark names and are no options.
pub fn bracketed_names(file: &File, bodies: &[Vec<Token>]) -> Result<(), Remark> {
    /// With fewer uses than this, they may all be options.
    const FEWEST_USES: usize = 5;
    /// A terminal may happen to have a non-terminal's name, so not all uses need them.
    const MIN_PERCENT_BRACKETED: usize = 90;
    let is_head = |token: &Token| token.bare().is_some_and(|name| file.names.is_head(name));
    let is_bracketed = |three: &&[Token]| {
        three[0].word.name == "[" && is_head(&three[1]) && three[2].word.name == "]"
    };
    let mut bracketed = bodies.iter().flat_map(|body| body.windows(3)).filter(is_bracketed);
    let Some(first) = bracketed.next() else { return Ok(()) };
    let bracketed = 1 + bracketed.count();
    let uses = bodies.iter().flatten().filter(|token| is_head(token)).count();
    if bracketed < FEWEST_USES || 100 * bracketed < MIN_PERCENT_BRACKETED * uses {
        return Ok(());
    }
    let message =
        "square brackets seem to mark the non-terminals here; write them bare, or as <name>";
    let hint = Hint::new(Setting::Notation, "reads them as options").with("ebnf");
    Err(Remark::error(first[0].word.span, message).hint(hint))
}
