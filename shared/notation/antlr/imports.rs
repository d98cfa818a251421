//! Makes one list of rules of a grammar and all that it imports.

use rustc_hash::FxHashMap;

use super::tree::{EXTENSION, File, FileKind, Name, Rule};
use crate::diagnostic::Remark;

/// A grammar with all that it imports.
pub struct Merged<'a> {
    /// The grammar itself, and then the imported ones, depth first.
    pub files: Vec<&'a File<'a>>,
    /// In that order. Of the rules of one name, only the first is here.
    pub rules: Vec<&'a Rule<'a>>,
}

pub fn find<'a>(files: &'a [File<'a>], name: Name) -> Result<&'a File<'a>, Remark> {
    files.iter().find(|file| file.name.text == name.text).ok_or_else(|| {
        Remark::error(name.span, format!("the grammar {} is not here", name.text))
            .detail(format!("add the text of {}{EXTENSION} below this grammar", name.text))
    })
}

pub fn merge<'a>(
    files: &'a [File<'a>],
    root: &'a File<'a>,
    remarks: &mut Vec<Remark>,
) -> Result<Merged<'a>, Remark> {
    let files = imported_files(files, root, remarks)?;
    let mut rules = Vec::new();
    let mut owners: FxHashMap<&str, usize> = FxHashMap::default();
    for (number, file) in files.iter().enumerate() {
        for rule in &file.rules {
            let Name { text: name, span } = rule.name;
            match owners.insert(name, number) {
                None => rules.push(rule),
                Some(owner) if owner == number => {
                    return Err(Remark::error(span, format!("the rule {name} is defined twice")));
                }
                Some(_) => {}
            }
        }
    }
    Ok(Merged { files, rules })
}

/// A grammar that imports itself, directly or not, is refused. Imported grammars that use each
/// other's rules may import each other, as ANTLR allows, since each is taken only once.
fn imported_files<'a>(
    files: &'a [File<'a>],
    root: &'a File<'a>,
    remarks: &mut Vec<Remark>,
) -> Result<Vec<&'a File<'a>>, Remark> {
    let mut found = vec![root];
    // The chain of imports from the root, each grammar with the imports that it has left.
    let mut chain = vec![(root, root.imports.iter())];
    while let Some((importer, imports)) = chain.last_mut() {
        let importer = *importer;
        let Some(&name) = imports.next() else {
            chain.pop();
            continue;
        };
        if let Some(first) = chain.iter().position(|(file, _)| file.name.text == name.text) {
            let cycle: Vec<&str> = chain[first..].iter().map(|(file, _)| file.name.text).collect();
            let message = format!(
                "the imports form a cycle: {} imports {}",
                cycle.join(" imports "),
                name.text
            );
            if first == 0 {
                return Err(Remark::error(name.span, message));
            }
            remarks.push(Remark::warning(name.span, message).detail("this import is passed over"));
        }
        let file = find(files, name)?;
        if importer.kind != FileKind::Combined && importer.kind != file.kind {
            let (own, other) = (importer.kind.word(), file.kind.word());
            let message = format!("a {own} grammar cannot import {}, a {other} grammar", name.text);
            return Err(Remark::error(name.span, message));
        }
        if !found.iter().any(|known| known.name.text == name.text) {
            found.push(file);
            chain.push((file, file.imports.iter()));
        }
    }
    Ok(found)
}
