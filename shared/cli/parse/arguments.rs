//! The command line of `parse`.

use std::path::PathBuf;

use bpaf::{Parser, construct, long, short};

use crate::cli::languages::claimant;
use crate::cli::options::{self, Inputs, Reading};
use crate::render::Format;

pub struct Arguments {
    pub table: Option<PathBuf>,
    pub grammar: Option<PathBuf>,
    source: bool,
    pub quiet: bool,
    pub max_errors: usize,
    pub jobs: usize,
    pub view: Option<View>,
    pub select: Option<String>,
    pub spans: bool,
    pub ambiguities: bool,
    pub format: Option<Format>,
    pub reading: Reading,
    pub inputs: Inputs,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum View {
    Trace,
    Derivation,
    Tree,
    Ast,
    Repair,
}

/// Repaired files, one after the other, would be no file of the language.
pub const ONE_INPUT: &str = "--repair writes one file, so it takes one input";

impl Arguments {
    /// Whether the inputs are source text, not records.
    pub fn is_source(&self) -> bool {
        // Only source text can be repaired, so a file that is named as such needs no --source.
        let is_named_as_source =
            self.inputs.sources.iter().all(|source| claimant(source).is_some());
        self.source || self.inputs.has_text || (self.is_repair() && is_named_as_source)
    }

    pub fn is_repair(&self) -> bool {
        self.view == Some(View::Repair)
    }

    pub fn is_abridged(&self) -> bool {
        self.view == Some(View::Ast)
    }
}

pub fn parser() -> impl Parser<Arguments> {
    let table =
        options::file_flag("table", "The LL(1) table, from ll1table or a spreadsheet").optional();
    let grammar = options::grammar_flag();
    let source = long("source").help("Read source text, not records; -e implies it").switch();
    let quiet = short('q').long("quiet").help("Print no verdicts").switch();
    let (max_errors, jobs, view) = (options::max_errors(), options::jobs(), view());
    let select = long("select")
        .help("Print FILE:LINE:COLUMN:TEXT for each node on this path, such as call/name or loop//call")
        .argument::<String>("PATH")
        .optional();
    let spans = long("spans")
        .help("In a JSON tree, say where each node starts and ends")
        .switch()
        .hide_usage();
    let ambiguities = long("ambiguities")
        .help("Warn where the input has several trees, and only the order of productions chose one")
        .switch()
        .hide_usage();
    let format = options::format(
        "text, csv, markdown, latex or json; for a tree, text, json, sexp, latex or dot",
    );
    let (reading, inputs) = (options::reading_for_table(), options::inputs());
    construct!(Arguments {
        table,
        grammar,
        source,
        quiet,
        max_errors,
        jobs,
        format,
        view,
        select,
        spans,
        ambiguities,
        reading,
        inputs
    })
    .guard(
        |given| given.format.is_none() || (given.view.is_some() && !given.is_repair()),
        "--format goes with --trace, --derivation, --tree or --ast",
    )
    .guard(
        |given| {
            given.select.is_none()
                || (given.format.is_none() && matches!(given.view, None | Some(View::Ast)))
        },
        "--select prints lines of its own; of the other results and formats it takes only --ast",
    )
    .guard(
        |given| {
            !given.spans
                || (given.format == Some(Format::Json)
                    && matches!(given.view, Some(View::Tree | View::Ast)))
        },
        "--spans goes with --tree or --ast, and --format json",
    )
    .guard(|given| !given.is_repair() || given.inputs.sources.len() == 1, ONE_INPUT)
}

fn view() -> impl Parser<Option<View>> {
    let trace = long("trace")
        .help("The stack, the input and the action at each step")
        .req_flag(View::Trace);
    let derivation = long("derivation").help("The leftmost derivation").req_flag(View::Derivation);
    let tree = long("tree").help("The parse tree").req_flag(View::Tree);
    let ast = long("ast")
        .help("The tree without empty nodes, chains and the tails of lists")
        .req_flag(View::Ast);
    let repair = long("repair")
        .help("The source with every repair made, and all else as it was")
        .req_flag(View::Repair);
    construct!([trace, derivation, tree, ast, repair])
        .optional()
        .group_help("Instead of the verdict:")
        .custom_usage("[RESULT]")
}
