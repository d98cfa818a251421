//! Says when an error comes of accents that are saved in another form than a regex has them.
//!
//! `/[a-zé]+/` has the composed `é` (NFC). Saved decomposed (NFD), `café` looks the same, but is the
//! word `cafe` and an accent that no rule takes. To find out, the line is scanned in both forms.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::batch::Batch;
use super::tables::Scanner;
use crate::diagnostic::{Diagnostic, shorten};
use crate::input::{Encoding, Pager};

const COMPOSED: &str = "composed (NFC)";
const DECOMPOSED: &str = "decomposed (NFD)";

/// Adds a detail to `error` if its line would give better tokens in another form. `scanner` is
/// called only for a line that has another form.
pub fn explain<'a>(error: &mut Diagnostic, scanner: impl Fn() -> Option<&'a Scanner>) {
    let Some(line) = line_of(error) else { return };
    let forms: [(String, &str, &str); 2] = [
        (line.nfc().collect(), COMPOSED, DECOMPOSED),
        (line.nfd().collect(), DECOMPOSED, COMPOSED),
    ];
    for (text, name, saved_as) in forms {
        if text != line
            && let Some(scanner) = scanner()
            && scanner.grade(&text).is_better_than(&scanner.grade(&line))
        {
            let mut words = line.split_whitespace().zip(text.split_whitespace());
            let word = words.find(|(saved, other)| saved != other).map_or(&*line, |pair| pair.0);
            error.details.push(format!(
                "'{}' is saved {saved_as}, but the token rules have its letters {name}",
                shorten(word)
            ));
            return;
        }
    }
}

/// The line that `error` shows, unless it is plain ASCII. Where records stand in for the source, a
/// space has come between each two lexemes, so an accent is put back on its letter.
fn line_of(error: &Diagnostic) -> Option<String> {
    let excerpt = error.excerpt.as_ref()?;
    let bytes = [&excerpt.before[..], &excerpt.marked, &excerpt.after].concat();
    if bytes.is_ascii() {
        return None;
    }
    let mut line = String::new();
    for character in String::from_utf8(bytes).ok()?.chars() {
        if is_combining_mark(character) && line.ends_with(' ') {
            line.pop();
        }
        line.push(character);
    }
    Some(line)
}

/// How well a line scans.
struct Grade {
    errors: usize,
    kinds: Vec<u16>,
}

impl Grade {
    fn is_better_than(&self, other: &Self) -> bool {
        if self.errors > 0 || other.errors > 0 {
            return self.errors < other.errors;
        }
        // A word that is cut up gives more tokens.
        if self.kinds.len() != other.kinds.len() {
            return self.kinds.len() < other.kinds.len();
        }
        // A keyword's rule comes before that of the identifiers.
        self.kinds < other.kinds
    }
}

impl Scanner {
    fn grade(&self, line: &str) -> Grade {
        let decoding = self.decoding(Some(Encoding::utf8()));
        let mut scan = self.scan(Pager::over(line.as_bytes(), decoding));
        let mut batch = Batch::default();
        let mut kinds = Vec::new();
        while let Ok(true) = scan.fill(&mut batch) {
            kinds.extend(batch.kinds());
        }
        Grade { errors: kinds.iter().filter(|&&kind| self.is_error(kind)).count(), kinds }
    }
}
