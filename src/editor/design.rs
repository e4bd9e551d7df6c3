//! Edits of groups and of the tile set.

use crate::model::Picture;
use std::path::Path;
use std::sync::Arc;

use super::{After, Edit, Editor, Phase, Question, Session, Stage, sources};
use crate::document::{Document, Steering};
use crate::error::Result;
use crate::formats::{files, picture, tile_set_json};
use crate::model::{Atlas, Origin, Paint, Source, TileSet};

impl Editor {
    pub fn change_tile_set(&mut self, phase: Phase, label: &str, change: impl FnOnce(&mut TileSet) + Send + 'static) {
        self.change(phase, sources::change(label, |source| source.tile_set_mut().map_or((), change)));
    }

    /// Renames a tile or a group. The weights that the artist gave its edges follow it.
    pub fn rename(&mut self, old: String, new: String) {
        let edit = Edit::replacing("rename", move |document| {
            let mut source = document.source().clone();
            source.rename(&old, &new);
            let mut renamed = document.with_source(source)?;
            let follow = |name: &String| if *name == old { new.clone() } else { name.clone() };
            let edges = document
                .steering
                .edges
                .iter()
                .map(|((group, member), &weight)| ((follow(group), follow(member)), weight));
            renamed.steering_mut().edges = edges.collect();
            Ok(renamed)
        });
        self.edit(edit.then(After::RefillIfFinished));
    }

    pub fn set_edge_weight(&mut self, phase: Phase, group: String, member: String, weight: f64) {
        let reweigh = Edit::new("weight", move |moment, _| {
            moment.document.steering_mut().edges.insert((group, member), Steering::check_weight(weight)?);
            Ok(())
        });
        self.change(phase, reweigh);
    }

    /// Puts what is chosen into a group, or with `None` into a new one.
    pub fn group_chosen(&mut self, group: Option<String>) {
        let tiles = self.document().tiles();
        let member = |&paint: &Paint| {
            let weight = if tiles.made(paint).is_some() { 1.0 } else { tiles[tiles.members(&paint)[0]].weight };
            (tiles.member_name(paint).to_owned(), weight)
        };
        let members: Vec<_> = self.chosen.iter().map(member).collect();
        let unused = (1..).map(|number| format!("group-{number}")).find(|name| tiles.named(name).is_none());
        let name = group.or(unused).unwrap_or_default();
        self.edit(sources::change("group", move |source| source.add_to_group(&name, &members)));
    }

    /// Cuts tiles from a picture, into the present tile set or a new one.
    pub(super) fn add_tiles(&mut self, path: &Path, is_new: bool) {
        let tile_size = if is_new { self.atlas.tile_size } else { self.document().tiles().size() };
        let (atlas, path) = (Atlas { tile_size, ..self.atlas }, path.to_owned());
        self.worker.ask(move |session| match cut_tiles(session, &path, atlas, is_new) {
            Ok(fresh) => Some(Box::new(move |editor: &mut Self| {
                editor.stage = Stage::Sample;
                fresh.into_iter().for_each(|document| editor.ask_if_unsaved(Question::Start(Box::new(document), None)));
            })),
            Err(error) => {
                session.report(&error);
                None
            }
        });
    }

    /// The weights that the artist gave the edges become the file's own.
    pub(super) fn write_tile_set(&self, path: &Path) -> Result<()> {
        let mut source = self.document().source().clone();
        for ((group, member), &weight) in &self.document().steering.edges {
            let tiles = self.document().tiles();
            let holds =
                |group| tiles.group(group).children.iter().any(|&(child, _)| tiles.member_name(child) == member);
            if tiles.named(group).and_then(|paint| tiles.made(paint)).is_some_and(holds) {
                source.add_to_group(group, &[(member.clone(), weight)]);
            }
        }
        tile_set_json::write(path, &source)
    }
}

/// Returns the document of a new tile set.
fn cut_tiles(session: &mut Session, path: &Path, atlas: Atlas, is_new: bool) -> Result<Option<Document>> {
    let (pictures, stem) = (atlas.cut(&picture::read(path)?)?, files::stem(path));
    if !is_new {
        add_tiles(session, &stem, &pictures);
        return Ok(None);
    }
    let mut set = TileSet::default();
    set.add_tiles(&stem, &pictures);
    set.label_edges_by_pixels();
    Document::new(Source::new(stem, Origin::TileSet(Arc::new(set))), None).map(Some)
}

pub(super) fn add_tiles(session: &mut Session, stem: &str, pictures: &[Picture]) {
    let mut set = session.document().source().tile_set().cloned().unwrap_or_default();
    let added = set.add_tiles(stem, pictures);
    let repeats = pictures.len() - added;
    // If the tiles are refused, the reason takes the place of this.
    let remark = format!("Tiles added: {added}. Left out as repeats, turns or mirrors of others: {repeats}.");
    let edit = Edit::new("add tiles", |moment, workshop| {
        let source = Source { origin: Origin::TileSet(Arc::new(set)), ..moment.document.source().clone() };
        workshop.feedback.remark = Some(remark);
        moment.document.with_source(source).map(|document| moment.document = document)
    });
    session.edit(edit.then(After::RefillIfFinished));
}
