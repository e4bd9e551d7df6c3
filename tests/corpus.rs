//! Other people's files, from the folder in `WAVESMITH_CORPUS`. Without it, these tests show as ignored.

#[path = "../benches/solver/check.rs"]
mod check;

use std::path::{Path, PathBuf};

use libtest_mimic::{Arguments, Trial};
use wavesmith::Error;
use wavesmith::document::{Limits, Possibilities};
use wavesmith::formats::{job_list, picture};

fn main() {
    let corpus = std::env::var_os("WAVESMITH_CORPUS").map(PathBuf::from);
    let tests = [("classic_jobs_finish_validly", classic_jobs as fn(&Path)), ("every_kind_of_png_opens", png_suite)];
    let trials = tests.map(|(name, test)| {
        let folder = corpus.clone().unwrap_or_default();
        let run = move || {
            test(&folder);
            Ok(())
        };
        Trial::test(name, run).with_ignored_flag(corpus.is_none())
    });
    libtest_mimic::run(&Arguments::from_args(), trials.into()).exit();
}

fn classic_jobs(corpus: &Path) {
    let mut impossible = Vec::new();
    for job in job_list::read(&corpus.join("classic/samples.xml")).unwrap() {
        let job = job.unwrap();
        match Possibilities::default().fill(&job.document().unwrap(), Limits::default()) {
            Ok(output) => _ = check::Judge::of(output.source()).check(&output),
            Err(Error::Impossible { .. }) => impossible.push((job.name, job.size.x)),
            Err(error) => panic!("{}: {error}", job.name),
        }
    }
    assert_eq!(impossible, [("Chess".to_owned(), 47)]);
}

/// In PngSuite, `basi` files are the interlaced twins of `basn` files.
fn png_suite(corpus: &Path) {
    let paths = corpus.join("png").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut twins = 0;
    for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "png")) {
        let read = picture::read(&path).unwrap();
        assert_eq!(picture::decode(&picture::encode(&read)).unwrap(), read);
        let twin = path.with_file_name(path.file_name().unwrap().to_str().unwrap().replace("basi", "basn"));
        if twin != path && twin.exists() {
            assert_eq!(picture::read(&twin).unwrap(), read);
            twins += 1;
        }
    }
    assert!(twins > 0);
}
