//! Everything that can go wrong, in words that name the cause and what to try.

use std::path::PathBuf;

use crate::grid::{Extent, Pos};

/// A result with this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why something could not be done. The message is meant for the user.
///
/// ```
/// # use wavesmith::{Canvas, Error, Pos};
/// let mut canvas = Canvas::bundled("castle")?;
/// let error = canvas.paint("dragon", [Pos::flat(1, 1)]).unwrap_err();
/// assert!(matches!(error, Error::Setting(_)) && error.to_string().contains("dragon"));
/// # Ok::<(), wavesmith::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file is missing, unreadable or not in a format that Wavesmith reads.
    #[error("Cannot open {}: {cause}.", path.display())]
    #[non_exhaustive]
    Read {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        cause: String,
    },
    /// A file could not be written. An earlier file of that name is unharmed.
    #[error("Cannot write {}: {cause}.", path.display())]
    #[non_exhaustive]
    Write {
        /// The file.
        path: PathBuf,
        /// What stood in the way.
        cause: String,
    },
    /// A setting is out of range, or names something that the source does not have.
    #[error("{0}.")]
    Setting(String),
    /// A sample cannot be divided into the source's pieces.
    #[error(
        "The sample cannot be divided into the pieces at its cell {place}. Add a piece that fits there, or redraw it."
    )]
    #[non_exhaustive]
    Indivisible {
        /// The cell of the sample that no piece covers.
        place: Pos,
    },
    /// The request is more than Wavesmith can hold.
    #[error(transparent)]
    Limit(#[from] Limit),
    /// No output can satisfy the rules and the paint. This is proved, not guessed.
    #[error("Impossible: {cause}.")]
    #[non_exhaustive]
    Impossible {
        /// What cannot be satisfied.
        cause: String,
        /// The cell where it showed, if there is one.
        place: Option<Pos>,
    },
    /// The time or the tries ran out. A solution may still exist.
    #[error("Gave up{}", why_given_up(cause.as_deref(), *place, suspect.as_deref()))]
    #[non_exhaustive]
    GaveUp {
        /// Where the latest conflict was.
        place: Option<Pos>,
        /// The constraint that was last in the way, if one was.
        suspect: Option<String>,
        /// What could not be done, unless it was the time that ran out.
        cause: Option<String>,
    },
    /// The caller stopped the work.
    #[error("Stopped.")]
    Cancelled,
}

/// A bound that keeps Wavesmith from hanging or running out of memory.
///
/// ```
/// # use wavesmith::{Canvas, Error, Extent, Limit};
/// # let mut canvas = Canvas::bundled("castle")?;
/// let outcome = canvas.resize(Extent::flat(60_000, 60_000));
/// assert!(matches!(outcome, Err(Error::Limit(Limit::Memory { .. }))));
/// # Ok::<(), wavesmith::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// Holds the most that is allowed.
    #[error("The source has more than {0} different colours or tiles. Reduce its colours, or crop it.")]
    Tiles(usize),
    /// Holds the most that is allowed.
    #[error("The sample has more than {0} patterns. Lower the pattern size or the symmetry, or reduce its colours.")]
    Patterns(usize),
    /// The output would not fit in memory.
    #[error(
        "An output of {size} needs about {needed_mb} MB, and the limit is {limit_mb} MB. \
         Lower the size, the pattern size or the symmetry."
    )]
    #[non_exhaustive]
    Memory {
        /// The output's size.
        size: Extent,
        /// The estimate, in megabytes.
        needed_mb: u64,
        /// The limit, in megabytes.
        limit_mb: u64,
    },
    /// Holds the width and height that were asked for.
    #[error("A picture of {0}×{1} pixels is too large. Lower the size or the scale.")]
    Pixels(u64, u64),
    /// Holds the size that was asked for.
    #[error("A model of {0} voxels is too large. Lower the size.")]
    Voxels(Extent),
}

impl Error {
    pub(crate) fn read(path: impl Into<PathBuf>, cause: impl ToString) -> Self {
        Self::Read { path: path.into(), cause: clause(cause) }
    }

    pub(crate) fn write(path: impl Into<PathBuf>, cause: impl ToString) -> Self {
        Self::Write { path: path.into(), cause: clause(cause) }
    }

    pub(crate) fn setting(cause: impl Into<String>) -> Self {
        Self::Setting(cause.into())
    }

    pub(crate) fn impossible(cause: impl Into<String>, place: Option<Pos>) -> Self {
        Self::Impossible { cause: cause.into(), place }
    }

    pub(crate) fn gave_up(cause: impl Into<String>, place: Option<Pos>) -> Self {
        Self::GaveUp { place, suspect: None, cause: Some(cause.into()) }
    }

    /// The cell that the error is about, if there is one.
    pub fn place(&self) -> Option<Pos> {
        match self {
            Self::Impossible { place, .. } | Self::GaveUp { place, .. } => *place,
            _ => None,
        }
    }
}

fn clause(cause: impl ToString) -> String {
    cause.to_string().trim_end().trim_end_matches('.').to_owned()
}

fn why_given_up(cause: Option<&str>, place: Option<Pos>, suspect: Option<&str>) -> String {
    let near = place.map(|place| format!(": the trouble was near cell {place}")).unwrap_or_default();
    match (cause, suspect) {
        (Some(cause), _) => format!(": {cause}."),
        (None, Some(suspect)) => format!("{near}. Try to ease {suspect}."),
        (None, None) => format!("{near}. Try another seed, a smaller output, or less paint there."),
    }
}
