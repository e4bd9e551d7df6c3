//! The classic `samples.xml`: a list of outputs to make.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use roxmltree::Node;

use crate::error::{Error, Result};
use crate::formats::io::xml::{self, about, flag, number, required};
use crate::formats::io::{Parsed, files, paths, text};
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
    /// Stop after so many steps, and keep the unfinished picture.
    pub step_limit: Option<u64>,
    /// Write the tiles' names as well.
    pub text_output: bool,
}

/// A job that cannot be understood is an error of its own, and keeps its place in the list.
pub fn read(path: &Path) -> Result<Vec<Result<Job>>> {
    let text = text::decode(&files::read(path)?).map_err(|cause| Error::read(path, cause))?;
    let list = xml::parse(&text).map_err(|cause| Error::read(path, cause))?;
    let is_job = |node: &Node<'_, '_>| node.has_tag_name("overlapping") || node.has_tag_name("simpletiled");
    let nodes = list.root_element().children().filter(is_job);
    let jobs: Vec<_> = nodes.map(|node| job(node, path).map_err(|cause| Error::read(path, cause))).collect();
    if jobs.is_empty() {
        return Err(Error::read(path, "it lists no <overlapping> or <simpletiled> job"));
    }
    Ok(jobs)
}

fn job(node: Node<'_, '_>, list: &Path) -> Parsed<Job> {
    let (name, overlapping) = (required(node, "name")?, node.has_tag_name("overlapping"));
    let places = match overlapping {
        true => vec![format!("samples/{name}.png"), format!("{name}.png")],
        false => vec![
            format!("tilesets/{name}.xml"),
            format!("tilesets/{name}/data.xml"),
            format!("samples/{name}/data.xml"),
            format!("{name}.xml"),
            format!("{name}/data.xml"),
        ],
    };
    let places: Vec<PathBuf> = places.iter().map(|place| paths::beside(list, place)).collect();
    let is_missing = |found: &io::Result<PathBuf>| found.as_ref().is_err_and(|error| error.kind() != ErrorKind::Other);
    let found = places.iter().map(|place| paths::find(place)).find(|found| !is_missing(found)).transpose();
    let found = found.map_err(|error| about(node, format!("names “{name}”, but {error}")))?;
    let (usual, side) = (Learning::default(), number(node, "size")?.unwrap_or(if overlapping { 48 } else { 24 }));
    Ok(Job {
        name: name.into(),
        file: found.unwrap_or_else(|| places[0].clone()),
        learning: Learning {
            pattern_size: number(node, "N")?.unwrap_or(usual.pattern_size),
            symmetry: number(node, "symmetry")?.unwrap_or(usual.symmetry),
            wrap_input: flag(node, "periodicInput")?.unwrap_or(usual.wrap_input),
            ground: flag(node, "ground")?.unwrap_or(usual.ground),
            subset: node.attribute("subset").map(|subset| subset.trim().into()),
            ..usual
        },
        size: Extent::flat(number(node, "width")?.unwrap_or(side), number(node, "height")?.unwrap_or(side)),
        seamless: flag(node, "periodic")?.unwrap_or(false),
        order: match node.attribute("heuristic").map(|text| text.trim().to_ascii_lowercase()).as_deref() {
            None => Order::Auto,
            Some("entropy") => Order::Entropy,
            Some("mrv") => Order::Fewest,
            Some("scanline") => Order::Scanline,
            Some(other) => {
                return Err(about(node, format!("has the heuristic “{other}”, not Entropy, MRV or Scanline")));
            }
        },
        outputs: number(node, "screenshots")?.unwrap_or(2),
        seed: number::<i64>(node, "seed")?.map(i64::unsigned_abs),
        step_limit: number::<i64>(node, "limit")?
            .and_then(|limit| u64::try_from(limit).ok())
            .filter(|&limit| limit > 0),
        text_output: flag(node, "textOutput")?.unwrap_or(false),
    })
}
