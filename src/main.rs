//! The `wavesmith` program: the editor, and the command line.

fn main() -> std::process::ExitCode {
    wavesmith::run_command_line(std::env::args_os())
}
