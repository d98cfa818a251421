//! The benchmark: `make bench`, or `make bench ARGS=speed` for one part. Times are shown as ratios
//! beside a peer that ran in turns with ours. `docs/performance.md` gives the method.

mod antlr;
mod general;
mod generators;
mod inputs;
mod languages;
mod lua;
mod machine;
mod paths;
mod peers;
mod pl0;
mod released;
mod repairs;
mod scale;
mod speed;
mod timing;

use std::path::Path;
use std::time::Instant;

fn main() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench");
    std::fs::create_dir_all(&folder).unwrap();
    std::env::set_current_dir(&folder).unwrap();
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let parts: [(&str, fn()); 8] = [
        ("speed", speed::run),
        ("paths", paths::run),
        ("languages", languages::run),
        ("general", general::run),
        ("antlr", antlr::run),
        ("generators", generators::run),
        ("scale", scale::run),
        ("repairs", repairs::run),
    ];
    let names = parts.map(|(name, _)| name);
    assert!(
        wanted.iter().all(|word| names.contains(&word.as_str())),
        "the parts are {}",
        names.join(", ")
    );
    println!("{}", machine::describe());
    for (name, run) in parts {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("\n## {name}");
            let started = Instant::now();
            run();
            println!("\nThe part `{name}` took {} s.", started.elapsed().as_secs());
        }
    }
}
