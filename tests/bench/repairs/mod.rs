//! The quality of error recovery: whether a repair is the one that was meant, and whether each fault
//! gets one message.

mod meant;
mod messages;
mod programs;
mod slips;

pub fn run() {
    meant::run();
    messages::run();
}
