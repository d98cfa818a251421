//! Builds the peers, from Debian's re2c, flex and bison.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Once;

use crate::inputs;
use crate::timing::output;

const CC: &str = "cc -O3 -march=native -flto";

/// re2c's code is faster with computed gotos on some inputs and without on others, so each of its
/// scanners is built both ways, and the better one counts.
pub const RE2C_WAYS: [(&str, &str); 2] = [("", "--bit-vectors"), ("-goto", "--computed-gotos")];

/// Several parts need these peers, and the first builds them.
pub fn build() {
    static BUILT: Once = Once::new();
    BUILT.call_once(build_all);
}

fn build_all() {
    for name in ["common.h", "pl0.y", "pl0.re", "pl0.l", "json.re"] {
        std::fs::copy(source(name), name).unwrap();
    }
    let rules: String = inputs::clike_literals()
        .iter()
        .zip(10..)
        .map(|(text, kind)| format!("\"{text}\" {{ counts[{kind}]++; continue; }}\n"))
        .collect();
    std::fs::write(
        "clike.re",
        std::fs::read_to_string(source("clike.re")).unwrap().replace("@LITERALS@", &rules),
    )
    .unwrap();

    let mut steps = vec![
        "bison -d pl0.y".to_owned(),
        "flex -Cfa -o flex.c pl0.l".to_owned(),
        format!("{CC} -o flex-count flex.c"),
        format!("{CC} -DPARSER -o flex-bison flex.c pl0.tab.c"),
    ];
    for (way, flag) in RE2C_WAYS {
        steps.extend(["pl0", "json", "clike"].map(|language| re2c_step(language, way, flag)));
        steps.push(format!("{CC} -DRECORDS -o re2c-records{way} pl0.c"));
        steps.push(format!("{CC} -DPARSER -o re2c-bison{way} pl0.c pl0.tab.c"));
    }
    for step in steps {
        run(&step);
    }
    let logos = crate::timing::programs().join("examples/logos-peer");
    std::fs::copy(logos, "logos-count").expect("make bench builds the logos peer first");
}

/// Builds re2c's scanners for one more language.
pub fn build_re2c(language: &str) {
    for name in ["common.h", &format!("{language}.re")] {
        std::fs::copy(source(name), name).unwrap();
    }
    for (way, flag) in RE2C_WAYS {
        run(&re2c_step(language, way, flag));
    }
}

pub fn source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/bench/peers").join(name)
}

fn re2c_step(language: &str, way: &str, flag: &str) -> String {
    format!(
        "re2c {flag} -o {language}.c {language}.re && {CC} -o re2c-{language}{way} {language}.c"
    )
}

fn run(step: &str) {
    let status = Command::new("sh").args(["-c", step]).status().unwrap();
    assert!(status.success(), "{step} failed; the peers need re2c, flex, bison and a C compiler");
}

/// The total that all of `counters` print.
pub fn agreed_count(counters: &[&str]) -> u64 {
    let total = |counter: &&str| {
        output(counter)
            .lines()
            .skip(1)
            .map(|line| line.rsplit(',').next().unwrap().parse::<u64>().unwrap())
            .sum()
    };
    let totals: Vec<u64> = counters.iter().map(total).collect();
    assert!(totals.iter().all(|&total| total == totals[0]), "{counters:?} count {totals:?}");
    totals[0]
}
