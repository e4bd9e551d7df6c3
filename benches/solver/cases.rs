//! What is measured: the bundled sources and the classic jobs, and the way from one to a finished grid.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use wavesmith::internals::document::{Document, Limits, OutputSettings, Steering};
use wavesmith::internals::formats::{bundled, job_list};
use wavesmith::internals::model::Source;
use wavesmith::internals::ops::fill;
use wavesmith::{Extent, Order};

#[derive(Clone)]
pub struct Case {
    pub name: String,
    /// The name, with what tells it from other cases of the same source.
    pub label: String,
    /// Where a classic job's source is. Bundled sources have no file.
    pub file: Option<PathBuf>,
    pub source: Source,
    pub size: Extent,
    pub seamless: bool,
    pub order: Order,
    pub match_sample: bool,
    /// A bundled source may come with whole-map constraints.
    pub steering: Arc<Steering>,
}

impl Case {
    pub fn is_classic(&self) -> bool {
        self.file.is_some()
    }

    pub fn at_side(&self, side: u32) -> Self {
        Self { size: Extent::flat(side, side), ..self.clone() }
    }

    /// From decoded pixels to a finished grid, by the calls that the editor makes.
    pub fn generate(&self, seed: u64, limit: Duration) -> wavesmith::Result<Document> {
        let Self { seamless, order, match_sample, .. } = *self;
        let blank = Document::new(self.source.clone(), Some(self.size))?;
        let settings = OutputSettings { seamless, seed, order, match_sample, patches: 0 };
        let document = Document { settings, steering: self.steering.clone(), ..blank };
        fill(&document, Limits { time: Some(limit) })
    }
}

pub fn all() -> Vec<Case> {
    let mut cases = classic();
    let documents = bundled::catalog().iter().map(|entry| (entry, entry.document().expect("a bundled source opens")));
    // Voxels and pieces have a benchmark of their own.
    cases.extend(documents.filter(|(_, document)| !crate::check::voxels::applies_to(document.source())).map(
        |(entry, document)| {
            let (OutputSettings { seamless, order, .. }, size) = (document.settings, document.size());
            let (source, steering) = (document.source().clone(), document.steering);
            let name = entry.name.clone();
            Case { label: name.clone(), name, file: None, source, size, seamless, order, match_sample: false, steering }
        },
    ));
    cases
}

fn classic() -> Vec<Case> {
    let Some(folder) = std::env::var_os("WAVESMITH_CORPUS").map(PathBuf::from) else { return Vec::new() };
    let list = [folder.join("classic/samples.xml"), folder.join("samples.xml")].into_iter().find(|list| list.exists());
    let jobs = job_list::read(&list.expect("WAVESMITH_CORPUS holds a samples.xml")).expect("the job list is readable");
    let jobs = jobs.jobs.into_iter().map(|job| job.expect("the job is understood"));
    let case = |job: job_list::Job| {
        let source = job.open().expect("the job's source is readable").0.source().clone();
        let settings = match (source.sample(), &job.learning.subset) {
            (Some(_), _) => format!(" N{} s{}", job.learning.pattern_size, job.learning.symmetry),
            (None, subset) => subset.as_ref().map_or(String::new(), |subset| format!(" {subset}")),
        };
        let job_list::Job { name, file, size, seamless, order, .. } = job;
        let label = format!("{name}{settings} {size}");
        Case {
            name,
            label,
            file: Some(file),
            source,
            size,
            seamless,
            order,
            match_sample: false,
            steering: Arc::default(),
        }
    };
    jobs.map(case).collect()
}

/// The first case of each named source. Without the classic jobs, the bundled stand-ins.
pub fn named<'a>(cases: &'a [Case], classic: &[&str], stand_ins: &[&str]) -> Vec<&'a Case> {
    let names = if cases.iter().any(Case::is_classic) { classic } else { stand_ins };
    names.iter().filter_map(|name| cases.iter().find(|case| case.name == *name)).collect()
}
