//! The notes of one reading. Each kind of guess gets one, at the first place where it was made.

use crate::diagnostic::Remark;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    AngledName,
    BarBetweenBars,
    BlankAlternative,
    OwnHead,
    MarkAsTerminal,
    Range,
    OptionalSuffix,
    Subscript,
    BareMark,
    Set,
    OptionInBraces,
}

#[derive(Default)]
pub struct Notes {
    pub remarks: Vec<Remark>,
    topics: Vec<Topic>,
}

impl Notes {
    pub fn once(&mut self, topic: Topic, note: impl FnOnce() -> Remark) {
        if !self.topics.contains(&topic) {
            self.topics.push(topic);
            self.remarks.push(note());
        }
    }
}
