//! Ours beside the generated scanners and parsers.

use std::fs;

use crate::peers::agreed_count;
use crate::timing::{assert_same_bytes, heading, in_turns, output, row};
use crate::{inputs, peers, pl0};

const BYTES: usize = 64_000_000;
const ROUNDS: usize = 9;

pub fn run() {
    peers::build();
    fs::write("big.pl0", pl0::program(1, BYTES)).unwrap();
    fs::write("pretty.json", inputs::json(BYTES, true)).unwrap();
    fs::write("compact.json", inputs::json(BYTES, false)).unwrap();
    fs::write("clike.grammar", inputs::clike_grammar()).unwrap();
    fs::write("big.clike", inputs::clike(BYTES)).unwrap();
    fs::write("t.csv", output("firstfollow pl0 | ll1table")).unwrap();

    let tokens = agreed_count(&[
        "lex --count big.pl0",
        "./re2c-pl0 big.pl0",
        "./re2c-pl0-goto big.pl0",
        "./flex-count big.pl0",
        "./logos-count big.pl0",
    ]);
    assert_same_bytes("lex big.pl0", "./re2c-records big.pl0");
    println!(
        "\nPL/0: {} bytes, {tokens} tokens; all scanners agree on the count, and re2c on the records.",
        fs::metadata("big.pl0").unwrap().len()
    );

    heading(&["work", "ms", "beside", "ms", "times as fast", "target"]);
    let [ours, re2c, goto, logos, flex, avx2, portable, plain] = in_turns(
        [
            "lex --count big.pl0",
            "./re2c-pl0 big.pl0",
            "./re2c-pl0-goto big.pl0",
            "./logos-count big.pl0",
            "./flex-count big.pl0",
            "LL1KIT_SCANNER=avx2 lex --count big.pl0",
            "LL1KIT_SCANNER=portable lex --count big.pl0",
            "LL1KIT_SCANNER=plain lex --count big.pl0",
        ],
        true,
        ROUNDS,
    );
    let re2c = re2c.min(goto);
    row("`lex --count`", ours, "re2c", re2c, Some(2.0));
    row("`lex --count`", ours, "logos", logos, Some(2.0));
    row("`lex --count`", ours, "flex -Cfa", flex, None);
    row("`lex --count`, at most AVX2", avx2, "re2c", re2c, None);
    row("`lex --count`, portable", portable, "re2c", re2c, None);
    row("`lex --count`, plain scanner", plain, "re2c", re2c, None);

    let [ours, positions, re2c, goto] = in_turns(
        ["lex big.pl0", "lex -n big.pl0", "./re2c-records big.pl0", "./re2c-records-goto big.pl0"],
        true,
        ROUNDS,
    );
    row("`lex > /dev/null`", ours, "re2c, the same records", re2c.min(goto), Some(1.5));
    row("`lex -n > /dev/null`", positions, "re2c, no positions", re2c.min(goto), None);

    let [ours, re2c, goto, flex] = in_turns(
        [
            "parse --source big.pl0",
            "./re2c-bison big.pl0",
            "./re2c-bison-goto big.pl0",
            "./flex-bison big.pl0",
        ],
        true,
        ROUNDS,
    );
    row("`parse --source`", ours, "re2c with bison", re2c.min(goto), Some(2.0));
    row("`parse --source`", ours, "flex with bison", flex, None);

    for (label, file, grammar, peer) in [
        ("JSON, indented", "pretty.json", "json", "json"),
        ("JSON, one line", "compact.json", "json", "json"),
        ("C-like", "big.clike", "clike.grammar", "clike"),
    ] {
        let lines = [
            format!("lex --count -g {grammar} {file}"),
            format!("./re2c-{peer} {file}"),
            format!("./re2c-{peer}-goto {file}"),
        ];
        let lines = lines.each_ref().map(String::as_str);
        agreed_count(&lines);
        let [ours, re2c, goto] = in_turns(lines, true, ROUNDS);
        row(&format!("`lex --count`, {label}"), ours, "re2c", re2c.min(goto), Some(1.0));
    }

    let [ours, re2c, goto] = in_turns(
        ["lex big.pl0 | parse --table t.csv", "./re2c-bison big.pl0", "./re2c-bison-goto big.pl0"],
        false,
        ROUNDS,
    );
    row("`lex \\| parse --table`, not pinned", ours, "re2c with bison", re2c.min(goto), Some(1.0));
}
