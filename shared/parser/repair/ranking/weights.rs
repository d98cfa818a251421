//! The signs that speak for or against an edit, and the weight of each.
//!
//! A weight is a cost, in natural logarithms of odds: an edit that costs 1 more than another is taken
//! to be e = 2.7 times less likely. One set serves all languages. The weights were fitted by logistic
//! regression to seeded slips in real files, and rounded. Those of a few rare signs are estimates.
//! `docs/performance.md` says how to measure a change.

/// A second repair is shown if it costs at most this much more, and so is at least half as likely.
pub const NEARLY_AS_LIKELY: f32 = 0.7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    // A token was forgotten, which is the commonest slip. The edit inserts it.
    /// A comma, a semicolon or a colon.
    ForgottenSeparator,
    /// A closing bracket, or a word such as `end`.
    ForgottenCloser,
    /// An opening bracket, or a word such as `begin`.
    ForgottenOpener,
    /// Any other keyword.
    ForgottenKeyword,
    /// An operator carries meaning, so people seldom leave one out.
    ForgottenOperator,
    /// A name or a number. It would have to be made up, so almost any other repair is better.
    ForgottenValue,
    /// A word such as `true` is as made up as a number is, and the edit would not say so.
    ForgottenConstant,

    // A token is extra. The edit deletes it.
    /// It repeats the one before it.
    Doubled,
    /// The same for a keyword, within one line. Unlike `))` or `0, 0`, that is hardly ever meant.
    DoubledKeyword,
    /// It is a separator with nothing after it to separate.
    TrailingSeparator,
    /// It is a mark that the language does not have.
    ExtraStray,
    /// It is any other separator or operator.
    ExtraMark,
    /// It is an opener or a closer. Far more often it is the partner that is missing.
    ExtraBracket,
    /// It is a keyword, a name or a number, which nobody types for nothing.
    ExtraWord,

    // A token is wrong. The edit replaces it.
    /// It is one slip of the fingers away from the keyword.
    Misspelt,
    /// It is further from the keyword, but still like it.
    BadlyMisspelt,
    /// On top of those two: it occurs elsewhere too, or is a keyword itself, so it may be meant.
    WordIsInUse,
    /// It differs from the mark by one character, as `=` from `:=`.
    SimilarMark,
    /// It is the mark written once where it must be written twice, as `=` for `==`.
    HalfOfMark,
    /// It is what another language writes for it, as `&&` for `and`.
    Synonym,
    /// It is any other mark that the language does not have.
    ReplacedStray,
    /// It is a name, a number or a string that is spelt wrongly, as `3x`.
    MalformedValue,
    /// It has the same role, as `]` for `)`.
    ConfusedWithItsLike,
    /// It is a separator for an operator, or the reverse.
    ConfusedMarks,
    /// It is one keyword for another.
    ConfusedKeywords,
    /// Something else stands where a value must, and that would be made up.
    ReplacedByValue,
    /// The two have nothing in common.
    ReplacedOtherwise,
    /// On top of any of these: two tokens make way for the one.
    TwoTokensForOne,
    /// On top of any but a misspelling: the parser took the token, so it is less suspect than the one
    /// that it refused.
    ReplacedBeforeTheError,

    // Where an inserted token stands. Within a line, it mostly costs nothing.
    /// A whole line was forgotten.
    OnItsOwnLine,
    /// It goes before the first token of a line.
    StartsNextLine,
    /// The same for a separator, an operator, or a closer with more after it. Few lines start so.
    MarkStartsLine,
    /// Few lines end in an operator.
    OperatorEndsLine,
    /// A keyword ends a line, as `then` does.
    KeywordEndsLine,
    /// A word such as `begin` starts a line, and a keyword follows it there.
    OpenerBeforeKeyword,
    /// A word such as `end` mostly starts its line.
    ClosingWordWithinLine,
    /// A production has this keyword just before the next token, as `call` before a name. Nothing else could
    /// come there, so that token is better explained than by a keyword that takes any expression.
    AsInAProduction,
    /// It makes parentheses that hold one token, and follow no name or keyword.
    NeedlessParentheses,

    // What the rest of the input is like. These count once for each unit of surprise that the edit
    // adds. The models learn from little text and overlap, so each weighs well under 1.
    /// The terminals, in their order and with the line breaks between them.
    UnusualTerminals,
    /// The same, with each name and number as itself.
    UnusualLexemes,
    /// The same, with each name known by the token that first introduced it.
    UnusualKindsOfName,
    /// Once only: elsewhere this keyword comes before names, but before none of this kind.
    NameOfAnotherKind,

    // The indentation. These count once for each place that the edit adds, and against one that it
    // takes away.
    /// A block holds a line that starts further left than its opener's line.
    LineLeftOfOpener,
    /// It holds one that starts just as far left.
    LineFlushWithOpener,
    /// A closer or a divider starts a line, but not as far left as its opener's line.
    CloserOutOfLine,
    /// A line starts further right than the one before it in the same block.
    StepIn,
    /// It starts further left.
    StepOut,

    // The parse.
    /// For each unit of the logarithm of the edit's distance from the error, in tokens.
    Distance,
    /// The parser gets further after some other edit, so this one needs one more slip to be true.
    StopsSooner,
}

