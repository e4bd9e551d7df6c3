//! The classic `samples.xml`: a list of outputs to make.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use roxmltree::Node;

use crate::error::{Error, Result};
use crate::formats::io::xml::{self, Element, about, flag, number, required};
use crate::formats::io::{Parsed, files, loader, paths, text};
use crate::grid::Extent;
use crate::model::Learning;
use crate::solver::Order;

#[derive(Clone, Debug)]
pub struct Job {
    pub name: String,
    pub file: PathBuf,
    pub learning: Learning,
    pub size: Extent,
    pub seamless: bool,
    pub order: Order,
    pub outputs: u64,
    pub seed: Option<u64>,
    /// Stop after this many steps, and keep the unfinished picture.
    pub step_limit: Option<u64>,
    /// Write the tiles' names as well.
    pub text_output: bool,
}

pub struct JobList {
    /// A job that cannot be understood is an error at its place in the list, so that the other jobs still run.
    pub jobs: Vec<Result<Job>>,
    /// What was guessed or ignored, in whole sentences.
    pub warnings: Vec<String>,
}

/// The last two, which older lists have, set a background that is not drawn here.
#[rustfmt::skip]
const ATTRIBUTES: &[&str] = &[
    "name", "N", "symmetry", "periodicInput", "ground", "subset", "size", "width", "height", "periodic", "heuristic",
    "screenshots", "seed", "limit", "textOutput", "blackBackground", "black",
];
const OVERLAPPING: Element = Element { name: "overlapping", attributes: ATTRIBUTES, children: &[] };
const LIST: Element = Element {
    name: "samples",
    attributes: &[],
    children: &[OVERLAPPING, Element { name: "simpletiled", ..OVERLAPPING }],
};

pub fn read(path: &Path) -> Result<JobList> {
    files::read_with(path, |bytes| {
        let text = text::decode(bytes)?;
        let list = xml::parse(&text)?;
        let is_job = |node: &Node<'_, '_>| LIST.children.iter().any(|kind| node.has_tag_name(kind.name));
        let nodes = list.root_element().children().filter(is_job);
        let jobs: Vec<_> = nodes.map(|node| job(node, path).map_err(|cause| Error::read(path, cause))).collect();
        let slips = LIST.slips(list.root_element());
        if jobs.is_empty() {
            let first_slip = slips.first().map(|slip| format!(". {slip}")).unwrap_or_default();
            return Err(format!("it lists no <overlapping> or <simpletiled> job{first_slip}"));
        }
        let clauses = text::encoding_warning(bytes).into_iter().chain(slips);
        Ok(JobList { jobs, warnings: clauses.map(|clause| loader::warning(path, &clause)).collect() })
    })
}

fn job(node: Node<'_, '_>, list: &Path) -> Parsed<Job> {
    let (name, overlapping) = (required(node, "name")?, node.has_tag_name("overlapping"));
    let places: &[&str] = if overlapping {
        &["samples/*.png", "*.png"]
    } else {
        &["tilesets/*.xml", "tilesets/*/data.xml", "samples/*/data.xml", "*.xml", "*/data.xml"]
    };
    let places: Vec<PathBuf> = places.iter().map(|place| paths::beside(list, &place.replace('*', name))).collect();
    let is_missing = |found: &io::Result<PathBuf>| found.as_ref().is_err_and(|error| error.kind() != ErrorKind::Other);
    let found = places.iter().map(|place| paths::find(place)).find(|found| !is_missing(found)).transpose();
    let found = found.map_err(|error| about(node, format!("names “{name}”, but {error}")))?;
    let (default, side) = (Learning::default(), number(node, "size")?.unwrap_or(if overlapping { 48 } else { 24 }));
    let unknown = |name: &str| about(node, format!("has the heuristic “{name}”, not Entropy, MRV or Scanline"));
    Ok(Job {
        name: name.into(),
        file: found.unwrap_or_else(|| places[0].clone()),
        learning: Learning {
            pattern_size: number(node, "N")?.unwrap_or(default.pattern_size),
            symmetry: number(node, "symmetry")?.unwrap_or(default.symmetry),
            wrap_input: flag(node, "periodicInput")?.unwrap_or(default.wrap_input),
            ground: flag(node, "ground")?.unwrap_or(default.ground),
            subset: node.attribute("subset").map(str::trim).filter(|subset| !subset.is_empty()).map(String::from),
            ..default
        },
        size: Extent::flat(number(node, "width")?.unwrap_or(side), number(node, "height")?.unwrap_or(side)),
        seamless: flag(node, "periodic")?.unwrap_or(false),
        order: match node.attribute("heuristic").map(|text| text.trim().to_ascii_lowercase()).as_deref() {
            None => Order::Auto,
            Some("entropy") => Order::Entropy,
            Some("mrv") => Order::Fewest,
            Some("scanline") => Order::Scanline,
            Some(other) => return Err(unknown(other)),
        },
        outputs: number(node, "screenshots")?.unwrap_or(2),
        seed: number::<i64>(node, "seed")?.map(i64::unsigned_abs),
        step_limit: number::<i64>(node, "limit")?.filter(|&limit| limit > 0).map(i64::unsigned_abs),
        text_output: flag(node, "textOutput")?.unwrap_or(false),
    })
}
