//! Runs `lex` and `parse` on many texts at once.

use std::fs;

use serde_json::Value;

use crate::timing::outcome;

pub struct Token {
    pub name: String,
    pub lexeme: String,
    /// Its offset in the text.
    pub start: usize,
}

impl Token {
    pub fn end(&self) -> usize {
        self.start + self.lexeme.len()
    }
}

/// Writes each text to a file named by its number, and returns the names.
fn files(texts: &[String]) -> String {
    // ext4 hurries a file to the disk when it is written over, so these are made anew.
    _ = fs::remove_dir_all("faults");
    fs::create_dir_all("faults").unwrap();
    let mut names = String::new();
    for (number, text) in texts.iter().enumerate() {
        fs::write(format!("faults/{number}"), text).unwrap();
        names += &format!(" faults/{number}");
    }
    names
}

fn number(file: &str) -> Option<usize> {
    file.strip_prefix("faults/")?.parse().ok()
}

/// The offset in `text` of a line and a column.
pub fn offset(text: &str, line: &Value, column: &Value) -> usize {
    let [line, column] = [line, column].map(|number| number.as_u64().unwrap() as usize - 1);
    let line_start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    line_start + text[line_start..].chars().take(column).map(char::len_utf8).sum::<usize>()
}

/// The tokens of a valid text.
pub fn tokens(grammar: &str, text: &str) -> Vec<Token> {
    let file = files(&[text.to_owned()]);
    let tape = outcome(&format!("lex -g {grammar} --tape --format json{file}")).stdout;
    let mut tokens = Vec::new();
    for row in serde_json::from_slice::<Vec<Value>>(&tape).unwrap() {
        let [name, lexeme] = ["name", "lexeme"].map(|key| row[key].as_str().unwrap().to_owned());
        tokens.push(Token { name, lexeme, start: offset(text, &row["line"], &row["column"]) });
    }
    tokens
}

/// For each text, the NAMEs of its tokens, in one string.
pub fn names(grammar: &str, texts: &[String]) -> Vec<String> {
    let records = outcome(&format!("lex -n -g {grammar}{}", files(texts))).stdout;
    let mut names = vec![String::new(); texts.len()];
    for line in String::from_utf8_lossy(&records).lines() {
        let (place, record) = line.split_once('\t').unwrap();
        let own = &mut names[number(place.split(':').next().unwrap()).unwrap()];
        own.extend([record.split(' ').next().unwrap(), " "]);
    }
    names
}

/// For each text, the errors that `parse` reports.
pub fn errors(grammar: &str, texts: &[String]) -> Vec<Vec<Value>> {
    let command = format!("parse --source --diagnostics json -q -g {grammar}{}", files(texts));
    let mut errors = vec![Vec::new(); texts.len()];
    for line in String::from_utf8_lossy(&outcome(&command).stderr).lines() {
        let diagnostic: Value = serde_json::from_str(line).unwrap();
        if diagnostic["severity"] == "error" {
            errors[diagnostic["file"].as_str().and_then(number).expect(line)].push(diagnostic);
        }
    }
    errors
}
