//! Every command, declared once. The menus, the shortcuts, the tooltips and the help are made from this list.

use super::display::{Stage, Zoom};
use super::files::purpose::FilePurpose;
use super::tools::tool::{Text, Tool};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    File(FilePurpose),
    Save,
    Quit,
    Undo,
    Redo,
    Cut,
    Copy,
    Paste,
    MakeTemplate,
    MakePiece,
    NewVoxelSample,
    StartAssembly,
    ShowLevel,
    CutAway,
    LevelUp,
    LevelDown,
    ShowPieces,
    Resize,
    ClearCanvas,
    SelectAll,
    SelectDecided,
    InvertSelection,
    Deselect,
    EraseInside,
    EraseOutside,
    Regenerate,
    Keep,
    SelectGroup,
    RegenerateGroup,
    EraseGroup,
    Use(Tool),
    Turn,
    Mirror,
    LargerBrush,
    SmallerBrush,
    Show(Stage),
    Zoom(Zoom),
    OverlayNone,
    OverlayBlend,
    OverlayEntropy,
    OverlayFits,
    ShowPaint,
    ShowInfluences,
    ShowGrid,
    ShowRepeats,
    LightTheme,
    Play,
    Step,
    StepBack,
    Rewind,
    Fill,
    NewVariation,
    ClearChoices,
    RerollObjects,
    Stop,
    PlaceMarker,
    OutputAsSample,
    Palette,
    Shortcuts,
    Guide,
}

/// `key` is a key's name as the window's toolkit spells it. `command` is Ctrl, or Cmd on macOS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shortcut {
    pub command: bool,
    pub shift: bool,
    pub key: &'static str,
}

pub struct Menu {
    pub name: &'static str,
    pub sections: &'static [&'static [Command]],
}

use Command as C;
use FilePurpose as F;

impl Menu {
    pub const ALL: [Self; 6] = [
        Self {
            name: "File",
            sections: &[
                &[C::File(F::Open), C::File(F::OpenAsSample), C::File(F::LayPicture)],
                &[C::File(F::NewTileSet), C::NewVoxelSample, C::StartAssembly],
                &[C::Save, C::File(F::SaveAs), C::File(F::Export), C::File(F::ExportGif)],
                &[C::Quit],
            ],
        },
        Self {
            name: "Edit",
            sections: &[
                &[C::Undo, C::Redo],
                &[C::Cut, C::Copy, C::Paste, C::MakeTemplate, C::MakePiece],
                &[C::Turn, C::Mirror, C::LargerBrush, C::SmallerBrush],
                &[C::Resize, C::ClearCanvas],
            ],
        },
        Self {
            name: "Select",
            sections: &[
                &[C::SelectAll, C::SelectDecided, C::InvertSelection, C::Deselect],
                &[C::EraseInside, C::EraseOutside, C::Regenerate, C::Keep],
                &[C::SelectGroup, C::RegenerateGroup, C::EraseGroup],
            ],
        },
        Self {
            name: "View",
            sections: &[
                &[
                    C::Show(Stage::Canvas),
                    C::Show(Stage::Sample),
                    C::Show(Stage::Variations),
                    C::Show(Stage::Snapshots),
                    C::Show(Stage::OtherSettings),
                ],
                &[C::Zoom(Zoom::In), C::Zoom(Zoom::Out), C::Zoom(Zoom::Fit)],
                &[C::ShowLevel, C::CutAway, C::LevelUp, C::LevelDown],
                &[C::OverlayNone, C::OverlayBlend, C::OverlayEntropy, C::OverlayFits],
                &[C::ShowPaint, C::ShowPieces, C::ShowInfluences, C::ShowGrid, C::ShowRepeats, C::LightTheme],
            ],
        },
        Self {
            name: "Generate",
            sections: &[
                &[C::Play, C::Step, C::StepBack, C::Rewind, C::Stop],
                &[C::Fill, C::NewVariation, C::ClearChoices, C::RerollObjects],
                &[C::PlaceMarker, C::OutputAsSample],
            ],
        },
        Self { name: "Help", sections: &[&[C::Guide, C::Shortcuts, C::Palette]] },
    ];
}

impl Command {
    /// Those with a place in a menu or the toolbar.
    pub fn all() -> impl Iterator<Item = Self> {
        let in_menus = Menu::ALL.into_iter().flat_map(|menu| menu.sections).copied().flatten().copied();
        Tool::GROUPS.into_iter().flatten().copied().map(Self::Use).chain(in_menus)
    }

