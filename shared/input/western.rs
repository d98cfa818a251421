//! How much sense a text makes in a Western European language.
//!
//! Read as Windows-1252, the Russian `привет` is `ïðèâåò`. French explains the most of that, `ï`,
//! `è` and `â`, which leaves three oddities. `coração` has none, in Portuguese.

/// The letters beyond ASCII of French, Spanish with Catalan, Portuguese, Italian, German, Dutch,
/// the Scandinavian languages, Finnish with Estonian, and Icelandic with Faroese.
const ALPHABETS: [&str; 9] = [
    "àâæçéèêëîïôœùûüÿ",
    "áàçéèíïñóòúü",
    "áàâãçéêíóôõúü",
    "àéèíìîóòúù",
    "äéöüß",
    "áäéèëíïóöúü",
    "åäæéöøü",
    "åäõöšüž",
    // Without `ý`, which is rare here, but is what the common Turkish `ı` reads as.
    "áæðéíóöøúþ",
];

/// The signs that may stand right before a letter or beside another sign.
const PUNCTUATION: &str = "\u{A0}‘’“”„«»–—…•·´¿¡°ºªµ¬×";

/// So many letters in the order of their codes are no word.
const SHORTEST_ALPHABET: usize = 5;

/// How many characters are out of place, in the language that suits `text` best.
pub fn oddities(text: &str) -> usize {
    let mut letters = Vec::new();
    let mut odd_signs = 0;
    for word in text.split_ascii_whitespace() {
        if only_lists_letters(word) {
            continue;
        }
        let characters: Vec<char> = word.chars().collect();
        for (at, &character) in characters.iter().enumerate() {
            if character.is_ascii() || PUNCTUATION.contains(character) {
                continue;
            }
            if character.is_alphabetic() {
                letters.extend(character.to_lowercase());
            } else if is_odd_sign(character, characters.get(at + 1).copied()) {
                odd_signs += 1;
            }
        }
    }
    let foreign_to = |alphabet: &str| letters.iter().filter(|&&c| !alphabet.contains(c)).count();
    odd_signs + ALPHABETS.map(foreign_to).into_iter().min().unwrap_or(0)
}

/// Grammars list the letters of several languages at once: `[a-zßñ]`, `'ß' | 'ñ'` or `"àáâãäå"`.
fn only_lists_letters(word: &str) -> bool {
    let beyond_ascii: Vec<char> = word.chars().filter(|c| !c.is_ascii()).collect();
    let is_one_letter = word.chars().filter(|c| c.is_alphabetic() || !c.is_ascii()).count() == 1;
    let is_alphabet =
        beyond_ascii.len() >= SHORTEST_ALPHABET && beyond_ascii.is_sorted_by(|a, b| a < b);
    word.contains(']') || is_one_letter || is_alphabet
}

/// `£5`, `x²` and `§§` are ordinary, but not the `³` of `by³o`, which is Polish for `było`.
fn is_odd_sign(sign: char, next: Option<char>) -> bool {
    let is_joined = |next: char| {
        next != sign && !PUNCTUATION.contains(next) && (next.is_alphabetic() || !next.is_ascii())
    };
    sign.is_control() || next.is_some_and(is_joined)
}
