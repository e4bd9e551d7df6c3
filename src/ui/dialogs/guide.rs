//! What each part of the window is for, in plain words.

use egui::{RichText, Ui, vec2};
use lucide_icons::Icon;

use crate::editor::{Command, Dialog, Editor};
use crate::ui::dialogs::modal;
use crate::ui::widgets::{buttons, shortcuts};

const TOPICS: [(&str, &[&str]); 14] = [
    (
        "First steps",
        &[
            "Wavesmith makes a large picture that looks, up close, like a small sample. You and the generator take turns.",
            "1. Pick a source in the gallery on the left, or drop a small picture of your own on the window.",
            "2. Choose a tile on the right, and paint what matters on the canvas. The surroundings re-form to fit.",
            "3. Press New variation until you like the rest. Your paint stays.",
            "4. File > Export writes a PNG. It carries all your work, so you can open it again and go on.",
            "Everything can be undone. The question mark on a panel opens its page here.",
        ],
    ),
    (
        "Gallery",
        &[
            "A source is what the generator learns from: a small picture, a set of tiles, or a voxel model.",
            "The examples each show one thing that Wavesmith can do, with a tip on what to try.",
            "Drop a picture, an Aseprite file, a Tiled map, an LDtk project or a .vox model on the window to use your \
         own. It joins the Custom page, and is read again whenever you save it elsewhere.",
        ],
    ),
    (
        "Source",
        &[
            "A file of your own opens with the settings that suit it. Try other settings shows it several ways, and a \
         click takes the one you like.",
            "Every small square of the output occurs somewhere in the sample. Pattern size is the side of that square: \
         larger copies the sample more closely, and smaller is wilder.",
            "Symmetry lets turned and mirrored squares appear too. Set it to 1 or 2 for a side view, so that nothing \
         stands on its head.",
            "Edit sample lets you draw on it with the canvas's tools while the output follows. For a tile set, the same \
         button edits which tiles may touch.",
            "A map, a sheet or a folder of hexagons gives a canvas of hexagons, where R turns by 60°. If the guess is \
         wrong, change Cells on the Edges page of the tile set editor.",
            "Seamless makes an output that tiles with itself. The same seed always gives the same picture.",
        ],
    ),
    (
        "Maps",
        &[
            "A Tiled map opens as brushes. Drag a terrain to draw it with its edges, and click to put a structure down. \
         File > Paint from a sketch lays out a whole level from a rough picture.",
            "In the Map view, a click takes a tile and a drag takes a stamp, which can become a structure. A tile from \
         the Sheet view is painted on one layer, and the generator fills the other layers.",
            "Lock the ground, and New variation redoes only what stands on it. Lock the other layers to redo the ground.",
            "The Rules tab takes further maps to learn from. File > Lay picture on canvas completes a half-drawn map.",
            "An LDtk project opens with its IntGrid values as brushes, and its own rules draw the tiles. Export to a \
         name that ends in .ldtk for a copy of the project with your levels added.",
        ],
    ),
    (
        "Tools",
        &[
            "Hovering shows exactly what a click will do. Where paint cannot fit, red crosses mark the cells, yellow \
         boxes mark what is in the way, and the bottom line says why.",
            "With Overwrite on, you can paint anywhere. With it off, paint goes only where it fits already.",
            "Select cells to make only those anew, to keep them, to erase them, or to make a template of them.",
            "The wheel zooms, and Space or the middle button pans. Without a pointer, Tab goes to the canvas, the arrow \
         keys move a cursor, and Enter uses the tool there.",
        ],
    ),
    (
        "Timeline",
        &[
            "Fill decides every open cell at once. Play lets you watch, and Step makes one choice at a time.",
            "Drag along the bar to go back and forth through the generator's choices. Playing from an earlier point \
         makes something new from there.",
            "A marker remembers the canvas as it is. Click its flag to come back, or compare them under Snapshots. \
         Variations shows six other ways to complete your paint.",
        ],
    ),
    (
        "Tiles",
        &[
            "Click a tile to paint with it. Its weight says how often the generator picks it, and its share is how much \
         of the output it covers now. Weights apply from the next variation on.",
            "At weight 0 a tile appears only where you paint it. An excluded tile never appears.",
            "The Weight map tool makes the chosen tile likelier in some places than in others.",
            "Weight sets keeps the present weights under a name, to recall them later.",
            "A group stands for several tiles: paint “forest”, and the generator picks the trees. Ctrl+click some tiles \
         and put them in a group to make one.",
        ],
    ),
    (
        "Patterns",
        &[
            "These are the small squares that were learnt from the sample. Point at one to see where it occurs.",
            "Right-click one that you dislike to exclude it. Patterns that cannot appear without it get a yellow cross.",
            "The Exclude tool does the same for whatever you click in the output.",
        ],
    ),
    (
        "Templates",
        &[
            "A template is a part of the canvas that you can stamp again, such as a room or a castle.",
            "Select some cells and press Make template. Click one here, then click on the canvas. R turns it.",
            "Your templates are kept for this source, and are there the next time too.",
        ],
    ),
    (
        "Objects",
        &[
            "Objects stand on the finished map: a spawn, chests, keys. Add a kind, and say how many there are and which \
         tiles they may stand on.",
            "A linked kind comes with another, as a key does with its chest. Both show the same number.",
            "Drag an object with the Place objects tool to pin it. Objects are exported to JSON, Tiled and LDtk.",
        ],
    ),
    (
        "Rules",
        &[
            "A constraint holds of the whole map: all floors connect, a border of water, so many trees, a mirror.",
            "Further samples add to what may appear. What a negative sample shows never appears.",
            "Match the sample reworks the output until it holds what the sample holds, in the same proportions.",
        ],
    ),
    (
        "3D",
        &[
            "Drag with the right button to orbit. The pencil builds on the face under the pointer, and with Shift it \
         paints into the block.",
            "Cut away hides the levels above the present one. Level shows that one from above, with the one below faint.",
            "File > New 3D sample starts a small model to draw in. Export writes .vox or .glb.",
            "Drop a folder of .glb or .gltf tiles on the window, and their sides are matched by outline and colour. \
         An exported .glb then has a node for each cell.",
        ],
    ),
    (
        "Tile sets and pieces",
        &[
            "Drop a sprite sheet on the window to cut it into tiles. Sides that look alike meet. On the Terrains page, \
         click a surface such as water, and you can sketch with it.",
            "Where tiles meet wrongly, paint their corners, tick pairs, or draw an example. Drag a block of the sheet \
         in the Tiles tab to stamp it.",
            "A piece is a tile of several cells that is always placed whole. Draw one on the Pieces page, or select \
         cells on the canvas and press Make piece. It may touch what its tiles may.",
        ],
    ),
    (
        "Assembly",
        &[
            "An assembly is an object built from components, such as the floors and the roof of a house. Each has its \
         own source and its own box.",
            "A component is built after its parent, and slides until it touches it. Cells that are filled already stay.",
            "Choose a component to get handles on its box: the arrows size it, and the round one moves it. A box can \
         follow its parent's size, and can rest on several parents.",
            "Edit component opens it alone, with its sample, settings, paint and constraints. Back to the assembly \
         builds the whole again.",
            "Lock a component to keep it through new variations, or reroll it alone. Take down and Build next go \
         through them one by one.",
        ],
    ),
];

