//! What a file is asked for, and which kinds of file suit that.

use std::path::{Path, PathBuf};

use crate::formats::{self, Format, picture, template};

/// Why a file's name is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilePurpose {
    Open,
    OpenAsSample,
    LayPicture,
    AddSample,
    AvoidSample,
    ImportWeights,
    ImportTemplate,
    NewTileSet,
    AddTiles,
    AddComponent,
    SaveTileSet,
    SaveAs,
    Export,
    ExportGif,
    ExportWeights,
    ExportTemplate,
}

impl FilePurpose {
    pub fn writes(self) -> bool {
        matches!(
            self,
            Self::SaveTileSet
                | Self::SaveAs
                | Self::Export
                | Self::ExportGif
                | Self::ExportWeights
                | Self::ExportTemplate
        )
    }

    /// The usual one first.
    pub fn extensions(self) -> Vec<&'static str> {
        match self {
            Self::Open | Self::AddComponent => formats::readable_extensions(),
            Self::ImportTemplate | Self::ExportTemplate => vec![template::EXTENSION],
            Self::SaveTileSet => vec!["json"],
            Self::SaveAs => vec!["wavesmith"],
            Self::Export => Format::ALL.map(Format::extension).into(),
            Self::ExportGif => vec!["gif"],
            Self::ExportWeights => vec!["png"],
            _ => picture::EXTENSIONS.into(),
        }
    }

    /// The path as it will be written: with the usual extension added, unless it has one that suits.
    pub fn complete(self, path: &Path) -> PathBuf {
        let extensions = self.extensions();
        let suits =
            path.extension().is_some_and(|given| extensions.iter().any(|known| given.eq_ignore_ascii_case(known)));
        if suits || !self.writes() { path.into() } else { path.with_added_extension(extensions[0]) }
    }
}
