//! The words that people write in sets and tables for ε, the end of input, an error entry and a
//! heading, in the languages that compilers are most often taught in.
//!
//! A symbol of the grammar always wins over these lists.

use crate::grammar::spelling;

/// What an answer is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SetKind {
    First,
    Follow,
    Nullable,
}

impl SetKind {
    pub fn label(self) -> &'static str {
        match self {
            Self::First => "FIRST",
            Self::Follow => "FOLLOW",
            Self::Nullable => "nullable",
        }
    }
}

/// Whether `word`, in any case, is among the words of `list`, which spaces keep apart.
fn is_among(word: &str, list: &str) -> bool {
    // Most cells are productions, so those are ruled out at once.
    if word.contains(' ') {
        return false;
    }
    let word = word.to_lowercase();
    list.contains(&word) && list.split(' ').any(|listed| listed == word)
}

/// The runs of letters in `text`.
pub fn words_of(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}

/// The kind that one word names, as `FIRST`, `followSets` and `Siguientes` do.
pub fn set_kind(word: &str) -> Option<SetKind> {
    let lower = word.to_lowercase();
    let mut stem = lower.as_str();
    for suffix in ["of", "集合", "集", "menge", "s", "set", "_", "-", " "] {
        stem = stem.strip_suffix(suffix).unwrap_or(stem);
    }
    if is_among(stem, "first primero primeiro premier prim pri prem primi erst перв") {
        Some(SetKind::First)
    } else if is_among(
        stem,
        "follow follower siguiente seguinte seguidore seguidor suivant sig seg suiv seguiti folge след",
    ) {
        Some(SetKind::Follow)
    } else if is_among(stem, "nullable anulable anulável anulávei annulable annullabile") {
        Some(SetKind::Nullable)
    } else {
        None
    }
}

/// The kinds that a heading or a file's name speaks of, each once, in its order.
pub fn set_kinds(text: &str) -> Vec<SetKind> {
    let mut kinds = Vec::new();
    // Chinese has no spaces, so a Latin word ends where another script begins.
    let latin_words = text.split(|c: char| !c.is_ascii_alphabetic());
    for kind in words_of(text).chain(latin_words).filter_map(set_kind) {
        if !kinds.contains(&kind) {
            kinds.push(kind);
        }
    }
    kinds
}

/// The one kind that heads a column, as `First(X)` or `FOLLOW set` does.
pub fn column_kind(heading: &str) -> Option<SetKind> {
    /// `Conjunto FIRST de X` has four words. Anything longer is a sentence.
    const MOST_WORDS: usize = 4;
    if heading.contains(['=', '{']) || words_of(heading).count() > MOST_WORDS {
        return None;
    }
    match set_kinds(heading)[..] {
        [only] => Some(only),
        _ => None,
    }
}

/// Whether `heading` stands over the names of the non-terminals.
pub fn heads_nonterminals(heading: &str) -> bool {
    let letters: String = words_of(heading).collect();
    is_among(&letters, "nonterminal nonterminals noterminal nãoterminal naoterminal")
}

/// Whether `heading` stands over rules or remarks, which are neither sets nor cells.
pub fn heads_remarks(heading: &str) -> bool {
    const HEADINGS: &str = "production productions rule rules grammar note notes comment comments \
        remark remarks reason why explanation description producción producciones produção \
        produções regla regra règle notas justificación justificativa";
    words_of(heading).any(|word| is_among(word, HEADINGS))
}

/// Whether `word` names something that is worked out beside FIRST and FOLLOW, and is neither.
pub fn names_other_work(word: &str) -> bool {
    const NAMES: &str = "pred predict prediction predicción prediccion select sel selection \
        selección director directores directeurs lookahead last parse parsing firstvt lastvt first+";
    is_among(word, NAMES)
}

/// Whether `word` spells ε, and never anything else.
pub fn surely_empty(word: &str) -> bool {
    const SPELLINGS: &str = "ɛ 𝜖 𝜀 є ∈ ∊ épsilon epsilón epsylon epsilone <epsilon> <empty> <eps> \
        <ε> %empty \\l \\e \\epsilon \\varepsilon \\lambda";
    spelling::means_empty(without_token_prefix(word)) || is_among(word, SPELLINGS)
}

/// A program may name ε and the end as it names its tokens: `TK_EPS`, `T_EOF`.
fn without_token_prefix(word: &str) -> &str {
    match word.split_once('_') {
        Some((prefix, rest)) if is_among(prefix, "t tk tok token") => rest,
        _ => word,
    }
}

/// Whether `word` is a mark that most who write it mean for ε.
pub fn usually_empty(word: &str) -> bool {
    ["e", "#", "@", "&", "^", "~", "£", "€", "ξ"].contains(&word)
}

/// Whether `word` says "nothing", which may be the empty string, the empty set or no entry.
pub fn says_nothing(word: &str) -> bool {
    is_among(word, "null nil none nul nulo vazio vacío vacio vide vuoto leer 空 ∅ ø φ ϕ [] {}")
}

/// Whether `word` spells ε for anyone.
pub fn may_be_empty(word: &str) -> bool {
    surely_empty(word) || usually_empty(word) || says_nothing(word) || word == "!"
}

/// Whether `word` may spell the end of input.
pub fn may_be_end(word: &str) -> bool {
    const SPELLINGS: &str = "$ ＄ dollar dolar dólar eof eoi eos end end_of_file end_of_input \
        endoffile endmarker fim fin ende ⊥ ┤ -| @";
    spelling::END_WORDS.contains(&word) || is_among(without_token_prefix(word), SPELLINGS)
}

/// Whether `word` is an error entry that tells a parser how to recover.
pub fn is_recovery(word: &str) -> bool {
    is_among(word, "sync synch sinc scan pop skip")
}

/// Whether `word` is an error entry in a table.
pub fn is_error_entry(word: &str) -> bool {
    const ENTRIES: &str = "error err erro erreur errore fehler ошибка reject <error> n/a nan \
        -1 -1.0 x × ✗ ✘ ❌ ! . · /";
    is_dashes(word) || is_recovery(word) || is_among(word, ENTRIES)
}

pub fn is_dashes(word: &str) -> bool {
    !word.is_empty() && word.chars().all(|c| "-–—−_".contains(c))
}

/// The answer to "is it nullable?".
pub fn yes_or_no(word: &str) -> Option<bool> {
    const YES: &str = "true yes y t 1 x ✓ ✔ ✅ nullable sim sí si sì oui ja да 是 \
        verdadero verdadeiro vrai wahr vero истина";
    const NO: &str = "false no n f 0 - – — ✗ ✘ × ❌ não nao non nein нет 否 falso faux falsch ложь";
    if is_among(word, YES) {
        Some(true)
    } else if is_among(word, NO) {
        Some(false)
    } else {
        None
    }
}

/// Whether `word` joins the members of a list, or changes it, as `and` and `except` do.
pub fn is_conjunction(word: &str) -> bool {
    is_among(word, "and or und et ou union plus minus with without except but not also etc")
}

/// Whether `word` opens a reason.
pub fn opens_reason(word: &str) -> bool {
    is_among(word, "because since as from by via rule see porque pois por car weil")
}

/// Whether `word` is what a parser does with a terminal on top of its stack.
pub fn is_parser_move(word: &str) -> bool {
    is_among(word, "pop match advance accept acc ok success aceita aceptar")
}
