//! A file's lines, sorted into rules, directives and headers.

use rustc_hash::FxHashSet;

use crate::diagnostic::{Hint, Remark, Setting, Span};
use crate::notation::guess::header::{Header, Key};
use crate::notation::line::{Start, is_plainly_arrow, names};

#[derive(Default)]
pub struct Outline {
    pub rules: Vec<Rule>,
    pub directives: Vec<Span>,
    pub headers: Vec<Header>,
    pub passed_lines: usize,
    /// For the lines that are passed over, and others that are read by a guess.
    pub notes: Vec<Remark>,
    /// A note for each line that goes on with a rule, though nothing says so.
    pub doubtful_joins: Vec<Remark>,
}

impl Outline {
    pub fn header(&self, key: Key) -> Option<&Header> {
        self.headers.iter().find(|header| header.key == key)
    }

    /// The words of a header that lists the terminals. A word such as `#END` in any line above the
    /// rules counts too, since it would otherwise be taken for an action.
    pub fn listed_terminals<'a>(&self, text: &'a str) -> Vec<&'a str> {
        let above = &text[..self.rules.first().map_or(0, |rule| rule.start.head.span.start)];
        let is_marked = |word: &&str| word.len() > 1 && word.starts_with(['#', '@']);
        let mut terminals: Vec<&str> = above.split_whitespace().filter(is_marked).collect();
        if let Some(header) = self.header(Key::Terminals) {
            terminals.extend(header.words(text));
        }
        terminals
    }

    /// Of the heads that stand alone on a line, the start symbol is the one that comes twice, once in
    /// a list of all and once for itself, or else the first.
    pub(super) fn take_start_symbol(&mut self, text: &str, lone_heads: &[Span]) {
        let mut seen = FxHashSet::default();
        let repeated = lone_heads.iter().find(|head| !seen.insert(head.of(text)));
        if let Some(&value) = repeated.or(lone_heads.first()) {
            self.headers.push(Header { key: Key::Start, value });
            let note = Remark::note(value, "this is taken as the start symbol");
            self.notes.push(note.hint(Hint::new(Setting::Start, "overrides")));
        }
    }

    /// Where the arrow is `:` or `=`, lists such as `VN: S A` and `VT: a b` look like two rules that
    /// nothing uses, one of non-terminals only and one with none.
    pub(super) fn drop_lists(&mut self, text: &str) {
        let [first, second, rest @ ..] = &self.rules[..] else { return };
        if rest.is_empty() || is_plainly_arrow(first.start.arrow.of(text)) {
            return;
        }
        let heads: FxHashSet<&str> =
            rest.iter().flat_map(|rule| names(rule.start.head.span.of(text))).collect();
        let words = |rule: &Rule| -> Vec<&str> {
            rule.pieces.iter().flat_map(|piece| names(piece.of(text))).collect()
        };
        let used: FxHashSet<&str> = self.rules.iter().flat_map(words).collect();
        let is_list = |rule: &Rule| {
            let is_used = names(rule.start.head.span.of(text))
                .any(|name| used.contains(name) || heads.contains(name));
            !is_used && !words(rule).is_empty() && !rule.pieces[0].of(text).contains(" | ")
        };
        let has_all_heads =
            |rule: &Rule| words(rule).into_iter().collect::<FxHashSet<_>>() == heads;
        let has_no_head = |rule: &Rule| !words(rule).iter().any(|word| heads.contains(word));
        let are_lists = (has_all_heads(first) && has_no_head(second))
            || (has_no_head(first) && has_all_heads(second));
        if are_lists
            && is_list(first)
            && is_list(second)
            && first.start.head.name != second.start.head.name
        {
            let message =
                "this and the next line are read as lists of the symbols, and passed over";
            self.notes.push(Remark::note(first.start.head.span, message));
            self.rules.drain(..2);
        }
    }

    /// Where the arrow is a colon, a title such as `Grammar:` looks like an empty rule.
    pub(super) fn drop_title(&mut self, text: &str) {
        let [first, rest @ ..] = &self.rules[..] else { return };
        let name = first.start.head.span.of(text);
        if !first.tail().of(text).is_empty() || first.start.arrow.of(text) != ":" || rest.is_empty()
        {
            return;
        }
        let mut pieces = rest.iter().flat_map(|rule| &rule.pieces);
        let is_used = pieces.any(|piece| names(piece.of(text)).any(|word| word == name));
        if !is_used && rest[0].start.head.name != first.start.head.name {
            let title = self.rules.remove(0).start.head;
            self.notes.push(Remark::note(title.span, "this is read as a title, and passed over"));
        }
    }
}

pub struct Rule {
    pub start: Start,
    /// The body, line by line. The first piece follows the arrow, and may be empty.
    pub pieces: Vec<Span>,
    /// A comment, or a line that was passed over, lies between this rule and the one before.
    pub titled: bool,
    pub indent: usize,
}

impl Rule {
    /// The last piece that holds anything.
    pub fn tail(&self) -> Span {
        let filled = self.pieces.iter().rfind(|piece| piece.start < piece.end);
        *filled.unwrap_or(&self.pieces[0])
    }

    /// Whether nothing follows the arrow on its line.
    pub fn starts_below(&self) -> bool {
        self.pieces[0].start == self.pieces[0].end
    }

    /// Whether the body starts as the C standard's lists of terminals do.
    pub fn is_one_of(&self, text: &str) -> bool {
        one_of_length(self.pieces[0].of(text)).is_some()
    }

    /// The words after `one of`.
    pub fn one_of(&self, text: &str) -> Option<Vec<Span>> {
        let first = self.pieces[0];
        let after = Span::new(first.start + one_of_length(first.of(text))?, first.end);
        let mut words = Vec::new();
        for &piece in [after].iter().chain(&self.pieces[1..]) {
            let mut rest = piece.trim(text);
            while let Some(word) = rest.of(text).split_whitespace().next() {
                words.push(Span::new(rest.start, rest.start + word.len()));
                rest = Span::new(rest.start + word.len(), rest.end).trim(text);
            }
        }
        Some(words)
    }
}

pub fn one_of_length(body: &str) -> Option<usize> {
    let phrase = ["one of", "(one of)"].into_iter().find(|phrase| body.starts_with(phrase))?;
    let after = &body[phrase.len()..];
    let is_whole = after.is_empty() || (after.starts_with(' ') && !after.contains(" | "));
    if is_whole { Some(phrase.len()) } else { None }
}
