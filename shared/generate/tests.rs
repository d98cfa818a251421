use rustc_hash::FxHashSet;

use super::dice::Dice;
use super::{Generator, Mode, earley};
use crate::lexicon::Lexicon;
use crate::scanner::Scanner;
use crate::sets::Sets;
use crate::testing::{all_inputs, grammar, grammars, language, names, property};

/// The words of each text, or `None` if nothing can be generated.
fn generated(text: &str, mode: Mode, count: usize, size: usize) -> Option<Vec<Vec<String>>> {
    let grammar = grammar(text);
    let sets = Sets::new(&grammar).unwrap();
    let scanner = Scanner::new(Lexicon::new(&grammar), false, &mut Vec::new()).unwrap();
    let mut texts = Vec::new();
    let mut take = |text: String| {
        texts.push(text.split_whitespace().map(str::to_owned).collect());
        true
    };
    Generator::new(&grammar, &sets, &scanner, 1, &mut Vec::new())
        .ok()?
        .generate(mode, count, size, &mut Vec::new(), &mut take)
        .ok()?;
    Some(texts)
}

#[test]
fn earley_accepts_just_the_language() {
    property(200, 60, grammars(), |text| {
        let grammar = grammar(&text);
        let sets = Sets::new(&grammar).unwrap();
        let language = language(&grammar, 4);
        for input in all_inputs(&grammar, 4) {
            let is_sentence = language.contains(&names(&grammar, &input));
            assert_eq!(earley::accepts(&grammar, &sets, &input), Some(is_sentence));
        }
        language.len() > 2
    });
}

#[test]
fn each_mode_keeps_to_its_side_of_the_language() {
    property(200, 60, grammars(), |text| {
        let language = language(&grammar(&text), 5);
        for mode in [Mode::Random, Mode::Cover, Mode::Invalid] {
            let is_inside = mode != Mode::Invalid;
            let sentences = generated(&text, mode, 5, 4);
            assert!(sentences.is_some() || language.is_empty() || !is_inside);
            for sentence in sentences.into_iter().flatten().filter(|words| words.len() <= 5) {
                assert_eq!(language.contains(&sentence), is_inside, "{mode:?} {sentence:?}");
            }
        }
        language.len() > 2
    });
}

#[test]
fn the_shortest_are_listed_first_and_each_once() {
    property(200, 60, grammars(), |text| {
        let language = language(&grammar(&text), 5);
        let mut lengths: Vec<usize> = language.iter().map(Vec::len).collect();
        lengths.sort_unstable();
        lengths.truncate(12);
        let mut listed = generated(&text, Mode::Shortest, 12, 0).unwrap_or_default();
        listed.retain(|sentence| sentence.len() <= 5);
        assert_eq!(listed.iter().map(Vec::len).collect::<Vec<_>>(), lengths);
        assert!(listed.iter().all(|sentence| language.contains(sentence)));
        assert_eq!(listed.iter().collect::<FxHashSet<_>>().len(), listed.len());
        listed.len() > 2
    });
}

/// Seeds that users have noted down came from `fastrand`'s own choices on 64 bits.
#[test]
#[cfg(target_pointer_width = "64")]
fn the_dice_draw_what_fastrand_draws_on_64_bits() {
    let mut dice = Dice::new(7);
    let mut rng = fastrand::Rng::with_seed(7);
    for high in 3..200 {
        assert_eq!(dice.between(3, high), rng.usize(3..=high));
        assert_eq!(dice.choose(&[1, 2, 3]), rng.choice([1, 2, 3]));
    }
}

#[test]
fn an_identifier_is_never_a_keyword() {
    let sentences =
        generated("%token W /[ab]{1,2}/\nS -> W | 'a' 'b' 'ab' 'ba'", Mode::Random, 200, 1)
            .unwrap();
    let mut words: Vec<String> = sentences.concat();
    words.sort();
    words.dedup();
    assert_eq!(words, ["aa", "bb"]);
}

#[test]
fn neighbours_do_not_fuse_where_no_space_is_skipped() {
    assert_eq!(
        generated("%skip /_/\n%token N /1+/\nS -> N N", Mode::Shortest, 5, 0).unwrap(),
        [["1_1"]]
    );
}

#[test]
fn a_finite_language_runs_out() {
    assert_eq!(
        generated("S -> a | b b b b b b b b b b b b | S", Mode::Shortest, 100, 0).unwrap().len(),
        2
    );
}

#[test]
fn a_language_of_all_texts_has_no_near_miss() {
    assert_eq!(generated("S -> a S | b S | ε", Mode::Invalid, 1, 10), None);
}
