//! Scanning with `%indent` and with modes, beside re2c; and near misses, which must stay linear.

use std::fs;
use std::path::Path;

use fastrand::Rng;

use crate::inputs::{name, prose};
use crate::peers;
use crate::timing::{heading, in_turns, outcome, output};

const BYTES: usize = 64_000_000;
const ROUNDS: usize = 9;

pub fn run() {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR"));
    fs::copy(checkout.join("tests/python/python.grammar"), "python.grammar").unwrap();
    fs::copy(peers::source("template.grammar"), "template.grammar").unwrap();
    fs::write("big.python", python(BYTES)).unwrap();
    fs::write("big.template", template(BYTES)).unwrap();

    heading(&["work", "ms", "beside", "ms", "times as fast"]);
    for (label, language) in
        [("Python, with `%indent`", "python"), ("a template, with modes", "template")]
    {
        peers::build_re2c(language);
        let ours = format!("lex --count -g {language}.grammar big.{language}");
        let lines = [
            format!("LL1KIT_SCANNER=avx2 {ours}"),
            ours,
            format!("./re2c-{language} big.{language}"),
            format!("./re2c-{language}-goto big.{language}"),
        ];
        let lines = lines.each_ref().map(String::as_str);
        peers::agreed_count(&lines);
        let [avx2, ours, re2c, goto] = in_turns(lines, true, ROUNDS);
        let re2c = re2c.min(goto);
        for (work, time) in [(label, ours), ("the same, at most AVX2", avx2)] {
            println!("| {work} | {time:.0} | re2c | {re2c:.0} | {:.2}× |", re2c / time);
        }
    }
    near_misses();
}

/// The modules at the top of Python's standard library, again and again.
fn python(bytes: usize) -> Vec<u8> {
    let folder = output("python3 -c print(__import__('sysconfig').get_path('stdlib'))");
    let mut paths: Vec<_> =
        fs::read_dir(folder.trim()).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let mut library = Vec::new();
    for path in paths.iter().filter(|path| path.extension().is_some_and(|own| own == "py")) {
        // A later Python may use what the grammar lacks.
        if outcome(&format!("lex --count -g python.grammar {}", path.display())).status.success() {
            library.extend(fs::read(path).unwrap());
            library.push(b'\n');
        }
    }
    library.repeat(bytes.div_ceil(library.len()))
}

/// HTML with a tag or two in most lines.
fn template(bytes: usize) -> String {
    let mut rng = Rng::with_seed(5);
    let mut text = String::new();
    while text.len() < bytes {
        text += &"  ".repeat(rng.usize(..5));
        let words = rng.usize(1..10);
        let (words, class) = (prose(&mut rng, words), name(&mut rng));
        let value = expression(&mut rng, true);
        text += &match rng.u8(..16) {
            0..=5 => format!("<td class=\"{class}\">{words} {{{{ {value} }}}}</td>\n"),
            6 => format!("<a href=\"/{{{{ {class} }}}}\">{{{{ {value} }}}}</a>\n"),
            7..=9 => format!("<p>{words}</p>\n"),
            10 => format!("{{% for {class} in {value} %}}\n"),
            11 => format!("{{% if {value} %}}\n"),
            12 | 13 => format!("{{% {} %}}\n", rng.choice(["else", "endif", "endfor"]).unwrap()),
            14 => format!("{{# {words} #}}\n"),
            _ => format!("<style>.{class} {{ margin: 0 }}</style>\n"),
        };
    }
    text
}

fn expression(rng: &mut Rng, may_hold_string: bool) -> String {
    let (first, second) = (name(rng), name(rng));
    match rng.u8(..if may_hold_string { 10 } else { 8 }) {
        0..=2 => first,
        3..=5 => format!("{first}.{second}"),
        6 => format!("{first}[{}] | {second}", rng.u8(..)),
        7 => format!("{first} >= {}", rng.u16(..1000)),
        8 => format!("{first} | {second}(\"{}\")", prose(rng, 2)),
        _ => format!("\"{} ${{{}}}\"", prose(rng, 2), expression(rng, false)),
    }
}

/// In a run of `z`, each of these rules nearly matches at every place.
fn near_misses() {
    heading(&["near misses", "ms for 4 MB", "ms for 400 kB", "ratio of times"]);
    for (size, length) in [("many", 4_000_000), ("few", 400_000)] {
        fs::write(format!("{size}.near"), "z".repeat(length) + "!").unwrap();
        let run = "z".repeat(length / 3);
        fs::write(format!("{size}.until"), format!("{run}={}!{run}!", &run[1..])).unwrap();
    }
    for (rule, extension) in [
        ("/zz(?=z*y)/", "near"),
        ("/zz(?=z*!)/", "near"),
        ("/zz*?y/", "near"),
        ("/z+?(?=z*y)/", "near"),
        ("/(z+)=/ -> until(\"$1!\")", "until"),
    ] {
        fs::write("near.grammar", format!("%token T {rule}\n%token ANY /./\n")).unwrap();
        let [many, few] =
            ["many", "few"].map(|size| format!("lex --count -g near.grammar {size}.{extension}"));
        let [many, few] = in_turns([&many, &few], true, 3);
        println!("| `{rule}` | {many:.0} | {few:.0} | {:.1} |", many / few);
    }
}
