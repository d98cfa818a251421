//! Guesses the comments, escapes and markup that lie over a hand-written grammar.

use rustc_hash::FxHashSet;

use super::actions::is_preprocessor_word;
use super::clean::{Surface, bracketed_name};
use super::margins;
use super::outline::quoted_rule_start;
use crate::diagnostic::{Remark, Span};
use crate::grammar::WordClass;
use crate::notation::directive;
use crate::notation::line::{self, is_name_char, is_rule, lines, may_start_comment};
use crate::notation::quote::unquoted;

/// The W3C puts constraints beside its rules.
const CONSTRAINTS: [&str; 6] = ["[ WFC:", "[ wfc:", "[WFC:", "[ VC:", "[ vc:", "[VC:"];

pub fn guess(text: &str, notes: &mut Vec<Remark>) -> Surface {
    let all: Vec<&str> = lines(text).map(|span| span.of(text)).collect();
    let escapes = !has_plain_backslash(text);

    let mut line_comments = vec!["#", "//", "-- ", "% ", ";;"];
    if all.iter().take_while(|line| !is_rule(line)).any(|line| line.starts_with(';')) {
        line_comments.push("; ");
    }
    let mut block_comments = vec![("/*", "*/"), ("<!--", "-->")];
    block_comments.extend(CONSTRAINTS.map(|open| (open, "]")));
    if text.contains("(*") && unquoted(text, escapes).any(|(at, _)| opens_pascal_comment(text, at))
    {
        block_comments.push(("(*", "*)"));
    }
    Surface {
        line_comments,
        trailing_comments: trailing_comments(text, escapes, notes),
        block_comments,
        margin_notes: all.iter().any(|line| line.contains("-----") && is_rule(line)),
        bullet: ['#', '*', '+'].into_iter().find(|&mark| starts_every_rule(&all, mark)),
        labels: margins::has_labels(&all),
        bracketed_heads: bracketed_heads(&all),
        markdown: all.iter().any(|line| has_markdown(line)),
        escapes,
    }
}

/// The heads with their brackets, if every rule starts as `[S] ->` does.
fn bracketed_heads(lines: &[&str]) -> FxHashSet<String> {
    let mut heads = FxHashSet::default();
    for line in lines {
        if let Some(head) = bracketed_name(line)
            && line::arrow(line[head.len()..].trim_start()).is_some()
        {
            heads.insert(head.to_owned());
        } else if is_rule(line) {
            return FxHashSet::default();
        }
    }
    heads
}

/// In `F->(*F)` and `(*|/)` the `*` is a terminal.
fn opens_pascal_comment(text: &str, at: usize) -> bool {
    text[at..].starts_with("(*")
        && !text[at..].starts_with("(*|")
        && !text[..at].ends_with(['>', '|'])
}

/// Whether a head is in bold or has escapes, or a whole rule is in bold, or its bars are escaped.
fn has_markdown(line: &str) -> bool {
    let is_bold =
        |text: &str| text.len() > "****".len() && text.starts_with("**") && text.ends_with("**");
    let unlabelled = &line[line::label_length(line)..];
    let head = unlabelled.split([' ', '\t']).next().unwrap_or_default();
    head.starts_with("\\<")
        || head.starts_with("&lt;")
        || head.contains("\\_")
        || is_bold(head)
        || (is_bold(unlabelled) && is_rule(unlabelled.trim_matches('*')))
        || (line.contains(" \\| ") && is_rule(line))
}

/// `'\'` before a space is a backslash, so the file has no escapes.
fn has_plain_backslash(text: &str) -> bool {
    let stands_alone = |(at, written): (usize, &str)| {
        text[..at].ends_with([' ', '\t', '|', '('])
            && text[at + written.len()..].chars().next().is_none_or(char::is_whitespace)
    };
    ["'\\'", "\"\\\""].iter().any(|written| text.match_indices(written).any(stands_alone))
}

fn starts_every_rule(lines: &[&str], mark: char) -> bool {
    let is_marked_rule = |line: &str| match line.strip_prefix(mark) {
        Some(rest) => (mark == '#' || rest.starts_with(' ')) && is_rule(rest.trim_start()),
        None => false,
    };
    let is_other_rule = |line: &str| {
        let has_quoted_head = quoted_rule_start(line, 0, line::arrow_length).is_some();
        directive::starts_one(line) || has_quoted_head || (is_rule(line) && !is_marked_rule(line))
    };
    lines.iter().any(|line| is_marked_rule(line)) && !lines.iter().any(|line| is_other_rule(line))
}

