//! The sizes past which the page shows a first part, and says so. `docs/viewer.md` states them.

/// Decoded source text. The verdict and the errors are still those of the whole input.
pub const SOURCE_BYTES: usize = 50_000;

/// Backing up can make the lexer's steps quadratic in the text.
pub const LEXER_STEPS: usize = 150_000;

/// The parser's steps, and the symbols that they push.
pub const PARSER_STEPS: usize = 50_000;

/// The grammar as it was understood.
pub const GRAMMAR_LINES: usize = 2000;

/// Warnings, conflicts and errors, each.
pub const MESSAGES: usize = 100;

/// Any one name, production or line of a message.
pub const LINE_CHARACTERS: usize = 500;

/// The tokens that get automata, and the states of all those automata together.
pub const TOKENS: usize = 200;
pub const ALL_STATES: usize = 20_000;

/// A larger automaton is listed, but not drawn.
pub const DRAWN_STATES: usize = 100;
pub const DRAWN_EDGES: usize = 160;

/// The lexer's steps light up the DFA's drawing. A larger one is too tangled to follow.
pub const FOLLOWED_STATES: usize = 24;

/// The states of one automaton that are listed, and the moves of one state.
pub const LISTED_STATES: usize = 300;
pub const LISTED_MOVES: usize = 100;

/// Non-terminals and terminals in the sets and the table.
pub const ROWS: usize = 200;
pub const COLUMNS: usize = 150;

/// The productions shown in one cell.
pub const CELL_PRODUCTIONS: usize = 8;

/// The lines of one reason, and the work for all reasons, in symbols of the grammar visited.
pub const REASON_LINES: usize = 40;
pub const REASON_WORK: usize = 30_000_000;

/// The rules that get a railroad diagram, and the symbols in all those diagrams together.
pub const DIAGRAMS: usize = 500;
pub const ALL_STATIONS: usize = 10_000;

/// A group is drawn apart from its rule if the groups inside it have more lengths of track than
/// this. That bounds the work of moving them into place at each level of nesting.
pub const GROUP_TRACKS: usize = 1000;
