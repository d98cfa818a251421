//! Walks down the lines, and decides for each one that starts no rule whether it goes on with one.

use super::classify::Line;
use super::layout::Layout;
use super::model::{Outline, Rule, one_of_length};
use super::vocabulary::Vocabulary;
use crate::diagnostic::{Remark, Span, count, shorten};
use crate::grammar::Form;
use crate::notation::guess::header::Key;
use crate::notation::line::{self, Start, indent, is_plainly_arrow, names};
use crate::notation::quote::unquoted;

/// This many runs of lines that are passed over get a note each, and all later ones share one.
const MOST_NOTED_RUNS: usize = 3;

/// With more words than this before an arrow, a line is a sentence about a rule, and no rule.
const LONGEST_LEFT_SIDE: usize = 4;

pub fn lines(text: &str, layout: &Layout, lines: Vec<(Span, Line)>) -> Result<Outline, Remark> {
    let last_rule = lines.iter().rfind(|(_, line)| matches!(line, Line::Rule(_)));
    let mut sorter = Sorter {
        text,
        layout,
        vocabulary: Vocabulary::new(text, &lines),
        last_rule_start: last_rule.map_or(0, |(span, _)| span.start),
        outline: Outline::default(),
        can_go_on: false,
        after_gap: false,
        titled: false,
        open_braces: 0,
        lone_heads: Vec::new(),
        passed: Vec::new(),
        is_passing: false,
    };
    for (span, line) in lines {
        sorter.take(span, line)?;
    }
    sorter.outline.take_start_symbol(text, &sorter.lone_heads);
    sorter.note_passed_lines();
    sorter.outline.drop_title(text);
    sorter.outline.drop_lists(text);
    Ok(sorter.outline)
}

struct Sorter<'a> {
    text: &'a str,
    layout: &'a Layout,
    vocabulary: Vocabulary<'a>,
    last_rule_start: usize,
    outline: Outline,
    /// Nothing has ended the last rule.
    can_go_on: bool,
    /// A blank line has come since the last rule's last line.
    after_gap: bool,
    titled: bool,
    /// The braces that lines such as `P = {` have left open.
    open_braces: usize,
    /// The heads that stand where a start symbol is named.
    lone_heads: Vec<Span>,
    /// The first line and the length of each run of lines that is passed over.
    passed: Vec<(Span, usize)>,
    is_passing: bool,
}

