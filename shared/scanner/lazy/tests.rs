use proptest::prelude::*;

use crate::input::Decoding;
use crate::lexicon::Lexicon;
use crate::scanner::{Batch, Scanner};
use crate::testing::{grammar, property, trickle};

fn scanner(lines: &[&str]) -> Scanner {
    let lexicon = Lexicon::new(&grammar(&format!("%lexer antlr\n{}", lines.join("\n"))));
    Scanner::new(lexicon, true, &mut Vec::new()).unwrap()
}

/// Each token's name and lexeme, when `text` comes in reads of `size` bytes.
fn tokens(scanner: &Scanner, text: &str, size: usize) -> std::io::Result<Vec<(String, Vec<u8>)>> {
    let mut scan = scanner.scan(trickle(text.as_bytes(), size, Decoding::default()));
    let (mut batch, mut tokens) = (Batch::default(), Vec::new());
    while scan.fill(&mut batch)? {
        for index in 0..batch.len {
            tokens.push((scanner.name(batch.kinds[index]).to_owned(), batch.text(index).to_vec()));
        }
    }
    Ok(tokens)
}

#[test]
fn it_finds_the_tokens_that_a_whole_dfa_does() {
    let lines = [
        r"%token OPEN /\(/ -> push(In)",
        "%token SHORT /<.*?>/",
        "%token LONG /é[aé]*!/",
        "%token X /./",
        "%mode In",
        r"%token CLOSE /\)/ -> pop",
        "%skip /a+/",
        "%token Y /./",
    ];
    let eager = scanner(&lines);
    let lazy = scanner(&[&lines[..], &[r"%token NEVER /~\z/"]].concat());
    assert!(eager.lazy.is_none() && lazy.lazy.is_some());
    let pieces = prop::collection::vec("[()<>!]|[aé]{1,30}", 1..12);
    property(200, 100, (pieces, 1..9_usize), |(pieces, size)| {
        let text = pieces.concat();
        let expected = tokens(&eager, &text, text.len()).unwrap();
        assert_eq!(tokens(&lazy, &text, size).unwrap(), expected);
        expected.len() > 16
    });
}

#[test]
fn no_token_depends_on_how_the_input_is_cut() {
    let scanner = scanner(&[
        r"%define B /\(({B}|[^()])*\)/",
        "%token B /{B}/",
        "%token OPEN /</ -> more, push(In)",
        r"%token END /!a*\z/",
        "%token A /[aé]/",
        "%mode In",
        "%token TAG />/ -> pop",
        "%token TEXT /[aé]/ -> more",
        "%token OUT /()/ -> pop",
    ]);
    property(300, 120, ("[()<>!aé]{1,30}", 1..5_usize), |(text, size)| {
        let whole = tokens(&scanner, &text, text.len()).unwrap();
        assert_eq!(tokens(&scanner, &text, size).unwrap(), whole);
        let lexemes: Vec<u8> = whole.iter().flat_map(|(_, lexeme)| lexeme.clone()).collect();
        assert!(text.as_bytes().starts_with(&lexemes));
        whole.iter().any(|(name, _)| name == "B" || name == "TAG")
    });
}

#[test]
fn backing_up_takes_linear_time() {
    // Each token would read to the end, which is past the limit on work, were it not for the memo.
    let text = "é".repeat(30_000);
    let found =
        tokens(&scanner(&["%token Z /é/", r"%token LONG /é+!\z/"]), &text, text.len()).unwrap();
    assert_eq!(found.len(), 30_000);
}

#[test]
fn recursion_in_ever_more_ways_is_refused() {
    let scanner = scanner(&["%define T /a({T}x|{T}y)|b/", "%token T /{T}/"]);
    assert!(tokens(&scanner, "aabxy", 100).is_ok());
    let error = tokens(&scanner, &"a".repeat(100), 100).unwrap_err();
    assert!(error.to_string().contains("recursive"), "{error}");
}
