//! `wavesmith batch`

use super::arguments::Batch;
use super::report::{self, Status};
use crate::document::{Document, Possibilities};
use crate::error::Result;
use crate::formats::job_list::{self, Job};
use crate::formats::{self, Export, files, paths};

pub fn run(options: &Batch) -> Result<Status> {
    let jobs = job_list::read(&options.list)?;
    files::create_folder(&options.output)?;
    let seed = report::first_seed(&options.running);
    Ok(report::run_all(jobs.len() as u64, &options.running, 0, |index, progress| {
        let job = &jobs[index as usize];
        let name = paths::plain_name(job.as_ref().map_or("job", |job| &job.name));
        let label = format!("{:03}-{name}", index + 1);
        // Jobs that differ only in their place in the list should not give the same pictures.
        let outcome = job.clone().and_then(|job| make_all(&job, &label, seed.wrapping_add(index * 1000), options));
        outcome.map_or_else(|error| progress.aside(|| report::failure(&label, &error)), |()| Status::Done)
    }))
}

fn make_all(job: &Job, label: &str, seed: u64, options: &Batch) -> Result<()> {
    let (blank, mut possibilities) = (job.document()?, Possibilities::default());
    for number in 0..job.outputs {
        let mut document = Document { seed: job.seed.unwrap_or(seed).wrapping_add(number), ..blank.clone() };
        let mut run = possibilities.run(&document)?;
        match job.step_limit {
            Some(steps) => run.take_steps(steps).map(drop)?,
            None => run.finish(options.running.limits(), |_| Ok(()))?,
        }
        run.store_in(&mut document);
        for extension in ["png"].into_iter().chain(job.text_output.then_some("csv")) {
            let path = options.output.join(format!("{label}-{}.{extension}", number + 1));
            formats::export(&document, &path, Export::default())?;
        }
    }
    Ok(())
}
