//! Works out the members of answers that refer to other sets, as `FIRST(B) - {ε} ∪ FOLLOW(A)` does.

use super::members::{Member, Members};
use crate::graph;

/// A step of a sum in postfix order, with each set that it names looked up.
pub enum Operation {
    Push(Members),
    /// The members of another answer of the file.
    PushAnswer {
        answer: usize,
        without_empty: bool,
    },
    Union,
    Difference,
}

/// The members of each answer. Answers may refer to each other in a loop, as FOLLOW sets do. Then
/// they are the least fixed point, which is what the textbook's algorithm gives.
pub fn evaluate(answers: &[Vec<Operation>]) -> Vec<Members> {
    let mut uses = vec![Vec::new(); answers.len()];
    for (user, operations) in answers.iter().enumerate() {
        for operation in operations {
            if let Operation::PushAnswer { answer, .. } = operation {
                uses[user].push(*answer);
            }
        }
    }
    let mut values = vec![Members::new(); answers.len()];
    for component in graph::components(&uses) {
        // The values only grow, so this ends.
        let mut has_grown = true;
        while has_grown {
            has_grown = false;
            for &answer in &component {
                let mut value = run(&answers[answer], &values);
                has_grown |= !value.is_subset(&values[answer]);
                values[answer].append(&mut value);
            }
        }
    }
    values
}

fn run(operations: &[Operation], values: &[Members]) -> Members {
    let mut stack: Vec<Members> = Vec::new();
    for operation in operations {
        match operation {
            Operation::Push(members) => stack.push(members.clone()),
            Operation::PushAnswer { answer, without_empty } => {
                let mut members = values[*answer].clone();
                if *without_empty {
                    members.remove(&Member::Empty);
                }
                stack.push(members);
            }
            Operation::Union | Operation::Difference => {
                let right = stack.pop().unwrap_or_default();
                let mut left = stack.pop().unwrap_or_default();
                if matches!(operation, Operation::Union) {
                    left.extend(right);
                } else {
                    left.retain(|member| !right.contains(member));
                }
                stack.push(left);
            }
        }
    }
    stack.pop().unwrap_or_default()
}
