//! Holds hand-made sets against the true ones.

use rustc_hash::FxHashSet;

use super::claims::{Claim, Key};
use super::marks::{Marks, Mistake, Subject, WrongAnswer};
use super::members::{Member, Members};
use super::{answers, kinds};
use crate::diagnostic::{Hint, Remark, Setting, Span, shorten};
use crate::grammar::{Form, Grammar, Symbol, spelling};
use crate::sets::Sets;
use crate::stored::vocabulary::Vocabulary;
use crate::stored::words::{self, SetKind};

/// Marks the answers in `text`. `file_name` may say which sets a file with no headings holds, and
/// `epsilon` is a word that spells ε in it.
pub fn mark(
    text: &str,
    file_name: &str,
    grammar: &Grammar,
    sets: &Sets,
    epsilon: Option<&str>,
    notes: &mut Vec<Remark>,
) -> Result<Marks, Remark> {
    let vocabulary = Vocabulary::new(grammar);
    let key = Key { vocabulary: &vocabulary, sets, epsilon };
    let file_kinds = words::set_kinds(file_name.rsplit(['/', '\\']).next().unwrap_or(file_name));
    let mut answers = answers::read(text, &file_kinds, &vocabulary, notes)?;
    for list in answers.chunk_by_mut(|above, below| above.list == below.list) {
        if list[0].kind.is_none() {
            kinds::label(list, &key, notes)?;
        } else if list[0].list.is_some() {
            kinds::check_label(list, text, &key)?;
        }
    }
    let claims = key.claims(&answers, SetKind::First, notes)?;
    if claims.is_empty() {
        let message = "there is no answer here, such as FIRST(X) = {a, b}";
        return Err(Remark::error(Span::default(), message));
    }
    let mut marks = mark_claims(&claims, &key)?;
    marks.left_out = left_out(&claims, grammar);
    Ok(marks)
}

fn mark_claims(claims: &[Claim], key: &Key) -> Result<Marks, Remark> {
    // A file that says what is nullable may leave ε out of its FIRST sets, if it does so throughout.
    let says_nullable = claims.iter().any(|claim| matches!(claim.subject, Subject::Nullable(_)));
    let is_first = |claim: &Claim| matches!(claim.subject, Subject::First(_));
    let writes_empty =
        claims.iter().any(|claim| is_first(claim) && claim.members.contains(&Member::Empty));

    let mut marks = Marks::default();
    for claim in claims {
        let mut truth = key.truth(&claim.subject);
        if is_first(claim) && says_nullable && !writes_empty {
            truth.remove(&Member::Empty);
        }
        match compare(claim, &truth, key.vocabulary)? {
            None => marks.right += 1,
            Some(wrong) => {
                let name = claim.subject.name(key.vocabulary.grammar);
                marks.mistakes.push(Mistake { name, span: claim.span, wrong });
            }
        }
    }
    Ok(marks)
}

/// `None` if the claim is right. It is an error if that depends on what a word or a comma means.
fn compare(
    claim: &Claim,
    truth: &Members,
    vocabulary: &Vocabulary,
) -> Result<Option<WrongAnswer>, Remark> {
    let grammar = vocabulary.grammar;
    let missing: Vec<&Member> = truth.difference(&claim.members).collect();
    let excess: Vec<&Member> =
        claim.members.difference(truth).filter(|member| **member != Member::MaybeComma).collect();
    if missing.is_empty() && excess.is_empty() {
        return Ok(None);
    }
    if let Subject::Nullable(id) = claim.subject {
        return Ok(Some(WrongAnswer::Nullable(id)));
    }

    let unreadable = |reason: String| {
        Remark::error(
            claim.span,
            format!("{} cannot be read: {reason}", claim.subject.name(grammar)),
        )
    };
    let all_are_unknown = excess.iter().all(|member| matches!(member, Member::Unknown(_)));
    if all_are_unknown
        && !missing.is_empty()
        && let Some(Member::Unknown(word)) = excess.first()
    {
        let error = unreadable(format!("{} is no terminal of the grammar", shorten(word)));
        if missing.contains(&&Member::Empty) {
            return Err(error.hint(Hint::new(Setting::Epsilon, "makes it spell ε").with(word)));
        }
        return Err(error);
    }
    let comma = vocabulary.terminal(",", Form::Bare).map(Member::Terminal);
    let lacks_only_comma =
        excess.is_empty() && missing.len() == 1 && comma.as_ref() == Some(missing[0]);
    if lacks_only_comma && claim.members.contains(&Member::MaybeComma) {
        return Err(unreadable(
            "its comma may be a member or a separator; write the member as ','".to_owned(),
        ));
    }

    let terminal = |member: &&Member| match member {
        Member::Terminal(id) => Some(*id),
        _ => None,
    };
    Ok(Some(WrongAnswer::Set {
        set: claim.subject.clone(),
        missing: missing.iter().map(terminal).collect(),
        excess: excess.iter().map(|member| spell(member, grammar)).collect(),
    }))
}

fn spell(member: &Member, grammar: &Grammar) -> String {
    match member {
        Member::Terminal(id) => grammar[*id].spelling.clone(),
        Member::Empty => spelling::EMPTY.to_owned(),
        Member::Nonterminal(id) => format!("{} (a non-terminal)", grammar[*id].name),
        Member::Unknown(name) => format!("{} (no terminal of the grammar)", shorten(name)),
        Member::MaybeComma => "','".to_owned(),
    }
}

/// The names of the FIRST and FOLLOW sets that are not given. A helper rule's are not asked for.
fn left_out(claims: &[Claim], grammar: &Grammar) -> Vec<String> {
    let given: FxHashSet<&Subject> = claims.iter().map(|claim| &claim.subject).collect();
    let asked = || grammar.nonterminals().filter(|&id| !grammar[id].helper);
    let firsts = asked().map(|id| Subject::First(vec![Symbol::Nonterminal(id)]));
    let all = firsts.chain(asked().map(Subject::Follow));
    all.filter(|subject| !given.contains(subject)).map(|subject| subject.name(grammar)).collect()
}
