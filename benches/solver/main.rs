//! The solver's benchmark. `docs/performance.md` holds the method and the figures.
//!
//! `cargo bench -- WORD…` runs the sections that the words name. Any other word keeps only the cases whose
//! label contains it. `WAVESMITH_CORPUS` names a folder with the classic `samples.xml`, whose jobs are then added.

mod cases;
#[path = "../../tests/support/check.rs"]
mod check;
mod clock;
mod command_line;
mod comparison;
mod finishing;
mod hexagons;
#[path = "../../tests/support/likeness.rs"]
mod likeness;
mod maps;
mod peer;
mod scaling;
#[path = "../../tests/support/settings.rs"]
mod settings;

use std::process::ExitCode;

use cases::Case;

struct Section {
    word: &'static str,
    is_long: bool,
    run: fn(&[Case]),
}

const SECTIONS: [Section; 10] = [
    Section { word: "peer", is_long: false, run: comparison::with_peer },
    Section { word: "maps", is_long: false, run: maps::resemblance },
    Section { word: "suggest", is_long: false, run: maps::suggesting },
    Section { word: "finish", is_long: false, run: finishing::at_own_size },
    Section { word: "finish-256", is_long: true, run: finishing::at_256 },
    Section { word: "large", is_long: false, run: scaling::large_maps },
    Section { word: "scaling", is_long: false, run: scaling::time_per_cell },
    Section { word: "hexagons", is_long: false, run: hexagons::beside_squares },
    Section { word: "memory", is_long: true, run: command_line::peak_memory },
    Section { word: "threads", is_long: false, run: command_line::two_threads },
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let Some(status) = command_line::act_as_program(&arguments) {
        return status;
    }
    // `cargo test --all-targets` starts this too, without the flag and without optimisation.
    if !arguments.iter().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    let words = arguments.iter().map(String::as_str).filter(|word| !word.starts_with('-'));
    let (named, filters): (Vec<&str>, Vec<&str>) =
        words.partition(|&word| word == "all" || SECTIONS.iter().any(|section| section.word == word));
    let mut cases = cases::all();
    cases.retain(|case| filters.is_empty() || filters.iter().any(|filter| case.label.contains(filter)));
    for Section { word, is_long, run } in SECTIONS {
        if named.contains(&word) || named.contains(&"all") || named.is_empty() && !is_long {
            println!("\n## {word}\n");
            run(&cases);
        }
    }
    ExitCode::SUCCESS
}
