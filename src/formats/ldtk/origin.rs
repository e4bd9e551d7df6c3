//! Opens an LDtk project as a source, which remembers the project so that outputs can be added to a copy of it.

use std::any::Any;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::drawing::Drawing;
use super::legend::{Content, Legend};
use super::project::Project;
use super::schema::{LayerKind, Level};
use super::{entities, samples};
use crate::error::Limit;
use crate::formats::io::{Parsed, files, loader::Loader, paths, try_map};
use crate::model::{FormatData, LayerId, LevelSamples, Levels, MapLayers, Origin, Patch, Pooled, SetTile, Sheet};
use crate::model::{Source, SpriteId, Stack, TileSet, Tiles};
use crate::plural::first_few;

#[derive(Clone, Debug)]
pub struct LdtkOrigin {
    pub project: Arc<Project>,
    pub legend: Legend,
    /// By a tile's name.
    pub stacks: BTreeMap<String, Stack>,
    /// The one level that is the sample. `None` if all are.
    pub level: Option<String>,
    /// Where the project's paths start from. `None` if the place is forgotten. Paths are not compared.
    pub file: Option<PathBuf>,
}

pub fn decode(path: &Path, bytes: &[u8], loader: &Loader) -> Parsed<Source> {
    let project = Arc::new(Project::read(path, bytes, loader)?);
    let legend = samples::legend_of(&project, path, loader)?;
    samples::check_sizes(&project, &legend)?;
    let file = Some(paths::absolute(path));
    let mut origin = LdtkOrigin { project: project.clone(), legend, stacks: BTreeMap::new(), level: None, file };
    let mut stacks = try_map(project.levels(), |level| samples::stacks_of(&project, level, &origin.legend))?;
    stacks.push(samples::single_values(&project, &origin.legend));
    let names = origin.add_stacks(stacks.iter().flatten(), loader)?;
    let layers = origin.layers().ok_or(DAMAGED)?;
    let tile = |name: String| SetTile::upright(name.clone(), layers.draw(layers.visible(&layers.stacks[&name])));
    let LevelSamples { data, samples, objects } = origin.with_level(None)?;
    let tiles = names.into_iter().map(tile).collect();
    let set = TileSet { tiles, samples, objects, format_data: Some(data), ..TileSet::default() };
    set.check()?;
    let mut source = Source::new(files::stem(path), Origin::TileSet(Arc::new(set)));
    source.weigh_by_maps();
    Ok(source.with_brushes_and_pattern_size())
}

const DAMAGED: &str = "a level uses a layer or a tile set that the project lacks";

impl LdtkOrigin {
    pub fn of(set: &TileSet) -> Option<&Self> {
        (&**set.format_data.as_ref()? as &dyn Any).downcast_ref()
    }

    pub fn is_from(&self, path: &Path) -> bool {
        path.is_file() && self.file == Some(paths::absolute(path))
    }

    fn names_by_stack(&self) -> BTreeMap<Stack, String> {
        self.stacks.iter().rev().map(|(name, stack)| (stack.clone(), name.clone())).collect()
    }

    /// Names the stacks that are new, and returns those names in order.
    fn add_stacks<'a>(&mut self, stacks: impl Iterator<Item = &'a Stack>, loader: &Loader) -> Parsed<Vec<String>> {
        let mut known = self.names_by_stack();
        let new = Vec::from_iter(
            stacks.filter(|&stack| !known.contains_key(stack) && known.insert(stack.clone(), String::new()).is_none()),
        );
        if known.len() > Tiles::MOST {
            return Err(Limit::Tiles(Tiles::MOST).to_string());
        }
        loader.spend_pixels(
            new.len() as u64 * u64::from(self.legend.grid).pow(2) * (1 + self.legend.layers.len() as u64),
        )?;
        let numbered = new.iter().enumerate().map(|(at, &stack)| (at.to_string(), stack.clone()));
        let layers = Self { stacks: numbered.collect(), ..self.clone() }.layers().ok_or(DAMAGED)?;
        let add = |stack: &Stack| {
            let stem = layers.name_of(stack);
            let mut names = std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem} ({number})")));
            let name =
                names.find(|name| name != crate::model::ROOT && !self.stacks.contains_key(name)).unwrap_or_default();
            self.stacks.insert(name.clone(), stack.clone());
            name
        };
        Ok(new.into_iter().map(add).collect())
    }

    /// Another project's stack in this one's terms. Layers and tile sets are matched by name.
    fn translated(&self, other: &Self, stack: &Stack) -> Result<Stack, String> {
        let mut own = vec![None; self.legend.layers.len()];
        for (&theirs, content) in other
            .legend
            .layers
            .iter()
            .zip(stack.iter())
            .filter_map(|(layer, sprite)| Some((layer, other.legend.content((*sprite)?)?)))
        {
            let name = other.project.layer(theirs).map_or("", |def| &def.identifier);
            let lacks = |what: &str| format!("That project draws on “{name}”, and the source has no such {what}");
            let kind = if matches!(content, Content::Value { .. }) { LayerKind::IntGrid } else { LayerKind::Tiles };
            let layer = self.project.root.defs.layers.iter().find(|def| def.identifier == name && def.kind == kind);
            let layer = layer
                .map(|def| def.uid)
                .filter(|uid| self.legend.layers.contains(uid))
                .ok_or_else(|| lacks("layer"))?;
            let content = match content {
                Content::Value { value, .. } => Content::Value { layer, value },
                Content::Tile { set, id, flips } => {
                    let name = other.project.tile_set(set).map(|def| &def.identifier);
                    let set = self.project.root.defs.tilesets.iter().find(|def| Some(&def.identifier) == name);
                    Content::Tile { set: set.ok_or_else(|| lacks("tile set"))?.uid, id, flips }
                }
            };
            let free = self.legend.places_of(layer).find(|&LayerId(at)| own[at].is_none());
            let sprite: Option<SpriteId> = self.legend.sprite_id(content);
            free.into_iter().for_each(|LayerId(at)| own[at] = sprite);
        }
        Ok(own.into())
    }

    fn sample_of(&self, level: &Level, names: &BTreeMap<Stack, String>) -> Parsed<Patch> {
        let stacks = samples::stacks_of(&self.project, level, &self.legend)?;
        let extent = samples::extent_of(level, &self.legend);
        Ok(Patch { extent, names: stacks.iter().map(|stack| names.get(stack).cloned()).collect() })
    }

    /// For what a document remembers, which nobody has checked since.
    pub fn check(&self) -> Parsed<()> {
        let is_on_grid = |&uid: &_| self.project.layer(uid).is_some_and(|def| def.grid_size == self.legend.grid);
        let Legend { layers, .. } = &self.legend;
        if layers.is_empty()
            || !layers.iter().all(is_on_grid)
            || self.stacks.values().any(|own| own.len() != layers.len())
        {
            return Err("what it remembers of its LDtk project is damaged".into());
        }
        samples::check_sizes(&self.project, &self.legend)
    }
}

