//! The command line of `lex`.

use std::path::PathBuf;

use bpaf::{Parser, construct, long, short};

use crate::cli::options::{self, Inputs, Reading};
use crate::render::Format;
use crate::render::automaton::Stage;

pub struct Arguments {
    pub grammar: Option<PathBuf>,
    pub positions: bool,
    pub comments: bool,
    pub max_errors: usize,
    pub jobs: usize,
    pub task: Task,
    pub token: Option<String>,
    pub mode: Option<String>,
    pub format: Option<Format>,
    pub reading: Reading,
    pub inputs: Inputs,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Task {
    Records,
    Count,
    Symbols,
    Tape,
    Automaton(Stage),
    List,
    PrintGrammar,
}

pub fn parser() -> impl Parser<Arguments> {
    let grammar = options::grammar_flag();
    let positions = short('n')
        .long("positions")
        .help("Put FILE:LINE:COLUMN before each record; on with several files")
        .switch();
    let comments = long("comments")
        .help("Keep comments as records, and the tokens of hidden channels")
        .switch();
    let (max_errors, jobs, task) = (options::max_errors(), options::jobs(), task());
    let token = long("token")
        .help("Show the automaton of this token alone")
        .argument::<String>("NAME")
        .optional()
        .hide_usage();
    let mode = long("mode")
        .help("Show the automaton of this mode [default: main]")
        .argument::<String>("NAME")
        .optional()
        .hide_usage();
    let format = options::format("text, csv, markdown, latex or json; for an automaton, dot too");
    let (reading, inputs) = (options::reading(), options::inputs());
    construct!(Arguments {
        grammar,
        positions,
        comments,
        max_errors,
        jobs,
        token,
        mode,
        format,
        task,
        reading,
        inputs
    })
    .guard(
        |given| given.token.is_none() || matches!(given.task, Task::Automaton(_)),
        "--token goes with --nfa, --dfa or --min-dfa",
    )
    .guard(
        |given| given.mode.is_none() || matches!(given.task, Task::Automaton(_)),
        "--mode goes with --nfa, --dfa or --min-dfa",
    )
    .guard(
        |given| given.format.is_none() || !matches!(given.task, Task::Records | Task::PrintGrammar),
        "--format is for tables; --tape gives the tokens as one",
    )
}

fn task() -> impl Parser<Task> {
    let flag =
        |name: &'static str, help: &'static str, task: Task| long(name).help(help).req_flag(task);
    let count = flag("count", "How many tokens have each name", Task::Count);
    let symbols = flag("symbols", "The symbol table", Task::Symbols);
    let tape =
        flag("tape", "Each token with its position, final state and symbol index", Task::Tape);
    let nfa = flag("nfa", "The NFA of the token rules", Task::Automaton(Stage::Nfa));
    let dfa = flag("dfa", "The DFA, by the subset construction", Task::Automaton(Stage::Dfa));
    let minimal = flag("min-dfa", "The minimal DFA", Task::Automaton(Stage::Minimal));
    let list = flag("list", "The built-in languages", Task::List);
    let print = flag(
        "print-grammar",
        "The text of the grammar, as a start for one's own",
        Task::PrintGrammar,
    );
    construct!([count, symbols, tape, nfa, dfa, minimal, list, print])
        .fallback(Task::Records)
        .group_help("Instead of the records:")
        .custom_usage("[RESULT]")
}