/// `#` with no space after it comes second, as it may also start an action symbol such as `#push`.
const TRAILING_MARKS: [&str; 4] = ["# ", "#", "//", "-- "];

/// `#`, `//` and `--` may be terminals too. They start comments if prose follows them.
fn trailing_comments(text: &str, escapes: bool, notes: &mut Vec<Remark>) -> Vec<&'static str> {
    if !TRAILING_MARKS.iter().any(|mark| text.contains(mark)) {
        return Vec::new();
    }
    let mut vocabulary = Vocabulary::default();
    let mut tails: Vec<(&str, Span)> = Vec::new();
    let mut has_directives = false;
    for span in lines(text) {
        let line = span.of(text);
        has_directives |= directive::starts_one(line);
        if line.starts_with(['#', '%', '/']) {
            continue;
        }
        let starts = comment_starts(line, escapes);
        vocabulary.add(&line[..starts.first().map_or(line.len(), |&(_, at)| at)]);
        for (mark, at) in starts {
            tails.push((mark, Span::new(span.start + at, span.end)));
        }
    }

    let mut marks = Vec::new();
    for mark in TRAILING_MARKS {
        let own: Vec<Span> =
            tails.iter().filter(|tail| tail.0 == mark).map(|tail| tail.1).collect();
        let is_prose = |span: &&Span| vocabulary.is_prose(span.of(text), mark);
        let prose = own.iter().filter(is_prose).count();
        let is_comment = match mark {
            "#" => 2 * prose > own.len(),
            "# " => 2 * prose >= own.len(),
            _ => true,
        };
        if prose == 0 || !is_comment {
            continue;
        }
        marks.push(mark);
        // The toolkit's own notation has such comments, so there only a doubtful one is a guess.
        let doubtful = own.iter().find(|span| !is_prose(span) || span.of(text).contains('|'));
        let is_own_notation = has_directives && mark == "# ";
        if let Some(&span) = doubtful.or(if is_own_notation { None } else { own.first() }) {
            let message =
                format!("this is read as a comment; quote {} for a terminal", mark.trim());
            notes.push(Remark::note(span, message));
        }
    }
    marks
}

/// The first mark in `line` that may start a comment, and the next if that one may start an action.
fn comment_starts(line: &str, escapes: bool) -> Vec<(&'static str, usize)> {
    let mut starts = Vec::new();
    for (at, _) in unquoted(line, escapes) {
        match TRAILING_MARKS.into_iter().find(|mark| may_start_comment(line, at, mark)) {
            Some("#") if starts.is_empty() => starts.push(("#", at)),
            Some("#") | None => {}
            Some(mark) => {
                starts.push((mark, at));
                break;
            }
        }
    }
    starts
}

/// The words outside what may be comments.
#[derive(Default)]
struct Vocabulary<'a> {
    heads: FxHashSet<&'a str>,
    words: FxHashSet<&'a str>,
}

impl<'a> Vocabulary<'a> {
    fn add(&mut self, line: &'a str) {
        if let Some(start) = line::rule_start(line, 0, false, line::arrow_length) {
            self.heads.extend(words(start.head.span.of(line)));
        }
        self.words.extend(words(line));
    }

    /// Prose has more words that the grammar does not have than it has non-terminals.
    fn is_prose(&self, tail: &str, mark: &str) -> bool {
        let is_new = |word: &&str| !self.words.contains(word) && WordClass::of(word).is_none();
        let new = words(tail).filter(is_new).count();
        let heads = words(tail).filter(|word| self.heads.contains(word)).count();
        let first = words(tail).next().unwrap_or_default();
        match mark {
            "#" if is_preprocessor_word(first) => false,
            "# " if is_preprocessor_word(first) && tail.contains(['<', '"']) => false,
            // Each action symbol is a new word, and may have a terminal beside it.
            "#" => new > heads + 2 * (tail.matches('#').count() - 1) + 1,
            // An operator would have a space after it, as it has one before it.
            "//" if !tail.starts_with("// ") => true,
            // A decrement has an operand.
            "-- " => new > heads.max(1),
            _ => new > 0 && new >= heads,
        }
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_name_char(c)).filter(|word| !word.is_empty())
}
