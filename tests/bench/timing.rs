//! Runs pipelines, with no shell around them, and times them in turns.

use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::time::Instant;

/// The folder of the release build.
pub fn programs() -> &'static Path {
    Path::new(env!("CARGO_BIN_EXE_lex")).parent().unwrap()
}

/// `line` is words, of which the first may set variables. Our programs win over the PATH, as the
/// first word and after `time`.
fn command(line: &str, pinned: bool) -> Command {
    let (variables, words): (Vec<&str>, Vec<&str>) =
        line.split_whitespace().partition(|word| word.starts_with("LL1KIT_"));
    let mut resolved: Vec<PathBuf> = Vec::new();
    if pinned {
        resolved.extend(["taskset", "-c", "0"].map(PathBuf::from));
    }
    for (at, word) in words.iter().enumerate() {
        let own = programs().join(word);
        let is_ours = (at == 0 || words[0] == "time") && own.is_file();
        resolved.push(if is_ours { own } else { word.into() });
    }
    let mut command = Command::new(&resolved[0]);
    command.args(&resolved[1..]);
    command.envs(variables.iter().filter_map(|variable| variable.split_once('=')));
    // Cargo sets this, and each program would start by searching its folders.
    command.env_remove("LD_LIBRARY_PATH");
    command
}

fn run(pipeline: &str, pinned: bool, output: fn() -> Stdio) -> Output {
    let stages: Vec<&str> = pipeline.split(" | ").collect();
    let mut children: Vec<Child> = Vec::new();
    for (at, stage) in stages.iter().enumerate() {
        let input = children
            .last_mut()
            .and_then(|before| before.stdout.take())
            .map_or(Stdio::null(), Stdio::from);
        let is_last = at + 1 == stages.len();
        let child = command(stage, pinned)
            .stdin(input)
            .stdout(if is_last { output() } else { Stdio::piped() })
            .stderr(output())
            .spawn();
        children.push(child.unwrap_or_else(|error| panic!("cannot run {stage}: {error}")));
    }
    let last = children.pop().unwrap().wait_with_output().unwrap();
    for mut child in children {
        assert!(child.wait().unwrap().success(), "{pipeline} failed");
    }
    last
}

/// The streams of a pipeline, whatever its exit code.
pub fn outcome(pipeline: &str) -> Output {
    run(pipeline, false, Stdio::piped)
}

/// The output of a pipeline that must succeed.
pub fn output(pipeline: &str) -> String {
    let Output { status, stdout, stderr } = outcome(pipeline);
    assert!(status.success(), "{pipeline} failed:\n{}", String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}

pub fn assert_same_bytes(pipeline: &str, other: &str) {
    let [sum, other_sum] = [pipeline, other].map(|line| output(&format!("{line} | cksum")));
    assert!(sum == other_sum, "{pipeline} and {other} write different bytes");
}

/// Whether a peer is there, by a `line` that asks for its version.
pub fn is_installed(line: &str) -> bool {
    command(line, false).output().is_ok_and(|output| output.status.success())
}

/// The peak memory of one command, with its output thrown away.
pub fn peak_megabytes(line: &str) -> f64 {
    let status = run(&format!("time -f %M -o peak.kb {line}"), false, Stdio::null).status;
    assert!(status.success(), "{line} failed");
    megabytes_in("peak.kb")
}

/// Reads what GNU time wrote for `%M`.
pub fn megabytes_in(file: &str) -> f64 {
    std::fs::read_to_string(file).unwrap().trim().parse::<f64>().unwrap() * 1024.0 / 1e6
}

/// The best time of each pipeline, in milliseconds, with its output thrown away. One that starts
/// with `!` must reject its input, and any other must succeed.
pub fn in_turns<const N: usize>(pipelines: [&str; N], pinned: bool, rounds: usize) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for _ in 0..rounds {
        for (best, pipeline) in best.iter_mut().zip(pipelines) {
            let (pipeline, code) =
                pipeline.strip_prefix("! ").map_or((pipeline, 0), |rest| (rest, 1));
            let started = Instant::now();
            let status = run(pipeline, pinned, Stdio::null).status;
            assert!(status.code() == Some(code), "{pipeline} ended with {status}");
            *best = best.min(started.elapsed().as_secs_f64() * 1000.0);
        }
    }
    best
}

pub fn heading(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

/// A row whose target is how many times as fast as the peer we have to be.
pub fn row(work: &str, ours: f64, peer: &str, theirs: f64, target: Option<f64>) {
    let ratio = theirs / ours;
    let target =
        target.map(|target| verdict(&format!("{target}×"), ratio >= target)).unwrap_or_default();
    println!("| {work} | {ours:.0} | {peer} | {theirs:.0} | {ratio:.2}× | {target} |");
}

/// What to print for a target, if there is one.
pub fn verdict(target: &str, is_met: bool) -> String {
    if target.is_empty() || is_met { target.to_owned() } else { format!("{target}: MISSED") }
}
