//! The command line, over the same operations as the editor.

mod advice;
mod arguments;
mod batch;
mod generate;
mod inspect;
mod prepare;
mod report;
mod tasks;
mod values;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use arguments::{Arguments, Command};
use report::Status;

pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let arguments = Arguments::parse_from(arguments);
    let outcome = match arguments.command {
        Some(Command::Generate(options)) => generate::run(&options),
        Some(Command::Batch(options)) => batch::run(&options),
        Some(Command::Inspect(options)) => inspect::run(&options),
        Some(Command::Samples) => Ok(inspect::list_samples()),
        Some(Command::Completions { shell }) => Ok(print_completions(shell)),
        None => Ok(open_editor(arguments.file)),
    };
    ExitCode::from(outcome.unwrap_or_else(|error| report::failure("", &error)) as u8)
}

fn print_completions(shell: clap_complete::Shell) -> Status {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "wavesmith", &mut script);
    report::print(String::from_utf8_lossy(&script).trim_end());
    Status::Done
}

#[cfg(feature = "gui")]
fn open_editor(file: Option<PathBuf>) -> Status {
    let Err(error) = crate::ui::run(file) else { return Status::Done };
    let hint = "The command line needs none: try `wavesmith generate castle -o map.png`, or `wavesmith --help`.";
    report::say(format!("Cannot open a window: {error}. {hint}"));
    Status::Failed
}

#[cfg(not(feature = "gui"))]
fn open_editor(_: Option<PathBuf>) -> Status {
    report::say("This Wavesmith was built without the editor. `wavesmith --help` lists what it can do.");
    Status::WrongUsage
}
