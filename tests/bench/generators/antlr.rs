//! The Java parsers that ANTLR generates from our own grammars. The JVM is not pinned, so its
//! compiler and its collector may use the other cores.

use std::{env, fs};

use super::{LANGUAGES, Language, ROUNDS, Times};
use crate::peers;
use crate::timing::{in_turns, is_installed, output};

/// A JVM that ends within seconds is quickest with the simple compiler and collector.
const FOR_A_QUICK_START: [&str; 2] = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];
/// With this heap, most parses see no collection.
const FOR_A_LONG_RUN: &str = "-XX:+UseParallelGC -Xms3g -Xmn2g";

pub fn measure(notes: &mut Vec<String>) -> [Times; LANGUAGES.len()] {
    let Some(jar) = env::var_os("ANTLR_JAR") else {
        notes.push("ANTLR is passed over: ANTLR_JAR does not name its complete jar.".to_owned());
        return Default::default();
    };
    if !is_installed("javac --version") {
        notes.push("ANTLR is passed over: javac is not installed.".to_owned());
        return Default::default();
    }
    let jar = fs::read(jar).expect("ANTLR_JAR must be the full path of a file");
    fs::write("antlr.jar", jar).unwrap();
    fs::copy(peers::source("AntlrPeer.java"), "AntlrPeer.java").unwrap();
    output("javac -cp antlr.jar -d java AntlrPeer.java");
    let versions = ["java -jar antlr.jar", "java --version"]
        .map(|line| output(line).lines().next().unwrap().to_owned());
    notes.push(format!("{}, on {}.", versions[0], versions[1]));

    LANGUAGES.each_ref().map(|language| {
        let first_verdict = first_verdict(language);
        let [verdict, tree, text] = warm(language, notes);
        [verdict, text, tree, first_verdict].map(Some)
    })
}

/// Generates the parser, compiles it and runs it once.
fn first_verdict(Language { name, grammar, start, .. }: &Language) -> f64 {
    let java = format!("java {}", FOR_A_QUICK_START.join(" "));
    let javac = format!("javac -J{} -proc:none", FOR_A_QUICK_START.join(" -J"));
    let once = format!("{java} -cp antlr.jar:java AntlrPeer once {grammar} {start}");
    let [generate, compile, run, _] = in_turns(
        [
            &format!("{java} -jar antlr.jar -no-listener -o java {grammar}.g4"),
            &format!("{javac} -cp antlr.jar java/{grammar}Lexer.java java/{grammar}Parser.java"),
            &format!("{once} line.{name}"),
            &format!("! {once} faulty.{name}"),
        ],
        false,
        ROUNDS,
    );
    generate + compile + run
}

/// The times for a verdict, a tree in memory and a tree as text.
fn warm(Language { name, grammar, start, .. }: &Language, notes: &mut Vec<String>) -> [f64; 3] {
    let java = format!("java {FOR_A_LONG_RUN} -cp antlr.jar:java");
    let report = output(&format!("{java} AntlrPeer warm {grammar} {start} long.{name}"));
    let [verdict, tree, text, mode] = report.lines().collect::<Vec<_>>().try_into().unwrap();
    notes.push(format!("ANTLR parses by `{grammar}.g4` in {mode} mode."));
    [verdict, tree, text].map(|time| time.parse().unwrap())
}
