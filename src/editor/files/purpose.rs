//! What a file is asked for, and which kinds of file suit that.

use std::path::{Path, PathBuf};

use crate::editor::text::{Text, enum_with_text};
use crate::formats::{self, Format, picture, template};

enum_with_text! {
    /// Why a file's name is asked for.
    FilePurpose {
        Open: "Open…", "Ctrl+O",
            "Open a picture, voxel model, glTF kit, tile set, Tiled map or LDtk project, or continue a document or export.";
        OpenAsSample: "Open as sample…", "", "Learn from a picture's pixels, even if it carries a document.";
        LayPicture: "Lay picture on canvas…", "", "Use a picture or a half-drawn map as paint. Its empty cells stay open.";
        FindMissing: "Find the missing file…", "", "Other missing files are then looked for in the same folder.";
        Sketch: "Paint from a sketch…", "", "Stretch a picture over the canvas, and let its colours stand for groups.";
        AddSample: "Add a sample…", "", "Learn from a further picture or map as well.";
        AvoidSample: "Add a negative sample…", "", "What this picture or map shows will never appear.";
        ImportWeights: "Import map…", "", "Read the chosen tiles' weight map from a grey picture.";
        ObjectPicture: "Load picture…", "", "Give these objects a picture from a file.";
        ImportTemplate: "Import…", "", "Add a template from a file.";
        NewTileSet: "New tile set…", "", "Cut a sprite sheet into tiles, and give them rules here.";
        AddTiles: "Add tiles…", "", "Add one tile, or a whole sheet of them, from a picture.";
        AddComponent: "From a file…", "", "Add a component that is generated from a sample or a tile set.";
        SaveTileSet: "Save tile set…", "", "Write it as JSON, with its pictures in a folder beside it.";
        SaveAs: "Save as…", "Ctrl+Shift+S", "Save the document under a new name.";
        Export: "Export…", "Ctrl+E",
            "Write a PNG that reopens here, a Tiled map, an LDtk project, a 3D model, or the cells as JSON or CSV.";
        ExportGif: "Export animation…", "", "Write the timeline as an animated GIF.";
        ExportWeights: "Export map…", "", "Write the chosen tile's weights as a grey PNG.";
        ExportTemplate: "Export template…", "", "Write the chosen template to a file.";
    }
}

impl FilePurpose {
    pub fn writes(self) -> bool {
        use FilePurpose::*;
        matches!(self, SaveTileSet | SaveAs | Export | ExportGif | ExportWeights | ExportTemplate)
    }

    /// The usual extension comes first.
    pub fn extensions(self) -> Vec<&'static str> {
        match self {
            Self::Open | Self::AddComponent | Self::FindMissing => formats::readable_extensions(),
            Self::ImportTemplate | Self::ExportTemplate => vec![template::EXTENSION],
            Self::LayPicture | Self::AddSample | Self::AvoidSample => {
                [picture::EXTENSIONS, &["tmx", "tmj", "json", "ldtk"]].concat()
            }
            Self::SaveTileSet => vec!["json"],
            Self::SaveAs => vec!["wavesmith"],
            Self::Export => Format::ALL.map(Format::extension).into(),
            Self::ExportGif => vec!["gif"],
            Self::ExportWeights => vec!["png"],
            _ => picture::EXTENSIONS.into(),
        }
    }

    /// The path as it will be written: with the usual extension added, unless its own extension suits.
    pub fn complete(self, path: &Path) -> PathBuf {
        let (extensions, given) = (self.extensions(), path.extension().unwrap_or_default());
        let suits = extensions.iter().any(|known| given.eq_ignore_ascii_case(known));
        if suits || !self.writes() { path.into() } else { path.with_added_extension(extensions[0]) }
    }
}
