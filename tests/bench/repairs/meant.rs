//! How often the repair of a seeded slip gives the original's tokens again.
//!
//! `SLIPS_IN` names folders of real files to measure on, parted as in `PATH`. A folder has one
//! language: that of a file named `grammar`, or of one ending in `.g4`, or else the built-in one that
//! its files' extension names. Without it, the texts are generated.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

use fastrand::Rng;
use serde_json::Value;

use super::programs::{self, offset};
use super::slips::{self, SHARES, Slip};
use crate::timing::heading;
use crate::{inputs, pl0};

/// About this many slips are drawn for each language. Those that leave the text valid do not count.
const DRAWS: usize = 3000;

struct Corpus {
    title: String,
    grammar: String,
    texts: Vec<String>,
}

#[derive(Default, Clone, Copy)]
struct Tally {
    slips: usize,
    meant: usize,
    one_message: usize,
}

pub fn run() {
    let corpora = match env::var_os("SLIPS_IN") {
        Some(folders) => env::split_paths(&folders).map(|folder| read(&folder)).collect(),
        None => generate(),
    };
    let kinds = SHARES.map(|(slip, _)| format!("{slip:?}"));
    let mut columns = vec!["texts", "files", "slips", "one message", "as meant"];
    columns.extend(kinds.iter().map(String::as_str));
    heading(&columns);
    for corpus in corpora {
        let tallies = measure(&corpus);
        let sum = |part: fn(&Tally) -> usize| tallies.values().map(part).sum::<usize>();
        let slips = sum(|tally| tally.slips);
        print!("| {} | {} | {slips} ", corpus.title, corpus.texts.len());
        print!("| {} ", percent(sum(|tally| tally.one_message), slips));
        print!("| {} ", percent(sum(|tally| tally.meant), slips));
        for (slip, _) in SHARES {
            let tally = tallies.get(&slip).copied().unwrap_or_default();
            print!("| {} ", percent(tally.meant, tally.slips));
        }
        println!("|");
    }
}

fn percent(part: usize, whole: usize) -> String {
    if whole == 0 { String::new() } else { format!("{:.1}%", 100.0 * part as f64 / whole as f64) }
}

fn generate() -> Vec<Corpus> {
    let corpus = |language: &str, texts| Corpus {
        title: format!("generated {language}"),
        grammar: language.to_owned(),
        texts,
    };
    vec![
        corpus("pl0", (0..100).map(|seed| pl0::program(seed, 3000)).collect()),
        corpus("json", (1..=20).map(|size| inputs::json(size * 500, true)).collect()),
    ]
}

/// The valid files of a folder, which is named from the project's root.
fn read(folder: &Path) -> Corpus {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder));
    let entries = entries.unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let is_grammar = |path: &PathBuf| {
        path.ends_with("grammar") || path.extension().is_some_and(|extension| extension == "g4")
    };
    // Of an ANTLR lexer and parser, the parser sorts last.
    let grammar = match paths.iter().rfind(|path| is_grammar(path)) {
        Some(path) => path.as_os_str(),
        None => paths.iter().find_map(|path| path.extension()).expect("no file has an extension"),
    };
    let grammar = grammar.to_str().unwrap().to_owned();

    paths.retain(|path| !is_grammar(path));
    let texts = paths.iter().filter_map(|path| fs::read_to_string(path).ok());
    let mut texts: Vec<String> =
        texts.map(|text| text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n")).collect();
    let mut errors = programs::errors(&grammar, &texts).into_iter();
    texts.retain(|_| errors.next().unwrap().is_empty());
    assert!(!texts.is_empty(), "{} has no valid file", folder.display());
    Corpus { title: folder.display().to_string(), grammar, texts }
}

fn measure(Corpus { grammar, texts, .. }: &Corpus) -> BTreeMap<Slip, Tally> {
    let mut rng = Rng::with_seed(1);
    let mut tallies: BTreeMap<Slip, Tally> = BTreeMap::new();
    for original in texts {
        let tokens = programs::tokens(grammar, original);
        let (mut kinds, mut spoilt) = (Vec::new(), Vec::new());
        for _ in 0..DRAWS.div_ceil(texts.len()) {
            let slip = slips::draw_kind(&mut rng);
            if let Some(text) = slips::seed(slip, original, &tokens, &mut rng) {
                kinds.push(slip);
                spoilt.push(text);
            }
        }
        if spoilt.is_empty() {
            continue;
        }

        let errors = programs::errors(grammar, &spoilt);
        let mut repaired: Vec<String> =
            spoilt.into_iter().zip(&errors).map(|(text, errors)| repair(text, errors)).collect();
        repaired.push(original.clone());
        let names = programs::names(grammar, &repaired);
        for (case, slip) in kinds.into_iter().enumerate() {
            if !errors[case].is_empty() {
                let tally = tallies.entry(slip).or_default();
                tally.slips += 1;
                tally.meant += usize::from(Some(&names[case]) == names.last());
                tally.one_message += usize::from(errors[case].len() == 1);
            }
        }
    }
    tallies
}

/// `text` with the edits of all its `errors` made, as an editor would make them.
fn repair(mut text: String, errors: &[Value]) -> String {
    let mut edits = Vec::new();
    for edit in errors.iter().flat_map(|error| error["edits"].as_array().unwrap()) {
        let start = offset(&text, &edit["line"], &edit["column"]);
        let end = offset(&text, &edit["end_line"], &edit["end_column"]);
        edits.push((start, end, edit["text"].as_str().unwrap()));
    }
    edits.sort_by_key(|&(start, end, _)| (start, end));
    for (start, end, new) in edits.into_iter().rev() {
        text.replace_range(start..end, new);
    }
    text
}
