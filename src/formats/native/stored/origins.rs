//! What a tile set remembers of the Tiled file or the LDtk project that it came from, as that is stored.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::formats::io::{Parsed, try_map};
use crate::formats::ldtk::{legend::Legend, origin::LdtkOrigin, project::Project, schema::Uid};
use crate::formats::tiled::origin::TiledOrigin;
use crate::model::{Picture, SpriteId};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TiledOriginRecord {
    outline: String,
    pub pictures: Vec<String>,
    stacks: BTreeMap<String, Vec<u32>>,
    /// Since version 2, as is `folder`. In a file, both are relative to that file.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub files: BTreeMap<usize, PathBuf>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub folder: Option<PathBuf>,
}

impl TiledOriginRecord {
    pub fn of(origin: &TiledOrigin, mut store: impl FnMut(&str, &Picture) -> Result<String>) -> Result<Self> {
        let pictures = origin.pictures.iter().map(|picture| store("sheet", picture)).collect::<Result<_>>()?;
        let (files, folder) = (origin.files.clone(), origin.folder.clone());
        Ok(Self { outline: origin.outline.clone(), pictures, stacks: origin.stacks.clone(), files, folder })
    }

    pub fn restore(self, load: impl Fn(&str) -> Parsed<Picture>) -> Parsed<TiledOrigin> {
        let pictures =
            try_map(&self.pictures, |name| load(name).map(Arc::new)).map_err(|cause| format!("it needs {cause}"))?;
        Ok(TiledOrigin { outline: self.outline, pictures, stacks: self.stacks, files: self.files, folder: self.folder })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LdtkOriginRecord {
    project: String,
    pub pictures: Vec<(Uid, String)>,
    legend: Legend,
    stacks: BTreeMap<String, Vec<Option<u32>>>,
    level: Option<String>,
    /// In a file, this is relative to that file.
    pub file: Option<PathBuf>,
}

impl LdtkOriginRecord {
    pub fn of(origin: &LdtkOrigin, mut store: impl FnMut(&str, &Picture) -> Result<String>) -> Result<Self> {
        let LdtkOrigin { project, legend, stacks, level, file } = origin.clone();
        let pictures = try_map(&project.pictures, |(&uid, picture)| store("sheet", picture).map(|own| (uid, own)))?;
        let stacks = stacks.into_iter().map(|(name, own)| (name, own.iter().map(|own| own.map(|id| id.0)).collect()));
        Ok(Self { project: project.text.clone(), pictures, legend, stacks: stacks.collect(), level, file })
    }

    pub fn restore(self, load: impl Fn(&str) -> Parsed<Picture>) -> Parsed<LdtkOrigin> {
        let Self { project, pictures, legend, stacks, level, file } = self;
        let pictures = try_map(pictures, |(uid, name)| load(&name).map(|own| (uid, Arc::new(own))));
        let pictures = pictures.map_err(|cause| format!("it needs {cause}"))?.into_iter().collect();
        let whole = serde_json::from_str(&project).map_err(|error| format!("its LDtk project is damaged: {error}"))?;
        let stacks =
            stacks.into_iter().map(|(name, own)| (name, own.into_iter().map(|own| own.map(SpriteId)).collect()));
        let origin = LdtkOrigin {
            project: Arc::new(Project::of(whole, pictures)?),
            legend,
            stacks: stacks.collect(),
            level,
            file,
        };
        origin.check().map(|()| origin)
    }
}
