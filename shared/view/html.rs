//! Joins the page's files and its data into one document.

use serde_json::Value;

const SKELETON: &str = include_str!("page/index.html");

const STYLES: [&str; 6] = [
    include_str!("page/frame.css"),
    include_str!("page/grammar.css"),
    include_str!("page/stepping.css"),
    include_str!("page/lexer.css"),
    include_str!("page/parser.css"),
    include_str!("page/pictures.css"),
];

/// They are written as modules, so that linters see what each one uses. On the page they are one
/// module, so no two may have a top-level name in common.
const SCRIPTS: [&str; 17] = [
    include_str!("page/dom.js"),
    include_str!("page/download.js"),
    include_str!("page/rows.js"),
    include_str!("page/player.js"),
    include_str!("page/source.js"),
    include_str!("page/grammar.js"),
    include_str!("page/automata.js"),
    include_str!("page/lexer.js"),
    include_str!("page/sets.js"),
    include_str!("page/table.js"),
    include_str!("page/tree-drawing.js"),
    include_str!("page/tree.js"),
    include_str!("page/parser.js"),
    include_str!("page/conflicts.js"),
    include_str!("page/railroad.js"),
    include_str!("page/stages.js"),
    include_str!("page/main.js"),
];

pub fn page(data: &Value) -> String {
    let script: String = SCRIPTS.into_iter().map(without_imports).collect();
    // With no `<`, nothing in the data can end its element. The data goes in last, so that no
    // placeholder is ever looked for in users' text.
    SKELETON
        .replacen("/* STYLE */", &STYLES.concat(), 1)
        .replacen("/* SCRIPT */", &script, 1)
        .replacen("/* DATA */", &data.to_string().replace('<', "\\u003c"), 1)
}

fn without_imports(script: &str) -> String {
    let mut pieces = script.split("\nimport ");
    let heading = pieces.next();
    let rests = pieces.filter_map(|piece| Some(piece.split_once(';')?.1));
    heading.into_iter().chain(rests).collect()
}
