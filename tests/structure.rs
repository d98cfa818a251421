//! The rules of `docs/architecture.md` that the compiler does not check.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use regex_lite::Regex;

/// For each module of the library, such as `parser::ll1::driver`, its code without comments and tests.
type Sources = BTreeMap<String, String>;

fn sources() -> Sources {
    let mut sources = Sources::new();
    add_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("shared"), "", &mut sources);
    assert!(sources.len() > 100);
    sources
}

fn add_folder(folder: &Path, module: &str, sources: &mut Sources) {
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let name = if stem == "mod" { module.to_owned() } else { join(module, stem) };
        if ["lib", "tests", "testing"].contains(&stem) {
            continue;
        } else if path.is_dir() {
            add_folder(&path, &name, sources);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
            sources.insert(name, lines.collect::<Vec<_>>().join("\n"));
        }
    }
}

fn join(module: &str, name: &str) -> String {
    if module.is_empty() { name.to_owned() } else { format!("{module}::{name}") }
}

/// The other modules that the code of `module` names.
fn imports(module: &str, sources: &Sources) -> BTreeSet<String> {
    let path = Regex::new(r"\b(\w+(?:::\w+)*)::(?:\{([^;]*?)\};|(\w+))").unwrap();
    let mut imported = BTreeSet::new();
    for found in path.captures_iter(&sources[module]) {
        let ends = found.get(2).or(found.get(3)).unwrap().as_str();
        for end in ends.split(',') {
            let mut segments: Vec<&str> = module.split("::").collect();
            for segment in found[1].split("::").chain(end.trim().split("::")) {
                match segment {
                    "crate" => segments.clear(),
                    "super" => _ = segments.pop(),
                    _ => segments.push(segment),
                }
            }
            while !segments.is_empty() && !sources.contains_key(&segments.join("::")) {
                segments.pop();
            }
            imported.insert(segments.join("::"));
        }
    }
    imported.retain(|name| !name.is_empty() && name != module);
    imported
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let sources = sources();
    let imports: BTreeMap<&String, BTreeSet<String>> =
        sources.keys().map(|module| (module, imports(module, &sources))).collect();
    assert!(imports[&"parser::entry".to_owned()].contains("tokens"));

    let mut in_circles = Vec::new();
    for &module in imports.keys() {
        let mut reached = BTreeSet::new();
        let mut pending = vec![module];
        while let Some(next) = pending.pop() {
            pending.extend(imports[next].iter().filter(|&other| reached.insert(other)));
        }
        if reached.contains(module) {
            in_circles.push(module);
        }
    }
    assert!(in_circles.is_empty(), "{in_circles:?}");
}

#[test]
fn the_parser_imports_nothing_from_the_scanner_records_or_input() {
    let sources = sources();
    for module in sources.keys().filter(|module| module.starts_with("parser")) {
        for imported in imports(module, &sources) {
            let is_behind_boundary = ["scanner", "lexicon", "tokens::", "input"]
                .iter()
                .any(|part| imported.starts_with(part));
            assert!(!is_behind_boundary, "{module} imports {imported}");
        }
    }
}

#[test]
fn only_the_programs_know_of_files_streams_threads_the_clock_and_flags() {
    let system = Regex::new(
        r"std::(fs|env|thread|time|process)\b|\b(stdin|stdout|stderr)\(|e?println!|crate::cli",
    )
    .unwrap();
    let flag =
        Regex::new(r#"[ "]--(start|notation|arrow|epsilon|encoding|resolve|general|source)\b"#)
            .unwrap();
    let mut breaches = Vec::new();
    for (module, code) in sources().iter().filter(|(module, _)| !module.starts_with("cli")) {
        if let Some(found) = system.find(code).or(flag.find(code)) {
            breaches.push(format!("{module} has {}", found.as_str()));
        }
    }
    assert!(breaches.is_empty(), "{breaches:?}");
}
