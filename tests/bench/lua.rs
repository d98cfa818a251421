//! Seeded Lua programs that look like people's: calls, tables, closures, operators and comments.

use fastrand::Rng;

use crate::inputs::{name, prose};

/// Blocks and expressions nest no deeper than this.
const DEEPEST: usize = 4;

/// Each module is a function of its own, which keeps `luac` within its limits for one function.
const FUNCTIONS_IN_A_MODULE: usize = 50;

pub fn program(seed: u64, bytes: usize) -> String {
    let mut rng = Rng::with_seed(seed);
    // A name with an underscore in it is never a keyword.
    let names = (0..300).map(|_| format!("{}_{}", name(&mut rng), rng.lowercase())).collect();
    let mut writer = Writer { rng, names };
    let mut text = String::new();
    while text.len() < bytes {
        text += &format!("function {}(M)\n", writer.name());
        for _ in 0..FUNCTIONS_IN_A_MODULE {
            text += &format!("  function M.{}{}\n\n", writer.name(), writer.body(1));
        }
        text += "end\n";
    }
    text
}

struct Writer {
    rng: Rng,
    names: Vec<String>,
}

impl Writer {
    fn name(&mut self) -> String {
        self.names[self.rng.usize(..self.names.len())].clone()
    }

    fn list(&mut self, count: usize, mut item: impl FnMut(&mut Self) -> String) -> String {
        (0..count).map(|_| item(self)).collect::<Vec<_>>().join(", ")
    }

    fn body(&mut self, depth: usize) -> String {
        let count = self.rng.usize(..4);
        format!("({}){}end", self.list(count, Self::name), self.block(depth))
    }

    fn block(&mut self, depth: usize) -> String {
        let margin = "  ".repeat(depth);
        let mut text = String::from("\n");
        for _ in 0..self.rng.usize(1..=1 + 8 / depth) {
            if self.rng.u8(..8) == 0 {
                text += &format!("{margin}  -- {}\n", prose(&mut self.rng, 6));
            }
            text += &format!("{margin}  {}\n", self.statement(depth + 1));
        }
        if self.rng.u8(..3) == 0 {
            text += &format!("{margin}  return {}\n", self.expression(depth + 1));
        }
        text + &margin
    }

    fn statement(&mut self, depth: usize) -> String {
        match self.rng.u8(..if depth < DEEPEST { 14 } else { 10 }) {
            0..4 => format!("local {} = {}", self.name(), self.expression(depth)),
            4..7 => format!("{} = {}", self.variable(), self.expression(depth)),
            7..10 => self.call(depth),
            10 | 11 => format!("if {} then{}end", self.expression(depth), self.block(depth)),
            12 => {
                let condition = self.expression(depth);
                format!("if {condition} then{}else{}end", self.block(depth), self.block(depth))
            }
            _ => {
                format!("for _, {} in {} do{}end", self.name(), self.call(depth), self.block(depth))
            }
        }
    }

    fn variable(&mut self) -> String {
        match self.rng.u8(..8) {
            0..5 => self.name(),
            5 | 6 => format!("{}.{}", self.name(), self.name()),
            _ => format!("{}[{}]", self.name(), self.name()),
        }
    }

    fn call(&mut self, depth: usize) -> String {
        let method =
            if self.rng.u8(..4) == 0 { format!(":{}", self.name()) } else { String::new() };
        let count = self.rng.usize(..4);
        let arguments = self.list(count, |writer| writer.expression(depth + 1));
        format!("{}{method}({arguments})", self.variable())
    }

    fn expression(&mut self, depth: usize) -> String {
        const OPERATORS: [&str; 12] =
            ["..", "..", "+", "+", "-", "*", "/", "==", "~=", "<", "and", "or"];
        let mut text = self.operand(depth);
        while self.rng.u8(..4) == 0 {
            text += &format!(" {} {}", self.rng.choice(OPERATORS).unwrap(), self.operand(depth));
        }
        text
    }

    fn operand(&mut self, depth: usize) -> String {
        match self.rng.u8(..if depth <= DEEPEST { 30 } else { 22 }) {
            0..11 => self.variable(),
            11..15 => self.rng.u16(..1000).to_string(),
            15..19 => format!("\"{}\"", prose(&mut self.rng, 2)),
            19 | 20 => self.rng.choice(["nil", "true", "false"]).unwrap().to_owned(),
            21 => format!("{}{}", self.rng.choice(["not ", "#"]).unwrap(), self.variable()),
            22..26 => self.call(depth),
            26 | 27 => {
                let count = self.rng.usize(..5);
                let field = |writer: &mut Self| {
                    format!("{} = {}", writer.name(), writer.expression(depth + 1))
                };
                format!("{{{}}}", self.list(count, field))
            }
            28 => format!("({})", self.expression(depth + 1)),
            _ => format!("function{}", self.body(depth + 1)),
        }
    }
}
