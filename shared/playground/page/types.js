// The shapes of the playground's data. Only type checkers read this.

/** @import { Note, Page } from "../../view/page/types.js" */

/**
 * All that a link holds.
 * @typedef {object} Work
 * @property {string} grammar
 * @property {string} input
 * @property {Record<string, string | boolean>} settings
 * @property {string} stage The name of a tab.
 * @property {number | null} step Of the lexer or the parser. Null is the last one.
 * @property {"" | "sets" | "table" | "rewrite"} exercise
 * @property {Record<string, string>} answers By the names of their fields.
 */

/**
 * @typedef {{name: string, grammar: string, input: string, stage?: string}} Example
 * @typedef {{wasm: string, worker: string, languages: Example[], licences: string}} Embedded
 */

/**
 * Lines and columns count from 1, and columns count characters.
 * @typedef {[line: number, column: number]} Position
 * @typedef {[start: Position, end: Position]} Range
 * @typedef {{range: Range, text: string}} Edit
 * @typedef {{setting: string, value: string | null, effect: string}} Hint
 * @typedef {Note & {range: Range | null, edits: Edit[], hints: Hint[], field?: string | null}} Problem
 */

/**
 * The reply to each job. A request has `job`, the members of `Work`, and those named here.
 * @typedef {object} Replies
 * @property {Shown} show For `parts`.
 * @property {{grammar: string | null}} cure For `row` and `column`.
 * @property {{grammar: string | null, steps: string}} rewrite
 * @property {{input: string | null}} sentence For `seed`.
 * @property {Form} form
 * @property {Marks} mark
 * @property {{text: string}} sheet For `sheet` and `format`; an automaton needs `token` or `mode`.
 */

/**
 * @typedef {object} Shown
 * @property {string} verdict
 * @property {boolean} isGood
 * @property {boolean} isInConflict Nothing is parsed then.
 * @property {Problem[]} grammarProblems
 * @property {Problem[]} inputProblems
 * @property {Partial<Page>} parts
 */

/**
 * @typedef {{columns: string[], rows: [heading: string, fields: string[]][]}} Form
 * @typedef {{isMarked: boolean, isRight?: boolean, summary: string, problems: Problem[]}} Marks
 * @typedef {{refusal: Problem[]}} Refusal The reply to any job that cannot be done.
 */

/**
 * What the parts of the page can do to the whole.
 * @typedef {object} Desk
 * @property {Work} work
 * @property {(changes: Partial<Work>) => void} change Updates the page too.
 * @property {(changes: Partial<Work>, what: string, details?: string) => void} replace The same, with an offer to undo.
 * @property {(text: string) => void} announce
 * @property {(work: Work) => Promise<void>} share
 */

export {};
