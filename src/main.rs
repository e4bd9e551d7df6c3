fn main() -> std::process::ExitCode {
    wavesmith::run_command_line(std::env::args_os())
}
