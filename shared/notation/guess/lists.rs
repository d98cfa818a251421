//! Finds where the rules begin in a file with no arrows that first lists its symbols.
//!
//! ```text
//! 2          counts
//! S A        each symbol once: the non-terminals,
//! a b        the terminals,
//! S          and perhaps the start symbol
//! S a A      The rules bring no new head.
//! A b
//! ```

use rustc_hash::FxHashSet;

/// The number of `lines` that are lists and counts, if the others are rules over those symbols.
pub fn length(lines: &[&str]) -> Option<usize> {
    let mut listed = FxHashSet::default();
    let mut has_start = false;
    let mut length = 0;
    for line in lines {
        let words: Vec<&str> = line.split_whitespace().collect();
        if is_count(line) || words.iter().all(|word| !listed.contains(word)) {
            listed.extend(words);
        } else if words.len() == 1 && !has_start {
            has_start = true;
        } else {
            break;
        }
        length += 1;
    }

    let (lists, rules) = lines.split_at(length);
    let heads: FxHashSet<&str> =
        rules.iter().filter_map(|rule| rule.split_whitespace().next()).collect();
    let used: FxHashSet<&str> = rules.iter().flat_map(|rule| rule.split_whitespace()).collect();
    let is_mixed = |list: &&str| {
        let is_head = |word: &str| heads.contains(word);
        list.split_whitespace().any(is_head) && !list.split_whitespace().all(is_head)
    };
    let lists_terminal = used.iter().any(|word| listed.contains(word) && !heads.contains(word));
    let fits = lists_terminal && heads.is_subset(&listed) && !lists.iter().any(is_mixed);
    if fits { Some(length) } else { None }
}

fn is_count(line: &str) -> bool {
    line.parse::<usize>().is_ok()
}
