//! The benchmark: `make bench`, or `make bench ARGS=speed` for one part. Times are shown as ratios
//! beside a peer that ran in turns with ours. `docs/performance.md` gives the method.

mod antlr;
mod general;
mod inputs;
mod languages;
mod lua;
mod peers;
mod pl0;
mod repairs;
mod scale;
mod speed;
mod timing;

use std::path::Path;

fn main() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench");
    std::fs::create_dir_all(&folder).unwrap();
    std::env::set_current_dir(&folder).unwrap();
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let parts: [(&str, fn()); 6] = [
        ("speed", speed::run),
        ("languages", languages::run),
        ("general", general::run),
        ("antlr", antlr::run),
        ("scale", scale::run),
        ("repairs", repairs::run),
    ];
    assert!(
        wanted.iter().all(|word| parts.iter().any(|(name, _)| name == word)),
        "the parts are speed, languages, general, antlr, scale and repairs"
    );
    for (name, run) in parts {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            run();
        }
    }
}
