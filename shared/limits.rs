//! The sizes past which an input is refused. `docs/limits.md` states each one for users.

/// A grammar, a table or a file of answers, which is held whole.
pub const TEXT_BYTES: usize = 256 << 20;

/// Terminals in one grammar. Scanner and parser pass them around in 16 bits.
pub const TERMINALS: usize = 60_000;

/// Groups and repetitions inside each other in one regex. It bounds all recursion on a regex.
pub const REGEX_NESTING: usize = 250;

/// The text that `%define`s add to one regex. Each could otherwise double the one before.
pub const DEFINED_BYTES: usize = 1 << 18;

/// Modes in one grammar. Each has its own kinds of lexical error, which must fit in 16 bits too.
pub const MODES: usize = 500;

/// Modes that are pushed, and levels of indentation that are open, at one time.
pub const LEVELS: usize = 10_000;

/// Characters between a pair of quotes. The bound keeps the search for a closing quote linear.
pub const QUOTED_CHARACTERS: usize = 1000;

/// The sum of the counts in an ISO 14977 file, as in `3 * x`. Each is written out.
pub const COUNTED_SYMBOLS: usize = 1_000_000;

/// Rules in the regular grammar of one token, and the size of the regex that carries it in files.
pub const REGULAR_STATES: usize = 1000;
pub const REGULAR_REGEX_BYTES: usize = 1 << 18;

/// Members of all FIRST and FOLLOW sets together, and entries of a table.
pub const SET_MEMBERS: usize = 20_000_000;

/// Rows times columns of a table that is written out. `parse -g` has no such limit.
pub const TABLE_CELLS: usize = 50_000_000;

/// States of the NFA of all token rules together.
pub const NFA_STATES: usize = 1_000_000;

/// States of the DFA, which the scanner keeps in 16 bits, with room for its own.
pub const DFA_STATES: usize = 62_000;

/// Moves followed and table cells filled while making a DFA.
pub const DFA_WORK: usize = 40_000_000;

/// With `%lexer antlr`, the paths that recursive rules may follow at once, beyond one for each state
/// of the NFA. `'/*' (COMMENT | .)*? '*/'` follows about five for each `/*` that is open.
pub const LEXER_PATHS: usize = 200_000;

/// With `%lexer antlr`, the unfinished calls that are remembered. One token may use half of them.
pub const LEXER_CALLS: usize = 2_000_000;

/// With `%lexer antlr`, the steps of the lazy scanner on one input, and those added for each byte.
/// Only recursion that is left open again and again takes more than a few for each byte.
pub const LEXER_WORK: u64 = 30_000_000;
pub const LEXER_WORK_PER_BYTE: u64 = 100;

/// One token, comment or record. Each is held whole; everything else streams.
pub const TOKEN_BYTES: usize = 256 << 20;

/// Tokens in one generated sentence.
pub const SENTENCE_TOKENS: usize = 5_000_000;

/// The parser's steps in a trace, a derivation or a tree. A verdict has no such limit.
pub const SHOWN_STEPS: usize = 50_000_000;

/// The general parser's steps for each token, which is several times what the largest real grammars
/// take, and those that an input may take beyond that: a second or two.
pub const GENERAL_STEPS_PER_TOKEN: usize = 2_000;
pub const GENERAL_SPARE_STEPS: usize = 100_000_000;

/// Links and edges in one chart of the general parser: about 1 GB.
pub const CHART_LINKS: usize = 40_000_000;