    pub fn label(self) -> &'static str {
        self.text().label
    }

    pub fn about(self) -> &'static str {
        self.text().about
    }

    pub fn shortcut(self) -> Option<Shortcut> {
        let keys = self.text().keys;
        let key = keys.rsplit('+').next().filter(|key| !key.is_empty())?;
        Some(Shortcut { command: keys.contains("Ctrl+"), shift: keys.contains("Shift+"), key })
    }

    fn text(self) -> Text {
        let (label, keys, about) = match self {
            C::Use(tool) => return tool.text(),
            C::File(F::Open) => (
                "Open…",
                "Ctrl+O",
                "Open a picture, voxel model, tile set or Tiled map to learn from, or continue a document or export.",
            ),
            C::File(F::OpenAsSample) => {
                ("Open as sample…", "", "Learn from a picture's pixels, even if it carries a document.")
            }
            C::File(F::LayPicture) => {
                ("Lay picture on canvas…", "", "Use a picture as paint. Its transparent cells stay open.")
            }
            C::File(F::SaveAs) => ("Save as…", "Ctrl+Shift+S", "Save the document under a new name."),
            C::File(F::Export) => (
                "Export…",
                "Ctrl+E",
                "Write a PNG that reopens here, a Tiled map, a model as .vox or .glb, or the cells as JSON or CSV.",
            ),
            C::File(F::ExportGif) => ("Export animation…", "", "Write the timeline as an animated GIF."),
            C::File(F::AddSample) => ("Add a sample…", "", "Learn from a further picture as well."),
            C::File(F::AvoidSample) => ("Add a negative sample…", "", "What this picture shows will never appear."),
            C::File(F::ImportWeights) => ("Import map…", "", "Read the chosen tiles' weight map from a grey picture."),
            C::File(F::ExportWeights) => ("Export map…", "", "Write the chosen tile's weights as a grey PNG."),
            C::File(F::ImportTemplate) => ("Import…", "", "Add a template from a file."),
            C::File(F::ExportTemplate) => ("Export template…", "", "Write the chosen template to a file."),
            C::File(F::NewTileSet) => ("New tile set…", "", "Cut a picture into tiles, and give them rules here."),
            C::File(F::AddTiles) => ("Add tiles…", "", "Add one tile, or a whole atlas of them, from a picture."),
            C::File(F::SaveTileSet) => {
                ("Save tile set…", "", "Write it as JSON, with its pictures in a folder beside it.")
            }
            C::File(F::AddComponent) => {
                ("From a file…", "", "Add a component that is generated from a sample or a tile set.")
            }
            C::MakePiece => {
                ("Make piece", "Ctrl+Shift+T", "Make the selected cells one piece, which is always placed whole.")
            }
            C::NewVoxelSample => ("New 3D sample", "", "Start a small voxel sample to draw in, with only its ground."),
            C::StartAssembly => (
                "Start an assembly",
                "",
                "Make this source the first component of an object that is built from several.",
            ),
            C::ShowLevel => ("One level", "5", "Switch between the model and one level of it from above."),
            C::CutAway => ("Cut away", "6", "Hide the levels above the present one."),
            C::LevelUp => ("Level up", "PageUp", "Go one level higher."),
            C::LevelDown => ("Level down", "PageDown", "Go one level lower."),
            C::ShowPieces => {
                ("Outline pieces", "Shift+P", "Tell pieces apart by lines and by slight changes of colour.")
            }
            C::SelectGroup => ("Select the group", "", "Select every cell that came through the chosen group."),
            C::RegenerateGroup => {
                ("Regenerate the group", "", "Make every cell of the chosen group anew, as that group.")
            }
            C::EraseGroup => ("Erase the group", "", "Open every cell that came through the chosen group."),
            C::ShowInfluences => {
                ("Show what constrains a cell", "C", "Outline the cells that narrow the one under the pointer.")
            }
            C::Save => ("Save", "Ctrl+S", "Save the document."),
            C::Quit => ("Quit", "Ctrl+Q", "Close Wavesmith."),
            C::Undo => ("Undo", "Ctrl+Z", "Take back the last thing you did."),
            C::Redo => ("Redo", "Ctrl+Shift+Z", "Do again what you took back."),
            C::Cut => ("Cut", "Ctrl+X", "Copy the selection and erase it."),
            C::Copy => ("Copy", "Ctrl+C", "Copy the selection, or the whole canvas. Other programs get a picture."),
            C::Paste => (
                "Paste",
                "Ctrl+V",
                "Stamp what was copied. A picture from elsewhere with other tiles becomes the sample.",
            ),
            C::MakeTemplate => ("Make template", "Ctrl+T", "Keep the selection as a template for this source."),
            C::Resize => ("Extend or crop…", "Ctrl+R", "Add or remove cells on any side, and keep the work."),
            C::ClearCanvas => ("Clear canvas", "", "Erase everything, paint too."),
            C::SelectAll => ("Select all", "Ctrl+A", "Select every cell."),
            C::SelectDecided => ("Select decided", "Ctrl+Shift+A", "Select every cell that has a tile."),
            C::InvertSelection => ("Invert", "Ctrl+I", "Select what is not selected."),
            C::Deselect => ("Deselect", "Ctrl+D", "Select nothing."),
            C::EraseInside => ("Erase inside", "Delete", "Open the selected cells again."),
            C::EraseOutside => ("Erase outside", "Shift+Backspace", "Open every cell that is not selected."),
            C::Regenerate => ("Regenerate", "Shift+N", "Make the selected cells anew, and leave all others."),
            C::Keep => ("Keep", "K", "Turn the selected cells into paint, so that new variations keep them."),
            C::Turn => ("Turn", "R", "Turn the stamp or the chosen tile a quarter."),
            C::Mirror => ("Mirror", "Shift+R", "Mirror the stamp or the chosen tile."),
            C::LargerBrush => ("Larger brush", "]", "Widen the brush."),
            C::SmallerBrush => ("Smaller brush", "[", "Narrow the brush."),
            C::Show(Stage::Canvas) => ("Canvas", "1", "Paint and generate."),
            C::Show(Stage::Sample) => {
                ("Edit source", "2", "Change the sample or the tile set, and watch the output follow.")
            }
            C::Show(Stage::Variations) => ("Variations", "3", "Choose among several ways to complete your paint."),
            C::Show(Stage::OtherSettings) => {
                ("Try other settings", "7", "See the source under different settings, and take the one you like.")
            }
            C::Show(Stage::Snapshots) => ("Snapshots", "4", "See your markers side by side."),
            C::Zoom(Zoom::In) => ("Zoom in", "=", "Enlarge the canvas. The wheel does it at the pointer."),
            C::Zoom(Zoom::Out) => ("Zoom out", "-", "Shrink the canvas. Space or the middle button pans."),
            C::Zoom(Zoom::Fit) => ("Fit in window", "0", "Show the whole canvas."),
            C::OverlayNone => ("Open cells: plain", "", "Show nothing in open cells."),
            C::OverlayBlend => ("Open cells: blend", "", "Tint each open cell with what may still appear in it."),
            C::OverlayEntropy => {
                ("Open cells: choice left", "", "Show how much choice is left: dark for little, yellow for much.")
            }
            C::OverlayFits => {
                ("Open cells: where the tile fits", "", "Show where the chosen tile can go without changing anything.")
            }
            C::ShowPaint => ("Outline paint", "P", "Draw a line round the cells that you painted."),
            C::ShowGrid => ("Grid", "Ctrl+G", "Draw lines between the cells."),
            C::ShowRepeats => ("Repeat a seamless canvas", "", "Show a seamless canvas next to copies of itself."),
            C::LightTheme => ("Light theme", "", "Switch between dark and light."),
            C::Play => ("Play", "Enter", "Watch the generator work, or pause it."),
            C::Step => ("Step", ".", "Let the generator make its next choice."),
            C::StepBack => ("Step back", ",", "Go back along the timeline."),
            C::Rewind => ("Rewind", "Home", "Go to the start of the timeline."),
            C::Fill => ("Fill", "F", "Decide every open cell at once."),
            C::NewVariation => ("New variation", "N", "Keep your paint, and make all the rest anew."),
            C::ClearChoices => ("Clear generated cells", "Shift+F", "Keep your paint, and leave all the rest open."),
            C::RerollObjects => {
                ("Reroll objects", "Shift+O", "Place all objects anew, except those that you put by hand.")
            }
            C::Stop => ("Stop", "Escape", "Stop generating, or abandon the gesture in progress."),
            C::PlaceMarker => ("Place marker", "Shift+M", "Remember the canvas as it is now."),
            C::OutputAsSample => ("Use output as sample", "", "Learn from the selection, or from the whole output."),
            C::Palette => ("Find a command…", "Ctrl+K", "Search everything that Wavesmith can do, and run it."),
            C::Shortcuts => ("Shortcuts", "F1", "List every key and what it does."),
            C::Guide => ("Guide", "Shift+F1", "Read what each part of the window is for."),
        };
        Text { label, keys, about }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_commands_share_a_shortcut_or_a_label() {
        let (mut shortcuts, mut labels) = (std::collections::HashSet::new(), std::collections::HashSet::new());
        for command in Command::all() {
            assert!(command.shortcut().is_none_or(|shortcut| shortcuts.insert(shortcut)), "{command:?}");
            assert!(labels.insert(command.label()), "{command:?}");
        }
    }
}
