//! Memory and threads of `wavesmith generate`, each run in a process of its own.

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Instant;

use super::cases::{self, Case};

/// Makes the benchmark's executable behave as `wavesmith`, and then print its own peak memory.
const AS_PROGRAM: &str = "--as-wavesmith";

pub fn act_as_program(arguments: &[String]) -> Option<ExitCode> {
    arguments.first().filter(|first| *first == AS_PROGRAM)?;
    let status = wavesmith::run_command_line(arguments.iter().map(OsString::from));
    let report = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    println!("{}", report.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB")).unwrap_or(""));
    Some(status)
}

/// Generates JSON files. Returns the seconds on the clock, and the peak megabytes where the system tells them.
fn generate(case: &Case, folder: &Path, options: &[&str]) -> (f64, Option<f64>) {
    let mut command = Command::new(std::env::current_exe().expect("the benchmark can find itself"));
    command.args([AS_PROGRAM, "generate"]).arg(case.file.clone().unwrap_or_else(|| case.name.clone().into()));
    command.args(["--seed", "1", "-o"]).arg(folder.join("{seed}.json")).args(options);
    let start = Instant::now();
    let output = command.output().expect("the benchmark can start itself");
    let seconds = start.elapsed().as_secs_f64();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let kibibytes = String::from_utf8_lossy(&output.stdout).trim().parse::<f64>().ok();
    (seconds, kibibytes.map(|kibibytes| kibibytes * 1024.0 / 1e6))
}

fn folder() -> tempfile::TempDir {
    tempfile::tempdir().expect("a temporary folder can be made")
}

pub fn peak_memory(cases: &[Case]) {
    println!("| Case | Side | Peak MB | Seconds |\n| --- | --- | --- | --- |");
    for case in cases::named(cases, &["Knots"], &["pipes"]) {
        for side in ["1024", "4096"] {
            let (seconds, megabytes) = generate(case, folder().path(), &["--size", side]);
            let megabytes = megabytes.map_or("unknown".into(), |megabytes| format!("{megabytes:.0}"));
            println!("| {} | {side} | {megabytes} | {seconds:.2} |", case.name);
        }
    }
}

pub fn two_threads(cases: &[Case]) {
    println!("| 16 outputs of 256², best of 5 | One thread, s | Two threads, s | Times |\n| --- | --- | --- | --- |");
    for case in cases::named(cases, &["Knots", "Rooms"], &["pipes", "dungeon"]) {
        let (folders, mut best) = ([folder(), folder()], [f64::MAX; 2]);
        for (at, threads) in ["1", "2"].into_iter().enumerate().cycle().take(10) {
            let options = ["--size", "256", "--count", "16", "--threads", threads];
            best[at] = best[at].min(generate(case, folders[at].path(), &options).0);
        }
        for seed in 1..=16 {
            let read =
                |at: usize| std::fs::read(folders[at].path().join(format!("{seed}.json"))).expect("it was written");
            assert!(read(0) == read(1), "the threads changed the output of seed {seed}");
        }
        println!("| {} | {:.2} | {:.2} | {:.2} |", case.name, best[0], best[1], best[0] / best[1]);
    }
}
