//! tree-sitter's parsers: `tree-sitter-peer json|lua verdict|tree FILE`. The exit code is the
//! verdict. tree-sitter builds a tree in any case, and `tree` writes it too.

use std::{env, fs, process};

fn main() {
    let [_, language, work, file] = env::args().collect::<Vec<_>>().try_into().unwrap();
    let language = match language.as_str() {
        "json" => tree_sitter_json::LANGUAGE,
        "lua" => tree_sitter_lua::LANGUAGE,
        _ => panic!("{language} is neither json nor lua"),
    };
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&language.into()).unwrap();
    let tree = parser.parse(fs::read(file).unwrap(), None).unwrap();
    if work == "tree" {
        println!("{}", tree.root_node().to_sexp());
    }
    // Leaving at once spares it the time to free the tree.
    process::exit(tree.root_node().has_error().into());
}
