//! Names the machine that the figures are from.

use std::{fs, thread};

/// Each kind of vector instructions that the programs use, the widest first, with the flag by which
/// Linux shows it.
const WIDTHS: [(&str, &str); 3] =
    [("avx512_vbmi2", "AVX-512"), ("avx2", "AVX2"), ("asimd", "NEON")];

pub fn describe() -> String {
    let information = fs::read_to_string("/proc/cpuinfo").unwrap();
    let field = |wanted: &str| {
        let mut fields = information.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(name, _)| name.trim() == wanted).map_or("unknown", |(_, value)| value.trim())
    };
    let has = |flag: &str| information.split_whitespace().any(|word| word == flag);
    let width = WIDTHS.iter().find(|(flag, _)| has(flag)).map_or("none", |(_, name)| name);
    let (name, family, model) = (field("model name"), field("cpu family"), field("model"));
    let cores = thread::available_parallelism().unwrap();
    format!("{name} (family {family}, model {model}), {cores} cores. Widest vectors: {width}.")
}
