//! Tells a description, as in `letter ::= any lowercase character`, from a row of symbols.

/// Words that descriptions of tokens have, in several languages, and that few grammars have as
/// terminals.
const TELLTALES: &str = "any anything except excluding characters digits letters operators \
    printable cualquier excepto caracteres secuencia qualquer exceto caractere sequência \
    quelconque sauf caractères beliebige beliebiges außer любой любая любые последовательность";

/// In lower case, or with a capital. `ANY` is a token's name.
pub fn is_telltale(word: &str) -> bool {
    is_plain_word(word) && {
        let lower = word.to_lowercase();
        TELLTALES.split_whitespace().any(|telltale| telltale == lower)
    }
}

/// Letters only, and no capitals but the first.
pub fn is_plain_word(word: &str) -> bool {
    word.chars().all(char::is_alphabetic) && word.chars().skip(1).all(char::is_lowercase)
}

/// Whether `text` starts with a plain word, is mostly such words, and has a telltale one.
pub fn is_description(text: &str, is_name: impl Fn(&str) -> bool) -> bool {
    let words: Vec<&str> =
        text.split_whitespace().map(|word| word.trim_end_matches([',', '.'])).collect();
    let is_plain = |word: &&str| is_plain_word(word) && !is_name(word);
    let plain: Vec<&str> = words.iter().copied().filter(is_plain).collect();
    words.len() > 1
        && is_plain(&words[0])
        && 2 * plain.len() > words.len()
        && !words.contains(&"|")
        && plain.iter().any(|word| is_telltale(word))
}
