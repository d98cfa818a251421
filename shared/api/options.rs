//! What a caller can say about a grammar.

use std::sync::Arc;
use std::{fmt, io};

use super::error::Error;
use crate::diagnostic::Diagnostic;
use crate::input::Text;
use crate::notation::Overrides;
use crate::vector::Level;

/// How a [`Grammar`](crate::Grammar) is read and used. Each method does what the programs' flag of
/// that name does.
///
/// ```
/// use ll1kit::{Grammar, Options};
///
/// let options = Options::new().start("List").epsilon("nil");
/// let grammar = Grammar::with_options("Item -> x\nList -> Item List | nil", &options)?;
/// assert_eq!(grammar.productions().collect::<Vec<_>>(), ["List -> Item List", "List -> ε", "Item -> x"]);
/// # Ok::<(), ll1kit::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) overrides: Overrides,
    /// Not yet checked, so that no method of a chain can fail.
    notation: Option<String>,
    pub(crate) resolve: bool,
    pub(crate) imports: Imports,
    /// The vector instructions of the fast paths. `None` turns those paths off.
    pub(crate) level: Option<Level>,
}

/// Gives the text of one of an ANTLR grammar's other files, by its name, or says why it cannot.
#[derive(Clone)]
pub(crate) struct Imports(pub Arc<Fetch>);

type Fetch = dyn Fn(&str) -> Result<Text, String> + Send + Sync;

impl Default for Imports {
    fn default() -> Self {
        let why = "there are no files here, so add its text below this grammar";
        Self(Arc::new(|_| Err(why.to_owned())))
    }
}

impl fmt::Debug for Imports {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Imports").finish_non_exhaustive()
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            overrides: Overrides::default(),
            notation: None,
            resolve: false,
            imports: Imports::default(),
            level: Some(Level::best()),
        }
    }
}

impl Options {
    /// Everything is worked out from the grammar's text.
    pub fn new() -> Self {
        Self::default()
    }

    /// The start symbol, instead of the grammar's own.
    #[must_use]
    pub fn start(mut self, symbol: &str) -> Self {
        self.overrides.start = Some(symbol.to_owned());
        self
    }

    /// The grammar's notation, such as `bnf`, `ebnf` or `yacc`, instead of a guess.
    #[must_use]
    pub fn notation(mut self, kinds: &str) -> Self {
        self.notation = Some(kinds.to_owned());
        self
    }

    /// The grammar's arrow, instead of a guess.
    #[must_use]
    pub fn arrow(mut self, text: &str) -> Self {
        self.overrides.arrow = Some(text.to_owned());
        self
    }

    /// The grammar's spelling of the empty string, instead of a guess.
    #[must_use]
    pub fn epsilon(mut self, text: &str) -> Self {
        self.overrides.epsilon = Some(text.to_owned());
        self
    }

    /// Allows conflicts, as `%general` in the grammar does. The parser then accepts exactly the
    /// grammar's language, whatever left recursion or ambiguity it has.
    #[must_use]
    pub fn general(mut self, general: bool) -> Self {
        self.overrides.general = general;
        self
    }

    /// Resolves every conflict: a production that consumes the token beats one that derives `ε`,
    /// and then the earlier wins. The parser may then reject some sentences of the grammar.
    #[must_use]
    pub fn resolve(mut self, resolve: bool) -> Self {
        self.resolve = resolve;
        self
    }

    /// Runs an ANTLR grammar that has semantic predicates, taken as true, or a `superClass`. The
    /// language may then differ from ANTLR's.
    #[must_use]
    pub fn ignore_predicates(mut self, ignore: bool) -> Self {
        self.overrides.ignore_predicates = ignore;
        self
    }

    /// Supplies the files that an ANTLR grammar names by `import` or `tokenVocab`. `read` is given
    /// a file's name, which never holds a folder.
    ///
    /// ```
    /// use ll1kit::{Grammar, Options};
    ///
    /// let options = Options::new().imports(|file| match file {
    ///     "Digits.g4" => Ok("lexer grammar Digits; N : [0-9]+ ;".to_owned()),
    ///     _ => Err(std::io::ErrorKind::NotFound.into()),
    /// });
    /// let grammar = Grammar::with_options("grammar Sum; import Digits; s : N '+' N ;", &options)?;
    /// assert!(grammar.to_string().contains("%token N /[0-9]+/"));
    /// # Ok::<(), ll1kit::Error>(())
    /// ```
    #[must_use]
    pub fn imports(
        self,
        read: impl Fn(&str) -> io::Result<String> + Send + Sync + 'static,
    ) -> Self {
        self.import_texts(move |file| match read(file) {
            Ok(content) => Ok(Text::new(file, content)),
            Err(error) => Err(error.to_string()),
        })
    }

    /// As [`Options::imports`], for a caller that names and decodes the files itself.
    pub(crate) fn import_texts(
        mut self,
        fetch: impl Fn(&str) -> Result<Text, String> + Send + Sync + 'static,
    ) -> Self {
        self.imports = Imports(Arc::new(fetch));
        self
    }

    pub(crate) fn checked_overrides(&self) -> Result<Overrides, Error> {
        let mut overrides = self.overrides.clone();
        if let Some(kinds) = &self.notation {
            let refuse = |why: String| {
                Error::new(Diagnostic::error(format!("unknown notation {kinds}: {why}")))
            };
            overrides.traits = kinds.parse().map_err(refuse)?;
        }
        Ok(overrides)
    }
}