impl Sorter<'_> {
    fn take(&mut self, span: Span, line: Line) -> Result<(), Remark> {
        match line {
            Line::Blank => self.after_gap = true,
            Line::Comment => self.titled = true,
            Line::Directive => {
                self.outline.directives.push(span);
                self.can_go_on = false;
            }
            Line::Header(header) => {
                self.outline.headers.push(header);
                if matches!(header.key, Key::Terminals | Key::Other) {
                    self.pass(span);
                }
            }
            Line::Rule(start) => self.start_rule(span, start),
            Line::Foreign => self.pass(span),
            Line::Other => self.take_other(span)?,
        }
        Ok(())
    }

    fn open_rule(&self) -> Option<&Rule> {
        if self.can_go_on { self.outline.rules.last() } else { None }
    }

    fn start_rule(&mut self, span: Span, start: Start) {
        let body = Span::new(start.arrow.end, span.end.max(start.arrow.end)).trim(self.text);
        let indent = indent(self.text, span);
        self.outline.rules.push(Rule { start, pieces: vec![body], titled: self.titled, indent });
        self.can_go_on = true;
        self.after_gap = false;
        self.titled = false;
        self.is_passing = false;
    }

    fn take_other(&mut self, span: Span) -> Result<(), Remark> {
        let text = self.text;
        let unlabelled = Span::new(span.start + line::label_length(span.of(text)), span.end);
        if let Some(start) = self.start_with_head_above(unlabelled) {
            self.start_rule(span, start);
            return Ok(());
        }
        let span = if unlabelled.of(text).starts_with('|') { unlabelled } else { span };
        if self.take_line_with_arrow(span)? {
            return Ok(());
        }
        if self.goes_on(span) {
            if let Some(rule) = self.outline.rules.last_mut() {
                rule.pieces.push(span);
            }
            self.after_gap = false;
            self.titled = false;
        } else if span.of(text).starts_with('|') {
            return Err(Remark::error(span, "this alternative belongs to no rule"));
        } else if let Some(value) = self.named_start_symbol(span) {
            self.lone_heads.push(value);
        } else {
            self.pass(span);
        }
        Ok(())
    }

    /// An arrow with no head repeats the head above. A `:` does so only where it is indented.
    fn start_with_head_above(&self, line: Span) -> Option<Start> {
        let length = self.layout.arrow_length(line.of(self.text))?;
        let arrow = Span::new(line.start, line.start + length);
        let above = self.open_rule()?;
        let is_colon = arrow.of(self.text) == ":"
            && indent(self.text, line) > above.indent.min(indent(self.text, above.start.head.span))
            && !self.layout.heads_alone;
        if is_colon || is_plainly_arrow(arrow.of(self.text)) {
            Some(Start { arrow, ..above.start.clone() })
        } else {
            None
        }
    }

    /// A head alone above the rules, or after `S =` as in the textbook's `G = (N, T, P, S)`.
    fn named_start_symbol(&self, line: Span) -> Option<Span> {
        let written = line.of(self.text);
        let after_key =
            written.strip_prefix('S').and_then(|rest| rest.trim_start().strip_prefix(['=', ':']));
        let name = after_key.unwrap_or(written).trim_start();
        let is_head = self.vocabulary.heads.contains(name.trim_matches(['<', '>']));
        let is_in_place = self.outline.rules.is_empty() || after_key.is_some();
        if is_head && is_in_place && self.open_braces == 0 {
            Some(Span::new(line.end - name.len(), line.end))
        } else {
            None
        }
    }

    /// A line that was meant as a rule must be neither passed over nor joined to another. Returns
    /// whether the line has been dealt with.
    fn take_line_with_arrow(&mut self, span: Span) -> Result<bool, Remark> {
        let line = span.of(self.text);
        if line.starts_with('|') || self.layout.heads_alone {
            return Ok(false);
        }
        let is_deeper = self.open_rule().is_some_and(|rule| indent(self.text, span) > rule.indent);
        if !is_deeper && let Some((at, arrow)) = self.own_arrow_in(line) {
            if line[..at].split_whitespace().count() <= LONGEST_LEFT_SIDE {
                return Err(Remark::error(
                    span,
                    format!("expected one non-terminal before {arrow}"),
                ));
            }
            self.pass(span);
            return Ok(true);
        }

        let other = line::rule_start(&self.text[..span.end], span.start, false, line::arrow_length);
        let Some(start) = other else { return Ok(false) };
        let (found, own) = (start.arrow.of(self.text), &self.layout.arrows[0]);
        let is_angled = start.head.form == Form::Angled && !is_deeper;
        let is_known = is_angled
            || names(start.head.span.of(self.text))
                .all(|word| self.vocabulary.knows_unquoted(word));
        if !is_known || self.outline.rules.is_empty() || self.named_start_symbol(span).is_some() {
            return Ok(false);
        }
        let message = format!(
            "the rule for {} has {found} where the others have {own}",
            shorten(&start.head.name)
        );
        if is_deeper {
            self.note_joined(span);
            return Ok(false);
        }
        if is_plainly_arrow(found)
            || is_angled
            || self.vocabulary.reads_as_body(&self.text[start.arrow.end..span.end])
        {
            self.outline.notes.push(Remark::note(start.arrow, message));
            self.start_rule(span, start);
            return Ok(true);
        }
        if self.can_go_on && !self.after_gap {
            Err(Remark::error(start.arrow, message))
        } else {
            Ok(false)
        }
    }

    /// The first of the file's arrows in `line`, and its offset.
    fn own_arrow_in(&self, line: &str) -> Option<(usize, &str)> {
        let mut arrows = self.layout.arrows.iter().filter(|arrow| is_plainly_arrow(arrow));
        arrows.find_map(|arrow| {
            let mut places = unquoted(line, self.layout.escapes).map(|(at, _)| at);
            Some((places.find(|&at| line[at..].starts_with(arrow.as_str()))?, arrow.as_str()))
        })
    }

    fn goes_on(&mut self, span: Span) -> bool {
        let Some(rule) = self.open_rule() else { return false };
        let (line, above) = (span.of(self.text), rule.tail().of(self.text));
        if line.starts_with('|') {
            return true;
        }
        if self.open_braces > 0 && line.trim_end_matches([';', ',', '.', ')']) == "}" {
            return false;
        }
        if self.layout.terminator.is_some() {
            return !self.layout.is_ended(above);
        }
        let depth = indent(self.text, span);
        let (is_deeper, is_level) = (depth > rule.indent, depth == rule.indent);
        let is_expected = above.is_empty()
            || above.ends_with('|')
            || self.layout.heads_alone
            || rule.is_one_of(self.text);
        let is_second_line = rule.pieces.len() == 1;
        let rule_lacks_list = is_second_line && one_of_length(above) == Some(above.len());
        let reads_as_body = self.vocabulary.reads_as_body(line);
        if (is_deeper || is_expected) && !self.after_gap {
            if !is_expected && !reads_as_body {
                self.note_joined(span);
            }
            return is_deeper || !is_ruler(line);
        }
        if is_deeper || rule_lacks_list {
            return reads_as_body || above.is_empty() || rule_lacks_list;
        }
        if !is_level || self.after_gap || !reads_as_body || self.is_sample(span) {
            return false;
        }
        if is_second_line {
            self.note_joined(span);
        }
        true
    }

    /// Whether a line under the last rule is a sentence to parse, or names the start symbol.
    fn is_sample(&self, span: Span) -> bool {
        let line = span.of(self.text);
        let is_sentence = names(line).all(|word| self.vocabulary.used.contains(word))
            && !self.vocabulary.mentions_head(line)
            && !line.contains(['\'', '"', '|']);
        span.start > self.last_rule_start && (is_sentence || self.vocabulary.heads.contains(line))
    }

    fn note_joined(&mut self, span: Span) {
        let head = self.outline.rules.last().map_or("", |rule| &rule.start.head.name);
        let message = format!(
            "this line is read as going on with the rule for {head}; a | before it makes it an alternative, and a # a comment"
        );
        if self.outline.doubtful_joins.last().is_none_or(|last| last.span != span) {
            self.outline.doubtful_joins.push(Remark::note(span, message));
        }
    }

    fn pass(&mut self, span: Span) {
        let line = span.of(self.text);
        self.open_braces += line.matches('{').count();
        self.open_braces = self.open_braces.saturating_sub(line.matches('}').count());
        let is_last_run = self.passed.len() > MOST_NOTED_RUNS;
        match self.passed.last_mut() {
            Some((_, lines)) if self.is_passing || is_last_run => *lines += 1,
            _ => self.passed.push((span, 1)),
        }
        self.outline.passed_lines += 1;
        self.is_passing = true;
        self.can_go_on = false;
        self.titled = true;
    }

    fn note_passed_lines(&mut self) {
        for &(span, lines) in &self.passed {
            let message = match lines {
                1 => "this line is no rule, so it is passed over".to_owned(),
                _ => format!(
                    "{} from here on are no rules, so they are passed over",
                    count(lines, "line")
                ),
            };
            self.outline.notes.push(Remark::note(span, message));
        }
    }
}

fn is_ruler(line: &str) -> bool {
    line.len() > "---".len() && line.chars().all(|c| "-=_*".contains(c))
}
