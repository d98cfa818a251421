//! Builds the released programs, from the project's own history.

use std::fs;
use std::path::Path;
use std::process::Command;

pub const COMMIT: &str = "107130b";
const FOLDER: &str = "released";

/// Builds `lex` and `parse` as they were released, or says why that cannot be done.
pub fn build() -> Result<(), String> {
    if !Path::new(FOLDER).join("Cargo.toml").is_file() {
        unpack()?;
    }
    let built = Command::new(env!("CARGO"))
        .args(["build", "--release", "--locked", "--target-dir", "target"])
        .args(["--bin", "lex", "--bin", "parse"])
        .current_dir(FOLDER)
        .status()
        .unwrap();
    if built.success() { Ok(()) } else { Err(format!("cargo cannot build {COMMIT}")) }
}

fn unpack() -> Result<(), String> {
    let archive = Command::new("git")
        .args(["archive", COMMIT])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .map_err(|_| "git is not installed")?;
    if !archive.status.success() {
        return Err(format!("this copy of the project has no commit {COMMIT}"));
    }
    fs::write("released.tar", archive.stdout).unwrap();
    fs::create_dir_all(FOLDER).unwrap();
    crate::timing::output(&format!("tar -x -f released.tar -C {FOLDER}"));
    Ok(())
}

/// `line`, with the released program in place of today's.
pub fn command(line: &str) -> String {
    let released = |word: &str| match word {
        "lex" | "parse" => format!("./{FOLDER}/target/release/{word}"),
        _ => word.to_owned(),
    };
    line.split_whitespace().map(released).collect::<Vec<_>>().join(" ")
}