impl Sign {
    fn weight(self) -> f32 {
        match self {
            Self::ForgottenSeparator => 0.0,
            Self::ForgottenCloser => -1.5,
            Self::ForgottenOpener => -0.9,
            Self::ForgottenKeyword => 0.7,
            Self::ForgottenOperator => 3.4,
            Self::ForgottenValue => 6.1,
            Self::ForgottenConstant => 6.1,

            Self::Doubled => 0.3,
            Self::DoubledKeyword => -2.0,
            Self::TrailingSeparator => 1.8,
            Self::ExtraStray => 2.7,
            Self::ExtraMark => 5.7,
            Self::ExtraBracket => 5.8,
            Self::ExtraWord => 6.6,

            Self::Misspelt => -2.5,
            Self::BadlyMisspelt => 3.0,
            Self::WordIsInUse => 3.0,
            Self::SimilarMark => 2.1,
            Self::HalfOfMark => 0.8,
            Self::Synonym => -1.3,
            Self::ReplacedStray => 0.5,
            Self::MalformedValue => 2.8,
            Self::ConfusedWithItsLike => 4.2,
            Self::ConfusedMarks => 4.8,
            Self::ConfusedKeywords => 4.8,
            Self::ReplacedByValue => 8.1,
            Self::ReplacedOtherwise => 9.3,
            Self::ReplacedBeforeTheError => 1.0,
            Self::TwoTokensForOne => 1.5,

            Self::OnItsOwnLine => -0.3,
            Self::StartsNextLine => 1.2,
            Self::MarkStartsLine => 2.2,
            Self::OperatorEndsLine => 1.3,
            Self::KeywordEndsLine => 0.5,
            Self::OpenerBeforeKeyword => 2.0,
            Self::ClosingWordWithinLine => 1.7,
            Self::AsInAProduction => -0.6,
            Self::NeedlessParentheses => 3.1,

            Self::UnusualTerminals => 0.1,
            Self::UnusualLexemes => 0.15,
            Self::NameOfAnotherKind => 1.0,
            Self::UnusualKindsOfName => 0.2,

            Self::LineLeftOfOpener => 3.3,
            Self::LineFlushWithOpener => 4.3,
            Self::CloserOutOfLine => 2.4,
            Self::StepIn => 3.7,
            Self::StepOut => 1.3,

            Self::Distance => 0.12,
            Self::StopsSooner => 10.0,
        }
    }
}

/// The sum of the signs that one edit shows.
#[derive(Default)]
pub struct Evidence {
    cost: f32,
}

impl Evidence {
    pub fn add(&mut self, sign: Sign) {
        self.add_times(sign, 1.0);
    }

    pub fn add_times(&mut self, sign: Sign, times: f32) {
        self.cost += times * sign.weight();
    }

    /// Rounded, so that the last bit of a logarithm, which differs between systems, breaks no tie.
    pub fn cost(&self) -> f32 {
        (self.cost * 100.0).round() / 100.0
    }
}
