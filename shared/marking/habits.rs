//! How one file writes its sets. Brackets, commas and other marks may be terminals too, so one set
//! alone does not always tell which they are. All the sets of a file together nearly always do.

use rustc_hash::FxHashSet;

use super::reference::references;
use crate::stored::symbols::Symbols;
use crate::stored::words::{self, SetKind};

pub const BRACKETS: [(char, char); 3] = [('{', '}'), ('[', ']'), ('(', ')')];

/// What keeps members apart. It decides what the comma is in `a , b`.
#[derive(Clone, Copy, PartialEq)]
pub enum Separator {
    Commas,
    Spaces,
    Unclear,
}

pub struct Habits {
    /// The brackets that most sets stand between.
    pub brackets: Option<(char, char)>,
    /// Every value ends with this mark, which is no member.
    pub terminator: Option<char>,
    pub separator: Separator,
    /// A semicolon or a bar that stands twice in one set, and so keeps members apart as commas do.
    pub repeated_mark: Option<char>,
    /// Every list of members ends with a comma, as a program's loop prints it.
    pub has_trailing_commas: bool,
    /// The words in the FIRST sets that are no symbols.
    words_in_first: FxHashSet<String>,
    /// The words in the FOLLOW sets that may be the end of input.
    end_marks: FxHashSet<String>,
}

impl Habits {
    /// `values` are the file's sets, as they are written.
    pub fn new(values: &[(SetKind, &str)], symbols: &Symbols) -> Self {
        let texts: Vec<&str> =
            values.iter().map(|(_, text)| *text).filter(|text| !text.is_empty()).collect();
        let brackets = BRACKETS.into_iter().find(|&pair| encloses_most(pair, &texts));
        let lists: Vec<&str> = texts.iter().filter_map(|text| plain_list(text, brackets)).collect();
        /// Two FOLLOW sets may well both end with the terminal `,`.
        const FEWEST_FOR_A_HABIT: usize = 3;
        let mut habits = Self {
            brackets,
            terminator: None,
            separator: separator(&lists),
            repeated_mark: [';', '|'].into_iter().find(|&mark| is_repeated(mark, &lists)),
            has_trailing_commas: lists.len() >= FEWEST_FOR_A_HABIT
                && lists.iter().all(|list| list.ends_with(',')),
            words_in_first: FxHashSet::default(),
            end_marks: FxHashSet::default(),
        };
        for (kind, text) in values {
            for word in text.split(|c: char| c.is_whitespace() || ",{}[]'\"".contains(c)) {
                if *kind == SetKind::First && !symbols.knows(word) {
                    habits.words_in_first.insert(word.to_owned());
                } else if *kind == SetKind::Follow
                    && words::may_be_end(word)
                    && (word == "$" || !symbols.knows(word))
                {
                    habits.end_marks.insert(word.to_owned());
                }
            }
        }
        habits.terminator =
            ['#', ';', '.'].into_iter().find(|&mark| habits.ends_all(mark, &texts, symbols));
        habits
    }

    fn ends_all(&self, mark: char, texts: &[&str], symbols: &Symbols) -> bool {
        let name = mark.to_string();
        // A `#` in every set may be the end of input or ε, unless those are spelt otherwise.
        let has_other_role = self.has_other_end_than(&name)
            || self.words_in_first.iter().any(|word| words::surely_empty(word));
        let may_be_member = symbols.knows(&name) || (mark == '#' && !has_other_role);
        texts.len() > 1
            && !may_be_member
            && texts.iter().all(|text| text.len() > 1 && text.ends_with(mark))
    }

    fn has_other_end_than(&self, mark: &str) -> bool {
        self.end_marks.iter().any(|other| other != mark)
    }

    /// Whether `mark`, which may spell either, is ε and not the end of input in a FOLLOW set: the
    /// FIRST sets have it too, and the end is spelt otherwise.
    pub fn is_empty_in_follow(&self, mark: &str) -> bool {
        self.words_in_first.contains(mark)
            && (self.has_other_end_than(mark) || !words::may_be_end(mark))
    }
}

fn encloses_most((open, close): (char, char), texts: &[&str]) -> bool {
    let is_working = |text: &str| references(text).next().is_some();
    let plain: Vec<&str> = texts.iter().copied().filter(|text| !is_working(text)).collect();
    let enclosed =
        plain.iter().filter(|text| text.starts_with(open) && text.contains(close)).count();
    if open == '(' {
        // Most grammars have these terminals, and one set may well be `( id )`.
        return plain.len() > 1 && enclosed == plain.len();
    }
    enclosed * 2 > plain.len()
}

/// The members of `text`, if it is one list, with no working and no remark.
fn plain_list(text: &str, brackets: Option<(char, char)>) -> Option<&str> {
    if references(text).next().is_some() || text.contains("//") {
        return None;
    }
    match brackets {
        Some((open, close)) if text.starts_with(open) => Some(
            text.trim_end_matches(['.', ';', ',']).strip_prefix(open)?.strip_suffix(close)?.trim(),
        ),
        _ => Some(text),
    }
}

fn is_repeated(mark: char, lists: &[&str]) -> bool {
    let times = |list: &str| list.split_whitespace().filter(|word| word.chars().eq([mark])).count();
    let with_repeats = lists.iter().filter(|list| times(list) > 1).count();
    // One set that names a member twice is a slip. With such separators, no set lacks them.
    let has_none = |list: &&str| list.contains(' ') && times(list) == 0;
    with_repeats > 0 && !lists.iter().any(has_none)
}

fn separator(lists: &[&str]) -> Separator {
    let (mut side_by_side, mut clinging, mut apart) = (0, 0, 0);
    for list in lists {
        let words: Vec<&str> = list.split_whitespace().collect();
        let has_no_comma = |pair: &&[&str]| !pair[0].ends_with(',') && !pair[1].starts_with(',');
        side_by_side += words.windows(2).filter(has_no_comma).count();
        // A comma that clings to a member separates. A set has the member `,` once at most.
        let is_clinging =
            |word: &&&str| word.contains(',') && !matches!(**word, "," | "','" | "\",\"");
        clinging += words.iter().filter(is_clinging).count();
        apart += words.iter().filter(|word| **word == ",").count().saturating_sub(1);
    }
    match side_by_side.cmp(&(clinging + apart)) {
        std::cmp::Ordering::Greater => Separator::Spaces,
        // Whoever writes `a, b` everywhere else may mean the terminal in `a , b`.
        std::cmp::Ordering::Less if apart > 0 => Separator::Commas,
        _ => Separator::Unclear,
    }
}
