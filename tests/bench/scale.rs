//! How time and memory grow with the input.

use std::fs;
use std::io::Write;

use fastrand::Rng;

use crate::timing::{heading, in_turns, megabytes_in, output, verdict};
use crate::{inputs, pl0};

const ROUNDS: usize = 7;

pub fn run() {
    heading(&["work", "ms", "beside", "ms", "ratio of times", "target"]);
    fs::write("z.grammar", "%token Z \"z\"\n%token LOUD /z+!/\n").unwrap();
    fs::write("many.z", "z".repeat(4_000_000)).unwrap();
    fs::write("few.z", "z".repeat(400_000)).unwrap();
    compare(
        "4,000,000 `z`, tokens `z` and `z+!`",
        "lex --count -g z.grammar many.z",
        "400,000",
        "lex --count -g z.grammar few.z",
        Some(12.0),
    );

    let mut rng = Rng::with_seed(4);
    for (file, label, open, close) in
        [("long.pl0", "comments", "{ ", " } x\n"), ("long.json", "strings", "\"", "\",\n")]
    {
        for (words, size) in [(200, "1 kB"), (20_000, "100 kB")] {
            let one = [open, &inputs::prose(&mut rng, words), close].concat();
            fs::write(file, one.repeat(64_000_000 / one.len())).unwrap();
            let line = format!("lex --count {file}");
            compare(
                &format!("{label} of {size}"),
                &line,
                "the plain scanner",
                &format!("LL1KIT_SCANNER=plain {line}"),
                Some(1.05),
            );
        }
    }

    fs::write("20000.grammar", rules(20_000)).unwrap();
    fs::write("2000.grammar", rules(2_000)).unwrap();
    compare(
        "`firstfollow`, 20,000 rules",
        "firstfollow 20000.grammar",
        "2,000",
        "firstfollow 2000.grammar",
        Some(15.0),
    );

    fs::create_dir_all("small").unwrap();
    let files: Vec<String> = (0..10_000).map(|number| format!("small/{number}.pl0")).collect();
    files
        .iter()
        .zip(0..)
        .for_each(|(file, seed)| fs::write(file, pl0::program(seed, 3000)).unwrap());
    let line = |jobs: usize| format!("parse --source --jobs {jobs} {}", files.join(" "));
    compare("10,000 files of 3 kB, `--jobs 2`", &line(2), "`--jobs 1`", &line(1), None);

    memory();
}

fn compare(work: &str, line: &str, other: &str, other_line: &str, most: Option<f64>) {
    let [time, other_time] = in_turns([line, other_line], false, ROUNDS);
    let ratio = time / other_time;
    let target =
        most.map(|most| verdict(&format!("at most {most}"), ratio <= most)).unwrap_or_default();
    println!("| {work} | {time:.0} | {other} | {other_time:.0} | {ratio:.2} | {target} |");
}

/// FIRST flows up the whole chain and FOLLOW down it, which costs a sweep for each rule if the
/// sets are found by sweeping.
fn rules(count: usize) -> String {
    let rule =
        |at: usize| format!("R{at} -> R{} t{} | u{} R{}\n", at + 1, at % 20, at % 20, at + 1);
    (1..count).map(rule).collect::<String>() + &format!("R{count} -> x | ( R1 )\n")
}

fn memory() {
    let program = pl0::program(1, 64_000_000);
    let (first, main) = (
        program.find("procedure ").unwrap(),
        program.rfind("\nbegin").or(program.rfind("\nBEGIN")).unwrap(),
    );
    let first = program.find("PROCEDURE ").map_or(first, |other| other.min(first));
    let mut file = fs::File::create("huge.pl0").unwrap();
    for part in std::iter::repeat_n(&program[first..main], 10).chain(["\n."]) {
        file.write_all(part.as_bytes()).unwrap();
    }
    fs::write("t.csv", output("ll1table pl0")).unwrap();
    output("time -f %M -o lex.kb lex huge.pl0 | time -f %M -o parse.kb parse --table t.csv");
    let size = file.metadata().unwrap().len() / 1_000_000;
    fs::remove_file("huge.pl0").unwrap();

    heading(&[&format!("{size} MB through `lex \\| parse`"), "peak memory, MB", "target"]);
    for program in ["lex", "parse"] {
        let megabytes = megabytes_in(&format!("{program}.kb"));
        println!("| `{program}` | {megabytes:.1} | {} |", verdict("under 32", megabytes < 32.0));
    }
}
