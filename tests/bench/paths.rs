//! The paths that people use besides a bare count or verdict: errors, positions, tables, trees, two
//! cores and tiny inputs. Some are held to the speed of the released programs.

use std::fs;

use crate::timing::{
    assert_same_bytes, heading, in_turns, is_installed, outcome, output, peak_megabytes, row,
    verdict,
};
use crate::{inputs, peers, pl0, released};

const BYTES: usize = 64_000_000;
/// For the results that are many times as long as their input.
const FEWER_BYTES: usize = 8_000_000;
const ROUNDS: usize = 7;
/// The released programs take seconds on some paths.
const FEWER_ROUNDS: usize = 3;

const TREE: &str = "parse --source --tree --format json";

pub fn run() {
    peers::build();
    let release = released::build();
    let program = pl0::program(1, BYTES);
    fs::write("faulty.pl0", program.replacen(" := ", " = ", 1)).unwrap();
    fs::write("big.pl0", program).unwrap();
    fs::write("medium.pl0", pl0::program(1, FEWER_BYTES)).unwrap();
    fs::write("one.pl0", "var x; begin x := 1; ! x end.\n").unwrap();
    fs::write("t.csv", output("ll1table pl0")).unwrap();

    heading(&["work", "ms", "beside", "ms", "times as fast", "target"]);
    if release.is_ok() {
        beside_the_release();
    }
    beside_re2c();
    two_jobs();
    let has_jq = is_installed("jq --version");
    if has_jq {
        beside_jq();
    }

    heading(&["work", "ms", "beside", "ms", "ratio of times", "target"]);
    one_error();
    let pipes = in_turns(["lex one.pl0 | parse --table t.csv", "cat one.pl0 | cat"], false, 300);
    row_of_times("`lex \\| parse --table` on one line", "`cat \\| cat`", pipes, 2.0);

    memory_of_trees(release.is_ok());

    if let Err(cause) = release {
        println!("\nThe released programs are passed over: {cause}.");
    }
    if !has_jq {
        println!("\njq is passed over: it is not installed.");
    }
}

fn beside_the_release() {
    let release = format!("release {}", released::COMMIT);
    let compare = |work: &str, ours: &str, rounds: usize, target: Option<f64>| {
        let theirs = released::command(ours);
        assert_same_bytes(ours, &theirs);
        let [ours, theirs] = in_turns([ours, &theirs], true, rounds);
        row(work, ours, &release, theirs, target);
    };
    for command in ["lex --count", "parse --source"] {
        let line = format!("{command} --jobs 1 big.pl0");
        compare(&format!("`{command}`"), &line, ROUNDS, Some(1.25));
        let line = format!("LL1KIT_SCANNER=avx2 {line}");
        compare("the same, both with at most AVX2", &line, ROUNDS, None);
    }
    compare("`lex -n`", "lex -n big.pl0", ROUNDS, Some(2.0));
    compare("`lex --symbols`", "lex --symbols big.pl0", FEWER_ROUNDS, Some(5.0));
    compare("`lex --tape`, 8 MB", "lex --tape medium.pl0", FEWER_ROUNDS, Some(6.0));
    compare(&format!("`{TREE}`, 8 MB"), &format!("{TREE} medium.pl0"), FEWER_ROUNDS, Some(6.0));
}

fn beside_re2c() {
    let records = "LL1KIT_SCANNER=avx2 lex big.pl0";
    assert_same_bytes(records, "./re2c-records big.pl0");
    let [ours, re2c, goto] =
        in_turns([records, "./re2c-records big.pl0", "./re2c-records-goto big.pl0"], true, ROUNDS);
    row("`lex`, at most AVX2", ours, "re2c, the same records", re2c.min(goto), Some(2.0));

    let pipe = "lex -n big.pl0 | parse --table t.csv";
    let [ours, re2c, goto] =
        in_turns([pipe, "./re2c-bison big.pl0", "./re2c-bison-goto big.pl0"], false, ROUNDS);
    let work = "`lex -n \\| parse --table`, not pinned";
    row(work, ours, "re2c with bison", re2c.min(goto), Some(1.0));
}

fn two_jobs() {
    for (command, target) in [("lex --count", 1.6), ("parse --source", 1.4)] {
        let [two, one] = [2, 1].map(|jobs| format!("{command} --jobs {jobs} big.pl0"));
        assert_same_bytes(&two, &one);
        let [two, one] = in_turns([&two, &one], false, 2 * ROUNDS);
        row(&format!("`{command} --jobs 2`, not pinned"), two, "`--jobs 1`", one, Some(target));
    }
}

fn beside_jq() {
    for (layout, pretty) in [("indented", true), ("one line", false)] {
        fs::write("medium.json", inputs::json(FEWER_BYTES, pretty)).unwrap();
        let pair = ["parse --source --ast --format json medium.json", "jq -c . medium.json"];
        let [ours, jq] = in_turns(pair, true, FEWER_ROUNDS);
        let work = format!("`--ast --format json`, 8 MB of JSON, {layout}");
        row(&work, ours, "`jq -c .`", jq, Some(1.0));
    }
}

fn one_error() {
    let messages = outcome("parse --source --diagnostics json faulty.pl0").stderr;
    let messages = String::from_utf8(messages).unwrap();
    assert!(messages.lines().count() == 1, "one fault gave these messages:\n{messages}");
    let times = in_turns(["! parse --source faulty.pl0", "parse --source big.pl0"], true, ROUNDS);
    row_of_times("`parse --source`, one error near the start", "the clean file", times, 1.3);
}

fn row_of_times(work: &str, peer: &str, [ours, theirs]: [f64; 2], most: f64) {
    let ratio = ours / theirs;
    let target = verdict(&format!("at most {most}"), ratio <= most);
    println!("| {work} | {ours:.2} | {peer} | {theirs:.2} | {ratio:.2} | {target} |");
}

/// A tree that is streamed takes about the same memory for four times the input.
fn memory_of_trees(has_release: bool) {
    const MOST_GROWTH: f64 = 1.25;
    fs::write("longer.pl0", pl0::program(1, 4 * FEWER_BYTES)).unwrap();
    let medium = format!("{TREE} medium.pl0");
    let peak = peak_megabytes(&medium);
    let later_peak = peak_megabytes(&format!("{TREE} longer.pl0"));

    heading(&[&format!("`{TREE}`"), "peak memory, MB", "ratio to the first", "target"]);
    println!("| 8 MB | {peak:.1} | | |");
    let growth = later_peak / peak;
    let target = verdict(&format!("at most {MOST_GROWTH}"), growth <= MOST_GROWTH);
    println!("| 32 MB | {later_peak:.1} | {growth:.2} | {target} |");
    if has_release {
        let theirs = peak_megabytes(&released::command(&medium));
        println!("| 8 MB, release {} | {theirs:.1} | {:.2} | |", released::COMMIT, theirs / peak);
    }
}
