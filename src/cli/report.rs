//! Messages and exit statuses.

use std::fmt::Display;
use std::io::Write;

use super::arguments::Running;
use crate::error::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done,
    Failed,
    WrongUsage,
    Impossible,
    GaveUp,
}

/// A closed pipe is no reason to stop, so failures to print are ignored here and in [`print`].
pub fn say(message: impl Display) {
    let _ = writeln!(std::io::stderr(), "{message}");
}

pub fn warn(warning: impl Display) {
    say(format!("Warning: {warning}"));
}

pub fn print(text: impl Display) {
    let _ = writeln!(std::io::stdout(), "{text}");
}

/// Tells of an error, and returns the status that goes with it.
pub fn failure(subject: &str, error: &Error) -> Status {
    failure_with_remedy(subject, error, "")
}

/// The remedy ends the same line, since scripts may count on one line for each failure.
pub fn failure_with_remedy(subject: &str, error: &Error, remedy: &str) -> Status {
    let place = error.place().filter(|place| !error.to_string().contains(&format!("cell {place}")));
    let place = place.map(|place| format!(" It showed at cell {place}.")).unwrap_or_default();
    say(format!("{subject}{}{error}{place}{remedy}", if subject.is_empty() { "" } else { ": " }));
    match error {
        Error::Setting(_) => Status::WrongUsage,
        Error::Impossible { .. } => Status::Impossible,
        Error::GaveUp { .. } => Status::GaveUp,
        _ => Status::Failed,
    }
}

pub fn first_seed(running: &Running) -> u64 {
    running.seed.unwrap_or_else(|| {
        let seed = rand::random_range(0..1_000_000_000);
        say(format!("Seed {seed}"));
        seed
    })
}
