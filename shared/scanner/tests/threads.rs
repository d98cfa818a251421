//! Parts and parcels give what one scan gives. Neither needs a thread to show that.

use std::io;

use proptest::prelude::*;
use proptest::sample::select;

use super::fast::{rule_sets, texts};
use super::{plain_tokens, scanner, tokens_of};
use crate::input::{Decoding, Pager};
use crate::scanner::part::Part;
use crate::scanner::relay::{Packer, Parcel, Post, Unpacker};
use crate::scanner::tally::Tally;
use crate::scanner::{Batch, Scanner};
use crate::testing::{property, trickle};

/// One parcel, which is packed whenever it is asked for.
struct AtOnce<'a>(Packer<'a>, Parcel);

impl Post for AtOnce<'_> {
    fn next_parcel(&mut self) -> io::Result<&mut Parcel> {
        self.0.pack(&mut self.1);
        Ok(&mut self.1)
    }
}

#[test]
fn parcels_hold_the_tokens_of_their_scan() {
    let modes = select(vec!["", "\n%token IN \"!\" -> push(main)"]);
    let cases = (rule_sets(), modes, texts(600), select(vec![7, 300, usize::MAX]));
    property(80, 40, cases, |(rules, modes, text, read_size)| {
        let Some(scanner) = scanner(&(rules + modes), true) else { return false };
        let decoding = scanner.decoding("utf-8".parse().ok());
        let packer = Packer::new(scanner.scan(trickle(&text, read_size, decoding)));
        let relayed = tokens_of(&scanner, &mut Unpacker::new(AtOnce(packer, Parcel::default())));
        assert_eq!(relayed, plain_tokens(&scanner, &text));
        !relayed.is_empty()
    });
}

/// The tally of two parts. The second's share starts at `cut`, and its scan at `origin`.
fn in_two_parts(scanner: &Scanner, text: &[u8], origin: usize, cut: u64) -> Option<Tally> {
    let scan = |from: usize| scanner.scan(trickle(&text[from..], 300, Decoding::default()));
    let first = Part::count(scan(0), 0, 0..cut, || true)?;
    let second = Part::count(scan(origin), origin as u64, cut..u64::MAX, || true)?;
    Part::join(vec![first, second])
}

#[test]
fn parts_that_join_count_what_the_whole_has() {
    let rules = "%token W /[aé]+/\n%token L /a+!+b/\n%token S /\"[^\"]*\"/\n%token B /[!b\"]/\n\
                 %comment \"{\" \"}\"";
    let scanner = scanner(rules, false).unwrap();
    let text = r#"([ab! \n]{0,9}é?|"[a {]{0,9}"|\{[a "]{0,9}\}){5,30}(\r\n|@)?[a ]{0,20}"#;
    let cases = (text, any::<prop::sample::Index>(), 0..30_usize);
    property(600, 200, cases, |(text, cut, run_up)| {
        let cut = cut.index(text.len() + 1);
        let joined =
            in_two_parts(&scanner, text.as_bytes(), cut.saturating_sub(run_up), cut as u64);
        let Some(joined) = joined else { return false };

        let mut whole = Tally::new(&scanner);
        let mut scan = scanner.scan(Pager::over(text.as_bytes(), Decoding::default()));
        let mut batch = Batch::default();
        while scan.fill(&mut batch).unwrap() {
            assert!(!batch.has_errors);
            whole.add(batch.kinds());
        }
        let by_name = |tally| Tally::by_name([(tally, &scanner)].into_iter());
        assert_eq!(by_name(joined), by_name(whole));
        true
    });
}

#[test]
fn a_part_that_starts_inside_a_string_may_not_join() {
    let scanner =
        scanner("%token W /[a-z]+/\n%token S /\"[^\"]*\"/\n%token Q /\"/", false).unwrap();
    let text = br#""a b c" d "e""#;
    assert!(in_two_parts(&scanner, text, 2, 5).is_none());
    assert!(in_two_parts(&scanner, text, 0, 5).is_some());
}

#[test]
fn modes_and_indentation_are_a_memory() {
    let is_memoryless = |rules: &str| scanner(rules, false).unwrap().is_memoryless();
    assert!(is_memoryless("%token W /a+(?=b)/\n%comment \"(\" \")\" nested"));
    assert!(!is_memoryless("%token W /a+/ -> push(main)"));
    assert!(!is_memoryless("%token W /a+/\n%indent NEWLINE INDENT DEDENT"));
}