/// Opens the guide at a topic.
pub fn button(ui: &mut Ui, editor: &mut Editor, topic: &'static str) {
    debug_assert!(TOPICS.iter().any(|&(known, _)| known == topic), "the guide lacks {topic}");
    if buttons::icon(ui, Icon::CircleQuestionMark, 20.0, &format!("Help on {topic}"), "What this is for.") {
        editor.display.dialog = Some(Dialog::Guide(topic));
    }
}

pub fn show(ui: &mut Ui, editor: &mut Editor, topic: &str) {
    modal::title(ui, Command::Guide.label(), 680.0);
    let (shown, paragraphs) = TOPICS.into_iter().find(|&(known, _)| known == topic).unwrap_or(TOPICS[0]);
    ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(vec2(150.0, 0.0), egui::Layout::top_down_justified(egui::Align::Min), |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            for (name, _) in TOPICS {
                if ui.selectable_label(name == shown, name).clicked() {
                    editor.display.dialog = Some(Dialog::Guide(name));
                }
            }
        });
        ui.add_space(12.0);
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 11.0;
            for paragraph in paragraphs {
                ui.label(RichText::new(shortcuts::for_this_system(paragraph)).size(14.5).line_height(Some(20.0)));
            }
        });
    });
    modal::close_button(ui, editor);
}
