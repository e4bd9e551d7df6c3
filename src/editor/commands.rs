//! Every command, declared once. The menus, the shortcuts, the tooltips and the help are made from this list.

use super::display::{Stage, Zoom};
use super::files::FilePurpose;
use super::text::{Text, enum_with_text};
use super::tools::Tool;

enum_with_text! {
    Command wrapping File(FilePurpose), Use(Tool), Show(Stage), Zoom(Zoom) {
        Save: "Save", "Ctrl+S", "Save the document.";
        Quit: "Quit", "Ctrl+Q", "Close Wavesmith.";
        Undo: "Undo", "Ctrl+Z", "Take back the last thing you did.";
        Redo: "Redo", "Ctrl+Shift+Z", "Do again what you took back.";
        Cut: "Cut", "Ctrl+X", "Copy the selection and erase it.";
        Copy: "Copy", "Ctrl+C", "Copy the selection, or the whole canvas. Other programs get a picture.";
        Paste: "Paste", "Ctrl+V",
            "Stamp what was copied. A picture from elsewhere with other tiles becomes the sample.";
        MakeTemplate: "Make template", "Ctrl+T", "Keep the selection as a template for this source.";
        MakePiece: "Make piece", "Ctrl+Shift+T", "Make the selected cells one piece, which is always placed whole.";
        NewVoxelSample: "New 3D sample", "", "Start a small voxel sample to draw in, with only its ground.";
        StartAssembly: "Start an assembly", "",
            "Make this canvas, with all your work on it, the first component of an object that is built from several.";
        EditComponent: "Edit component", "",
            "Work on the chosen component alone: its sample, its settings, its paint and its constraints.";
        LeaveComponent: "Back to the assembly", "", "Build the assembly with the component as it is now.";
        ShowLevel: "One level", "5", "Switch between the model and one level of it from above.";
        CutAway: "Cut away", "6", "Hide the levels above the present one.";
        LevelUp: "Level up", "PageUp", "Go one level higher.";
        LevelDown: "Level down", "PageDown", "Go one level lower.";
        ShowPieces: "Outline pieces", "Shift+P", "Tell pieces apart by lines and by slight changes of colour.";
        Resize: "Extend or crop…", "Ctrl+R", "Add or remove cells on any side, and keep the work.";
        ClearCanvas: "Clear canvas", "", "Erase everything, paint too.";
        SelectAll: "Select all", "Ctrl+A", "Select every cell.";
        SelectDecided: "Select decided", "Ctrl+Shift+A", "Select every cell that has a tile.";
        InvertSelection: "Invert", "Ctrl+I", "Select what is not selected.";
        Deselect: "Deselect", "Ctrl+D", "Select nothing.";
        EraseInside: "Erase inside", "Delete", "Open the selected cells again.";
        EraseOutside: "Erase outside", "Shift+Backspace", "Open every cell that is not selected.";
        Regenerate: "Regenerate", "Shift+N", "Make the selected cells anew, and leave all others.";
        Keep: "Keep", "K", "Turn the selected cells into paint, so that new variations keep them.";
        SelectGroup: "Select the group", "", "Select every cell that came through the chosen group.";
        RegenerateGroup: "Regenerate the group", "", "Make every cell of the chosen group anew, as that group.";
        EraseGroup: "Erase the group", "", "Open every cell that came through the chosen group.";
        Turn: "Turn", "R", "Turn the stamp or the chosen tile a quarter.";
        Mirror: "Mirror", "Shift+R", "Mirror the stamp or the chosen tile.";
        LargerBrush: "Larger brush", "]", "Widen the brush.";
        SmallerBrush: "Smaller brush", "[", "Narrow the brush.";
        OverlayNone: "Open cells: plain", "", "Show nothing in open cells.";
        OverlayBlend: "Open cells: blend", "", "Tint each open cell with what may still appear in it.";
        OverlayEntropy: "Open cells: choice left", "",
            "Show how much choice is left: dark for little, yellow for much.";
        OverlayFits: "Open cells: where the tile fits", "",
            "Show where the chosen tile can go without changing anything.";
        ShowPaint: "Outline paint", "P", "Draw a line round the cells that you painted.";
        ShowInfluences: "Show what constrains a cell", "C", "Outline the cells that narrow the one under the pointer.";
        ShowGrid: "Grid", "Ctrl+G", "Draw lines between the cells.";
        ShowRepeats: "Repeat view", "", "Show a seamless canvas among copies of itself, with its own edge marked.";
        LightTheme: "Light theme", "", "Switch between dark and light.";
        Play: "Play", "Enter", "Watch the generator work, or pause it.";
        Step: "Step", ".", "Let the generator make its next choice.";
        StepBack: "Step back", ",", "Go back along the timeline.";
        Rewind: "Rewind", "Home", "Go to the start of the timeline.";
        Fill: "Fill", "F", "Decide every open cell at once.";
        NewVariation: "New variation", "N", "Keep your paint, and make all the rest anew.";
        ClearChoices: "Clear generated cells", "Shift+F", "Keep your paint, and leave all the rest open.";
        RerollObjects: "Reroll objects", "Shift+O", "Place all objects anew, except those that you put by hand.";
        Stop: "Stop", "Escape", "Stop generating, or abandon the gesture in progress.";
        PlaceMarker: "Place marker", "Shift+M", "Remember the canvas as it is now.";
        OutputAsSample: "Use output as sample", "", "Learn from the selection, or from the whole output.";
        OutputAsSketch: "Use output as sketch…", "", "Make a finer map from the selection, or from the whole output.";
        Palette: "Find a command…", "Ctrl+K", "Search everything that Wavesmith can do, and run it.";
        Shortcuts: "Shortcuts", "F1", "List every key and what it does.";
        Guide: "Guide", "Shift+F1", "Read what each part of the window is for.";
    }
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

impl Menu {
    pub const ALL: [Self; 6] = {
        use {Command::*, FilePurpose::*, Stage::*};
        [
            Self {
                name: "File",
                sections: &[
                    &[File(Open), File(OpenAsSample), File(LayPicture), File(Sketch)],
                    &[File(NewTileSet), NewVoxelSample, StartAssembly],
                    &[Save, File(SaveAs), File(Export), File(ExportGif)],
                    &[Quit],
                ],
            },
            Self {
                name: "Edit",
                sections: &[
                    &[Undo, Redo],
                    &[Cut, Copy, Paste, MakeTemplate, MakePiece],
                    &[Turn, Mirror, LargerBrush, SmallerBrush],
                    &[Resize, ClearCanvas],
                    &[EditComponent, LeaveComponent],
                ],
            },
            Self {
                name: "Select",
                sections: &[
                    &[SelectAll, SelectDecided, InvertSelection, Deselect],
                    &[EraseInside, EraseOutside, Regenerate, Keep],
                    &[SelectGroup, RegenerateGroup, EraseGroup],
                ],
            },
            Self {
                name: "View",
                sections: &[
                    &[Show(Canvas), Show(Sample), Show(Variations), Show(Snapshots), Show(OtherSettings)],
                    &[Zoom(self::Zoom::In), Zoom(self::Zoom::Out), Zoom(self::Zoom::Fit)],
                    &[ShowLevel, CutAway, LevelUp, LevelDown],
                    &[OverlayNone, OverlayBlend, OverlayEntropy, OverlayFits],
                    &[ShowPaint, ShowPieces, ShowInfluences, ShowGrid, ShowRepeats, LightTheme],
                ],
            },
            Self {
                name: "Generate",
                sections: &[
                    &[Play, Step, StepBack, Rewind, Stop],
                    &[Fill, NewVariation, ClearChoices, RerollObjects],
                    &[PlaceMarker, OutputAsSample, OutputAsSketch],
                ],
            },
            Self { name: "Help", sections: &[&[Guide, Shortcuts, Palette]] },
        ]
    };
}

impl Command {
    /// The commands that have a place in a menu or the toolbar.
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
