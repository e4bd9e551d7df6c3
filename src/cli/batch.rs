//! `wavesmith batch`

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Mutex;

use super::advice;
use super::arguments::Batch;
use super::report::{self, Status};
use super::tasks::{Task, run_all};
use crate::document::output_warning;
use crate::error::Result;
use crate::formats::job_list::{self, Job};
use crate::formats::{self, Export, files, paths};
use crate::ops::{self, Operation};

pub fn run(options: &Batch) -> Result<Status> {
    let jobs = job_list::read(&options.list)?;
    files::create_folder(&options.output)?;
    let seed = report::first_seed(&options.running);
    let advised = Mutex::new(BTreeMap::new());
    let status = run_all(jobs.len() as u64, options.running.threads, |task| {
        let (index, job) = (task.number, &jobs[task.number as usize]);
        let name = paths::safe_file_name(job.as_ref().map_or("job", |job| &job.name));
        let label = format!("{:03}-{name}", index + 1);
        // Jobs that differ only in their place in the list should not give the same pictures.
        let outcome =
            job.clone().and_then(|job| make_all(task, &job, &label, seed.wrapping_add(index * 1000), options));
        match outcome {
            Ok(lines) => {
                advised.lock().into_iter().for_each(|mut advised| _ = advised.insert(label.clone(), lines.clone()));
                Status::Done
            }
            Err(error) => task.aside(|| report::failure(&label, &error)),
        }
    });
    advice::print(weightiest(advised.into_inner().unwrap_or_default()));
    Ok(status)
}

/// What there is to say about one job.
#[derive(Clone, Default)]
struct Remarks {
    warning: Option<String>,
    advice: Vec<String>,
}

/// Spoilt outputs come first, and what several jobs share is said once.
fn weightiest(remarks: BTreeMap<String, Remarks>) -> Vec<String> {
    let spoilt = remarks.iter().filter_map(|(label, own)| Some((label, own.warning.as_ref()?)));
    let advice = remarks.iter().flat_map(|(label, own)| own.advice.iter().map(move |line| (label, line)));
    let mut said = BTreeSet::new();
    spoilt
        .chain(advice)
        .filter(|(_, line)| said.insert(*line))
        .map(|(label, line)| format!("{label}: {line}"))
        .collect()
}

fn make_all(task: &mut Task<'_>, job: &Job, label: &str, seed: u64, options: &Batch) -> Result<Remarks> {
    let mut workspace = task.open(job.document()?, [])?;
    let advice = advice::on_document(workspace.document()).into_iter().map(|advice| advice.message).collect();
    let mut remarks = Remarks { advice, warning: None };
    for number in 0..job.outputs {
        let seed = job.seed.unwrap_or(seed).wrapping_add(number);
        workspace.apply(Operation::all([ops::canvas::clear_choices(), ops::canvas::set_seed(seed)]))?;
        workspace.generate(|run| match job.step_limit {
            Some(steps) => run.take_steps(steps).map(drop),
            None => run.finish(options.running.limits(), |_| Ok(())),
        })?;
        let document = workspace.document();
        remarks.warning = remarks.warning.or_else(|| output_warning(document));
        for extension in ["png"].into_iter().chain(job.text_output.then_some("csv")) {
            let path = options.output.join(format!("{label}-{}.{extension}", number + 1));
            formats::export(document, &path, Export::default())?;
        }
    }
    Ok(remarks)
}
