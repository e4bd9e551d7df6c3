//! The templates for the present source: the bundled ones, and the artist's own in the data folder.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;
use std::sync::Arc;

use crate::document::Template;
use crate::error::{Error, Result};
use crate::formats::{bundled, files, template};

pub struct StoredTemplate {
    pub template: Arc<Template>,
    /// A bundled template has no path, and cannot be renamed or deleted.
    path: Option<PathBuf>,
}

impl StoredTemplate {
    pub fn is_own(&self) -> bool {
        self.path.is_some()
    }
}

pub struct Templates {
    root: PathBuf,
    source: Option<String>,
    pub items: Vec<StoredTemplate>,
    /// For undoing deletions. The latest comes last.
    deleted: Vec<Arc<Template>>,
}

impl Templates {
    pub fn new(root: PathBuf) -> Self {
        Self { root, source: None, items: Vec::new(), deleted: Vec::new() }
    }

    /// A source's name comes from a file that anyone may have written, so only plain characters reach the path.
    fn folder(&self) -> PathBuf {
        let plain = |c: char| if c.is_alphanumeric() || c == '-' { c } else { '_' };
        self.root.join(self.source.iter().flat_map(|name| name.chars().take(60)).map(plain).collect::<String>())
    }

    pub fn show_for(&mut self, source: &str) {
        if self.source.as_deref() == Some(source) {
            return;
        }
        (self.source, self.deleted) = (Some(source.into()), Vec::new());
        let entries = fs::read_dir(self.folder()).into_iter().flatten().flatten();
        let paths = BTreeSet::from_iter(entries.map(|entry| entry.path()));
        let own = paths.into_iter().filter_map(|path| Some((template::read(&path).ok()?, Some(path))));
        let all = bundled::templates(source).into_iter().map(|template| (template, None)).chain(own);
        self.items = all.map(|(template, path)| StoredTemplate { template: Arc::new(template), path }).collect();
    }

    pub fn add(&mut self, mut template: Template) -> Result<Arc<Template>> {
        let (folder, wanted) = (self.folder(), template.name);
        let mut names = std::iter::once(wanted.clone()).chain((2..).map(|number| format!("{wanted} {number}")));
        template.name = names.find(|name| self.items.iter().all(|own| own.template.name != *name)).unwrap_or_default();
        files::create_folder(&folder)?;
        let mut paths = (1..).map(|number| folder.join(format!("{number:04}.{}", template::EXTENSION)));
        let path = paths.find(|path| !path.exists()).unwrap_or_default();
        template::write(&path, &template)?;
        let template = Arc::new(template);
        self.items.push(StoredTemplate { template: template.clone(), path: Some(path) });
        Ok(template)
    }

    pub fn rename(&mut self, index: usize, name: String) -> Result<()> {
        let Some(StoredTemplate { template, path: Some(path) }) = self.items.get_mut(index) else { return Ok(()) };
        let renamed = Template { name, patch: template.patch.clone() };
        template::write(path, &renamed)?;
        *template = Arc::new(renamed);
        Ok(())
    }

    pub fn delete(&mut self, index: usize) -> Result<()> {
        let Some(StoredTemplate { path: Some(path), .. }) = self.items.get(index) else { return Ok(()) };
        fs::remove_file(path).map_err(|error| Error::write(path, error))?;
        self.deleted.push(self.items.remove(index).template);
        Ok(())
    }

    pub fn last_deleted(&self) -> Option<&Template> {
        self.deleted.last().map(|template| &**template)
    }

    pub fn undo_delete(&mut self) -> Result<()> {
        let Some(template) = self.last_deleted().cloned() else { return Ok(()) };
        self.add(template)?;
        self.deleted.pop();
        Ok(())
    }
}
