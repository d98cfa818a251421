//! A grammar with the cure for one conflict applied.

use super::table::Table;
use crate::advice::{Effort, advise};

impl Table {
    /// The whole grammar, in the toolkit's own notation, with the cure for the conflict in
    /// `M[nonterminal, terminal]`. It has the same language, and neither that conflict nor a new one.
    /// `None` if the cell has no conflict, or no cure is found.
    ///
    /// ```
    /// use ll1kit::{Grammar, Table};
    ///
    /// let table = Table::new(&Grammar::new("S -> a b | a c | d")?)?;
    /// let cured = table.cure("S", "a").unwrap();
    /// assert!(cured.ends_with("S  -> a S' | d\nS' -> b | c\n"));
    /// assert_eq!(table.cure("S", "d"), None);
    /// # Ok::<(), ll1kit::Error>(())
    /// ```
    pub fn cure(&self, nonterminal: &str, terminal: &str) -> Option<String> {
        let model = self.grammar().model();
        let analysis = self.analysis.as_ref()?;
        let row = model.find_nonterminal(nonterminal)?;
        let column = model.terminals().find(|&id| model[id].name == terminal)?;
        let conflict = analysis.conflicts.iter().find(|own| own.cells.contains(&(row, column)))?;
        let cells = analysis.unresolved.as_ref().unwrap_or(&self.cells);
        let alone = std::slice::from_ref(conflict);
        let advice = advise(model, &analysis.sets, cells, alone, Effort::Full);
        Some(advice.first()?.cure.as_ref()?.grammar_text())
    }
}
