//! The words and marks that people write for the empty string.

use crate::grammar::spelling;

/// How surely a word means the empty string, before its place is looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likelihood {
    /// Nothing but its place could speak for it.
    Unknown,
    /// It does for some people, and is a terminal for more: `null`, `!`.
    Possible,
    /// It does unless its place speaks against it: `#`, `e`, `vazio`.
    Likely,
    /// It does unless it stands beside other symbols: `lambda`, `empty`.
    Usual,
    /// It is never a terminal: `ε`.
    Sure,
}

/// Characters that look like `ε`, and what a wrong encoding makes of it.
const LOOK_ALIKES: &str = "ϵ ɛ Ɛ 𝜖 𝜀 𝛆 𝛜 𝜺 𝝐 𝞊 ԑ є Є ℇ Îµ";

/// Its names, in LaTeX, HTML and bison too.
const NAMES: &str = "ε epsilon \\epsilon \\varepsilon &epsilon; %empty";

const MARKS: &str = "# @ & ^ ~ \\L £ € ∈ ∊ Λ ξ";

/// "Empty" and "nothing" in other languages, and other marks that no language has as a token.
const LIKELY: &str = "vazio vazia vacío vacio vacía vacia nada vide rien leer nichts vuoto niente \
    leeg puste pusty пусто пустая prazno prazdny boş vid üres tyhjä tom nothing kong kosong 空 空串 cadena_vacia cadena_vacía cadeia_vazia \
    empty_string \
    \\e \\eps \\lambda /eps/ Ε ℰ ` э § ¬ 𝜆 𝛌 Î»";

const POSSIBLE: &str = "null nil none nul nulo nullo blank ∅ Ø ø φ ϕ Φ $ ! _ ? % <> □";

fn has(list: &str, word: &str) -> bool {
    // The quick search rules out nearly all words.
    list.contains(word) && list.split_whitespace().any(|own| own == word)
}

/// `(empty)`, `[ε]` and `<vazio>` count as what they hold.
pub fn likelihood(word: &str) -> Likelihood {
    /// As long as `\varepsilon` in brackets, with room for wider characters.
    const LONGEST: usize = 16;
    if word.len() > LONGEST {
        return Likelihood::Unknown;
    }
    let inner = word.trim_matches(['(', ')', '<', '>', '*', '_', '$']);
    let is_word = inner.chars().nth(1).is_some() || !inner.is_ascii();
    let word = if is_word { inner } else { word };
    let lower = word.to_lowercase();
    if has(LOOK_ALIKES, word) || has(NAMES, &word.to_ascii_lowercase()) {
        Likelihood::Sure
    } else if spelling::means_empty(word) {
        Likelihood::Usual
    } else if has(MARKS, word)
        || word == "e"
        || has(LIKELY, &lower)
        || has(LIKELY, word)
        || is_misspelt(&lower)
        || lower.ends_with("_epsilon")
        || lower.ends_with("_eps")
    {
        Likelihood::Likely
    } else if has(POSSIBLE, &lower) || has(POSSIBLE, word) || word == "E" {
        Likelihood::Possible
    } else {
        Likelihood::Unknown
    }
}

/// `épsilon`, `epslon`, `lamda`.
fn is_misspelt(word: &str) -> bool {
    /// With more, `lambda` would take in `lamp`.
    const MOST_EDITS: usize = 1;
    let is_near = |own: &str| {
        own.len().abs_diff(word.chars().count()) <= MOST_EDITS
            && strsim::damerau_levenshtein(own, word) <= MOST_EDITS
    };
    word.len() > "eps".len()
        && !word.contains(',')
        && (word.starts_with("eps") || ["epsilon", "lambda"].into_iter().any(is_near))
}

pub fn is_look_alike(word: &str) -> bool {
    has(LOOK_ALIKES, word) && !spelling::means_empty(word)
}

/// Whether `word` spells the empty string where it stands alone and is known to be no symbol.
pub fn may_spell(word: &str) -> bool {
    likelihood(word) >= Likelihood::Likely
}

/// Whether `word` must stay whole, since it may spell the empty string.
pub fn is_word_for_empty(word: &str) -> bool {
    let is_bracketed_letter =
        word.starts_with('(') && !word.contains(|c: char| c.is_ascii_alphabetic());
    word.len() > 1 && !is_bracketed_letter && likelihood(word) != Likelihood::Unknown
}

pub fn holds_epsilon(word: &str) -> bool {
    word.contains(['ε', 'ϵ']) || word.eq_ignore_ascii_case("epsilon")
}