impl FormatData for LdtkOrigin {
    fn renamed(&self, new_name: &dyn Fn(&str) -> Option<String>) -> Arc<dyn FormatData> {
        let stacks = self.stacks.iter().filter_map(|(name, stack)| Some((new_name(name)?, stack.clone())));
        Arc::new(Self { stacks: stacks.collect(), ..self.clone() })
    }

    fn equals(&self, other: &dyn Any) -> bool {
        let Some(other) = other.downcast_ref::<Self>() else { return false };
        let (own, theirs) = (&self.project, &other.project);
        (&self.legend, &self.stacks, &self.level) == (&other.legend, &other.stacks, &other.level)
            && (Arc::ptr_eq(own, theirs) || (&own.text, &own.pictures) == (&theirs.text, &theirs.pictures))
    }

    /// A tile lies on the level's background, and so is not the picture on any sheet.
    fn sheets(&self) -> Vec<Sheet> {
        Vec::new()
    }

    fn layers(&self) -> Option<MapLayers> {
        let Self { project, legend, level, .. } = self.clone();
        let mut layers = legend.map_layers(&project, project.model_level(level.as_deref())?, self.stacks.clone())?;
        if project.root.defs.layers.iter().any(|def| def.auto_rule_groups.iter().any(|group| !group.rules.is_empty())) {
            layers.auto_tiling = Some(Arc::new(Drawing { project, legend, level }));
        }
        Some(layers)
    }

    fn pooled(&self, other: &dyn FormatData) -> Result<Pooled, String> {
        let other = (other as &dyn Any).downcast_ref::<Self>().ok_or("That map does not come from LDtk")?;
        if other.legend.grid != self.legend.grid {
            return Err(format!(
                "That project's grid is {} pixels, but the source's is {}",
                other.legend.grid, self.legend.grid
            ));
        }
        let stacks = try_map(other.stacks.values(), |stack| self.translated(other, stack))?;
        let mut own = self.clone();
        own.add_stacks(stacks.iter(), &Loader::new(files::read_named))?;
        let names = own.names_by_stack();
        let names =
            other.stacks.keys().zip(&stacks).map(|(name, stack)| (name.clone(), names[stack].clone())).collect();
        Ok(Pooled { data: Arc::new(own), names })
    }

    fn has_values(&self) -> bool {
        let is_value = |sprite: &SpriteId| matches!(self.legend.content(*sprite), Some(Content::Value { .. }));
        self.stacks.values().any(|stack| stack.iter().flatten().any(is_value))
    }

    fn levels(&self) -> Levels {
        Levels {
            names: self.project.levels().map(|level| level.identifier.clone()).collect(),
            chosen: self.level.clone(),
        }
    }

    fn with_level(&self, name: Option<&str>) -> Result<LevelSamples, String> {
        let named = |name: &str| {
            let mut loosely = self.project.levels().filter(|level| level.identifier.eq_ignore_ascii_case(name.trim()));
            self.project.levels().find(|level| level.identifier == name).or_else(|| loosely.next()).ok_or_else(|| {
                let names = self.levels().names;
                let listed = first_few(names.iter().map(|name| format!("“{name}”")).collect());
                format!("The project has no level “{name}”. It has {listed}")
            })
        };
        let (chosen, names) = (name.map(named).transpose()?, self.names_by_stack());
        let levels = chosen.map_or_else(|| self.project.levels().collect(), |level| vec![level]);
        let samples = try_map(levels, |level| self.sample_of(level, &names).map(|sample| (level, sample)))?;
        Ok(LevelSamples {
            data: Arc::new(Self { level: chosen.map(|level| level.identifier.clone()), ..self.clone() }),
            objects: entities::learnt(&self.project, &samples, self.legend.grid),
            samples: samples.into_iter().map(|(_, sample)| sample).collect(),
        })
    }
}
