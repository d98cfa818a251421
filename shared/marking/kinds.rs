//! Whether a list such as `S: a b` holds FIRST or FOLLOW sets, as far as its members tell.

use rustc_hash::FxHashSet;

use super::answers::Answer;
use super::claims::Key;
use crate::diagnostic::Remark;
use crate::grammar::Symbol;
use crate::stored::words::SetKind;

/// Gives its kind to a list that nothing names.
pub fn label(list: &mut [Answer], key: &Key, notes: &mut Vec<Remark>) -> Result<(), Remark> {
    let Some(kind) = fitting_kind(list, key)? else {
        let message =
            "nothing says whether these are FIRST or FOLLOW sets; put a heading above them";
        return Err(Remark::error(list[0].span, message));
    };
    let message = format!(
        "these fit only as {} sets, and are taken for those; a heading would say so",
        kind.label()
    );
    notes.push(Remark::note(list[0].span, message));
    for answer in list {
        answer.kind = Some(kind);
    }
    Ok(())
}

/// A title such as `First assignment`, or a file's name, may name a kind by chance, and a gap may
/// start another list. So it is an error if a run of lines fits only as the other kind.
pub fn check_label(list: &[Answer], text: &str, key: &Key) -> Result<(), Remark> {
    let Some(named @ (SetKind::First | SetKind::Follow)) = list[0].kind else { return Ok(()) };
    let are_adjacent = |above: &Answer, below: &Answer| {
        // The entries of a dictionary share their line.
        let Some(between) = text.get(above.span.end..below.span.start) else { return true };
        ["\n", "\r\n", "\r"].contains(&between.trim_matches([' ', '\t']))
    };
    // One set alone may be the other kind's by a slip.
    for run in list.chunk_by(are_adjacent).filter(|run| run.len() > 1) {
        let unlabelled: Vec<Answer> =
            run.iter().map(|answer| Answer { kind: None, ..answer.clone() }).collect();
        if let Ok(Some(kind)) = fitting_kind(&unlabelled, key)
            && kind != named
        {
            let message = format!(
                "a heading or the file's name makes these {} sets, but they fit only as {} sets; \
                 write each as FIRST(X) = {{a, b}}",
                named.label(),
                kind.label()
            );
            return Err(Remark::error(run[0].span, message));
        }
    }
    Ok(())
}

/// The kind that `list` speaks for alone: some of its sets are right only as that kind, and none is
/// right only as the other.
fn fitting_kind(list: &[Answer], key: &Key) -> Result<Option<SetKind>, Remark> {
    let right_as = |kind: SetKind| -> Result<FxHashSet<Vec<Symbol>>, Remark> {
        let claims = key.claims(list, kind, &mut Vec::new())?;
        let right = claims.iter().filter(|claim| claim.members == key.truth(&claim.subject));
        Ok(right.map(|claim| claim.subject.symbols()).collect())
    };
    let (first, follow) = match (right_as(SetKind::First), right_as(SetKind::Follow)) {
        (Err(error), Err(_)) => return Err(error),
        (first, follow) => (first.unwrap_or_default(), follow.unwrap_or_default()),
    };
    Ok(match (first.is_subset(&follow), follow.is_subset(&first)) {
        (false, true) => Some(SetKind::First),
        (true, false) => Some(SetKind::Follow),
        _ => None,
    })
}
