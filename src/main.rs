//! The `wavesmith` program: the editor, or a subcommand.

// Windows would otherwise open a console beside the editor.
#![cfg_attr(all(windows, feature = "gui"), windows_subsystem = "windows")]

use std::process::ExitCode;

fn main() -> ExitCode {
    // The subcommands then print to the console that they were started from, if there is one.
    #[cfg(all(windows, feature = "gui"))]
    let _ = winsafe::AttachConsole(winsafe::PidParent::Parent);
    wavesmith::run_command_line(std::env::args_os())
}
