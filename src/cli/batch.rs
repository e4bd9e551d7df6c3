//! `wavesmith batch`

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Mutex, PoisonError};

use super::advice;
use super::arguments::Batch;
use super::report::{self, Status};
use super::tasks::{Task, run_all};
use crate::document::{Document, output_warning};
use crate::error::Result;
use crate::formats::job_list::{self, Job, JobList};
use crate::formats::{self, Export, files, paths};
use crate::ops;

pub fn run(options: &Batch) -> Result<Status> {
    let JobList { jobs, warnings } = job_list::read(&options.list)?;
    warnings.iter().for_each(report::warn);
    files::create_folder(&options.output)?;
    let seed = report::first_seed(&options.running);
    let (remarks, warned) = (Mutex::new(BTreeMap::new()), Mutex::new(BTreeSet::new()));
    let status = run_all(jobs.len() as u64, options.running.threads, |task| {
        let (index, job) = (task.number, &jobs[task.number as usize]);
        let name = paths::safe_file_name(job.as_ref().map_or("job", |job| &job.name));
        let label = format!("{:03}-{name}", index + 1);
        // Jobs that differ only in their place in the list should not give the same pictures.
        let seed = seed.wrapping_add(index * 1000);
        let outcome = job.clone().and_then(|job| {
            let (document, mut warnings) = job.open()?;
            // Several jobs may use one file.
            warnings.retain(|warning| warned.lock().unwrap_or_else(PoisonError::into_inner).insert(warning.clone()));
            task.without_bar(|| warnings.iter().for_each(report::warn));
            run_job(task, &job, document, &label, seed, options)
        });
        match outcome {
            Ok(own) => {
                remarks.lock().unwrap_or_else(PoisonError::into_inner).insert(label, own);
                Status::Done
            }
            Err(error) => task.without_bar(|| report::failure(&label, &error)),
        }
    });
    advice::print(most_important_first(remarks.into_inner().unwrap_or_default()));
    Ok(status)
}

struct Remarks {
    warning: Option<String>,
    advice: Vec<String>,
}

/// Warnings about outputs come before advice, and a line that several jobs share is said once.
fn most_important_first(remarks: BTreeMap<String, Remarks>) -> Vec<String> {
    let warnings = remarks.iter().filter_map(|(label, own)| Some((label, own.warning.as_ref()?)));
    let advice = remarks.iter().flat_map(|(label, own)| own.advice.iter().map(move |line| (label, line)));
    let mut said = BTreeSet::new();
    let distinct = warnings.chain(advice).filter(|(_, line)| said.insert(*line));
    distinct.map(|(label, line)| format!("{label}: {line}")).collect()
}

fn run_job(
    task: &mut Task<'_>,
    job: &Job,
    document: Document,
    label: &str,
    seed: u64,
    options: &Batch,
) -> Result<Remarks> {
    let mut workspace = task.open(document, [])?;
    let advice = advice::on_document(workspace.document()).into_iter().map(|advice| advice.message).collect();
    let mut remarks = Remarks { advice, warning: None };
    for number in 0..job.outputs {
        let seed = job.seed.unwrap_or(seed).wrapping_add(number);
        workspace.apply(ops::canvas::start_over(seed))?;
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
