// The shape of the data that the Rust files beside this folder write. Only type checkers read this.
// Places in the source count characters. A `text` that is a number is an index into `texts`.

/**
 * @typedef {object} Page
 * @property {string} verdict
 * @property {boolean} isGood
 * @property {Grammar} grammar
 * @property {Railroad | null} railroad
 * @property {Automata} automata
 * @property {Source | null} source
 * @property {Lexer | null} lexer
 * @property {Theory | null} theory
 * @property {Conflict[] | null} conflicts
 * @property {Parser | null} parser
 */

/**
 * @typedef {object} Note
 * @property {"error" | "warning" | "note"} severity
 * @property {string | null} place
 * @property {string} message
 * @property {[before: string, marked: string, after: string] | null} excerpt
 * @property {string[]} details
 */

/**
 * Each part's `cuts` say where it shows less than there is.
 * @typedef {{name: string, lines: string[], counts: string[], notes: Note[], cuts: string[]}} Grammar
 * @typedef {{name: string, text: string, notes: Note[], cuts: string[]}} Source
 */

/**
 * @typedef {{diagrams: Diagram[], stationHeight: number, cuts: string[]}} Railroad
 * @typedef {{name: string, size: Point, path: string, stations: Station[]}} Diagram
 * @typedef {[x: number, y: number, width: number, label: string, isTerminal: boolean]} Station
 */

/**
 * @typedef {{note: Note, ambiguity: Ambiguity | null, curableCell: [string, string] | null}} Conflict
 * @typedef {{sentence: string, trees: TreeNode[][]}} Ambiguity
 */

/**
 * @typedef {{tokens: Family[], modes: ModeAutomata[], cuts: string[]}} Automata
 * @typedef {{name: string, together: Family | null}} ModeAutomata
 * @typedef {{name: string, patterns: string[], stages: Automaton[]}} Family NFA, DFA, minimal DFA.
 * @typedef {{size: number, states: State[], drawing: Drawing | null, cuts: string[]}} Automaton
 * @typedef {[label: string, target: number]} Move
 * @typedef {{accepts: string | null, moves: Move[], unlisted: number, standsFor?: string}} State
 * @typedef {[x: number, y: number]} Point
 * @typedef {{from: number, to: number, label: string, at: Point, curve: number[]}} Arrow
 * @typedef {{at: Point, caption: string, captionAt: Point}} Circle
 * @typedef {{size: Point, radius: number, circles: Circle[], arrows: Arrow[]}} Drawing
 */

/**
 * @typedef {object} Lexer
 * @property {LexerStep[]} steps
 * @property {Lexeme[]} lexemes
 * @property {LexerMode[]} modes
 * @property {[lexeme: string, name: string, place: string][]} symbols
 * @property {string[]} cuts
 */

/**
 * A mode lists only the states that are visited.
 * @typedef {{name: string, states: Record<number, State>, drawing: Drawing | null}} LexerMode
 * @typedef {"start" | "read" | "stop" | "back" | "search" | "emit"} LexerAction
 * @typedef {[kind: LexerAction, lexeme: number, next: number, state: number]} LexerStep
 * @typedef {"token" | "layout" | "comment" | "error" | "skip"} Role
 * @typedef {{role: Role, start: number, end: number, mode: number, record: TokenRecord | null}} Lexeme
 */

/**
 * @typedef {object} TokenRecord
 * @property {string} name
 * @property {string} text
 * @property {string} place
 * @property {number | null} symbol
 * @property {string | null} complaint
 */

/**
 * @typedef {object} Theory
 * @property {Row[]} rows
 * @property {string[]} columns
 * @property {string[]} texts
 * @property {boolean} hasConflicts
 * @property {boolean} isGeneral A cell may then hold several productions, which is no conflict.
 * @property {Note | null} endless Why no parser can use the table.
 * @property {string[]} cuts
 */

/**
 * A row that the start symbol cannot reach has no `cells`.
 * @typedef {{name: string, isNullable: boolean, first: Members, follow: Members, cells: Cell[] | null}} Row
 * @typedef {[production: number, reason: number][]} Chain
 * @typedef {{members: [text: number, reason: Chain | null][], unlisted: number}} Members
 * @typedef {{column: number, entries: Choice[], unlisted: number, conflict: number | null}} Cell
 * @typedef {{summary: string, lines: Chain}} Reason
 * @typedef {{number: number, body: number, reason: Reason | null, isChosen: boolean, isPreferred: boolean}} Choice
 */

/**
 * @typedef {object} Parser
 * @property {ParserStep[]} steps
 * @property {Entry[]} stack Each entry links to the one under it.
 * @property {Entry[]} nodes Each node links to the one before it in preorder.
 * @property {Item[]} items The source's tokens, and the terminals that repairs insert.
 * @property {string[]} texts
 * @property {{note: Note, step: number | null, span: Span | null}[]} errors
 * @property {string[]} cuts
 */

/**
 * @typedef {number | null} Link
 * @typedef {[start: number, end: number]} Span
 * @typedef {[row: number, column: number]} Place
 * @typedef {"expand" | "match" | "accept" | "reject" | "repair" | "cut"} ParserAction
 * @typedef {[kind: ParserAction, text: number, top: Link, lastNode: Link, item: number, repairs: number, cell: Place | null]} ParserStep
 * @typedef {[link: Link, kind: "rule" | "leaf" | "empty", text: number, depth: number, item: Link]} Entry
 * @typedef {[name: number, lexeme: Link, start: number, end: number, isInserted: boolean, repair: Link]} Item
 */

/**
 * What the script makes of the data.
 * @typedef {{element: HTMLElement, onKey?: (event: KeyboardEvent) => boolean, onLeave?: () => void}} View
 * @typedef {{start: number, end: number, kind: string, text?: string}} Mark With `text`, an insertion.
 * @typedef {{symbol: string, lexeme: string, depth: number, kind: string, item: Link}} TreeNode
 */

/**
 * @typedef {object} Stage
 * @property {string} name
 * @property {(keyof Page)[]} parts All that `make` reads of the page.
 * @property {(page: Page, extras: Extras) => View} make
 */

/**
 * Controls that only the playground has, since they need the library at hand.
 * @typedef {object} Extras
 * @property {(conflict: Conflict) => HTMLElement | false} [forConflict]
 * @property {() => HTMLElement | false} [forConflicts]
 * @property {(sheet: string, owner?: {token?: string, mode?: number}) => HTMLElement} [forSheet]
 */

export {};
