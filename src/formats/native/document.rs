//! The `.wavesmith` format, which is also the content of a PNG's `waVe` chunk. `docs/formats.md` describes it.

use std::collections::BTreeMap;
use std::io::{self, BufWriter, Read};
use std::path::Path;
use std::sync::Arc;

use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use serde::{Deserialize, Serialize};

use super::stored::{ComponentRecord, ConstraintRecord, LayerRecord, ObjectsRecord, SetRecord, SourceRecord};
use super::stored::{components, constraints, restore_layer, store_layer};
use super::version::NEWER;
use crate::document::{Assembly, CellLayers, Document, Marker, Markers, Misfit, OutputSettings, Steering, WeightSet};
use crate::document::{Component, ComponentId};
use crate::formats::io::{Parsed, limits, try_map};
use crate::grid::Extent;
use crate::model::{Model, Paint, Route, Source, Subject};
use crate::solver::Order;

pub const MAGIC: &[u8] = b"WAVESMITH";
/// The newest version. A document is saved in the oldest version that can hold it, so that older programs open it.
const VERSION: u16 = 2;

#[derive(Serialize, Deserialize)]
struct FileRecord {
    sources: Vec<SourceRecord>,
    canvas: CanvasRecord,
    markers: Vec<MarkerRecord>,
}

#[derive(Serialize, Deserialize)]
struct MarkerRecord {
    name: String,
    along: f32,
    automatic: bool,
    canvas: CanvasRecord,
}

/// Tiles and groups are stored as indices into `names`. A weight or an exclusion lists one tile, or a pattern's tiles.
#[derive(Serialize, Deserialize)]
struct CanvasRecord {
    source: usize,
    size: Extent,
    seamless: bool,
    seed: u64,
    order: Order,
    match_sample: bool,
    /// Since version 2.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    patches: Option<u32>,
    names: Vec<String>,
    weights: Vec<(Vec<u16>, f64)>,
    excluded: Vec<Vec<u16>>,
    maps: Vec<(u16, LayerRecord<f32>)>,
    paint: LayerRecord<u16>,
    choices: LayerRecord<u16>,
    misfits: LayerRecord<Option<u16>>,
    edges: Vec<(String, String, f64)>,
    routes: LayerRecord<u16>,
    constraints: Vec<ConstraintRecord>,
    objects: ObjectsRecord,
    components: Vec<ComponentRecord>,
    /// Since version 2. Components' own canvases by their ids, each with a `source` that indexes the assembly's sources.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    component_canvases: Vec<(u32, CanvasRecord)>,
    /// Since version 2.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    weight_sets: BTreeMap<String, WeightsRecord>,
    /// Since version 2. For each locked layer, the group that each cell keeps to.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    locks: BTreeMap<String, LayerRecord<u16>>,
}

/// Like the fields of the same names in [`CanvasRecord`].
#[derive(Serialize, Deserialize)]
struct WeightsRecord {
    weights: Vec<(Vec<u16>, f64)>,
    maps: Vec<(u16, LayerRecord<f32>)>,
    edges: Vec<(String, String, f64)>,
}

/// For bytes that are no file, and so can hold no links to other files.
pub fn encode(document: &Document) -> Parsed<Vec<u8>> {
    encode_at(document, None)
}

/// Refuses a document that could not be opened again.
pub fn encode_at(document: &Document, path: Option<&Path>) -> Parsed<Vec<u8>> {
    let mut all: Vec<(&Source, Vec<&Source>)> = Vec::new();
    let mut canvas_record = |document| {
        let own = (Document::source(document), document.assembly.iter().flat_map(|own| own.sources()).collect());
        let at = all.iter().position(|known| *known == own).unwrap_or(all.len());
        if at == all.len() {
            all.push(own);
        }
        CanvasRecord::of(document, at)
    };
    let canvas = canvas_record(document);
    let mut markers = Vec::new();
    for &Marker { ref name, ref document, along, automatic } in document.markers.iter() {
        markers.push(MarkerRecord { name: name.clone(), along, automatic, canvas: canvas_record(document) });
    }
    let sources = all.iter().map(|(source, parts)| SourceRecord::of(source, parts)).collect();
    let (mut file, mut has_links) = (FileRecord { sources, canvas, markers }, false);
    for set in file.sources.iter_mut().flat_map(SourceRecord::tile_sets) {
        has_links |= set.store_links(path);
    }

    let mut all_sources = all.iter().flat_map(|(source, parts)| parts.iter().chain([source]));
    let mut canvases = file.markers.iter().map(|marker| &marker.canvas).chain([&file.canvas]);
    let documents = document.markers.iter().map(|marker| &marker.document).chain([document]);
    let mut all_components = documents.clone().flat_map(|own| &own.assembly).flat_map(|own| &own.components);
    let is_new = all_sources.any(|source| needs_version_2(source))
        || canvases.any(CanvasRecord::needs_version_2)
        || documents.clone().any(has_paint_on_one_layer)
        || all_components.any(components::needs_version_2);
    let version = if is_new || has_links { VERSION } else { 1 };
    let level = if document.size().volume() > 1 << 16 { Compression::fast() } else { Compression::default() };
    let pack = || -> io::Result<_> {
        let mut writer = BufWriter::new(ZlibEncoder::new([MAGIC, &version.to_be_bytes()].concat(), level));
        serde_json::to_writer(&mut writer, &file)?;
        let mut encoder = writer.into_inner()?;
        encoder.try_finish()?;
        Ok((encoder.total_in(), encoder.finish()?))
    };
    let (unpacked, bytes) = pack().map_err(|error| error.to_string())?;
    check_length(unpacked).map(|()| bytes).map_err(|cause| format!("{cause}. Delete some markers, or lower the size"))
}

fn needs_version_2(source: &Source) -> bool {
    source.first_tiles.is_some()
        || !source.colour_names.is_empty()
        || source.tile_set().is_some_and(SetRecord::needs_version_2)
}

fn has_paint_on_one_layer(document: &Document) -> bool {
    let misfits = document.layers.misfits().iter();
    let set_aside =
        misfits.filter_map(|(_, misfit)| if let Misfit::Paint(paint) = misfit { Some(paint) } else { None });
    let mut paints = document.paint().iter().map(|(_, paint)| paint).chain(set_aside);
    document.tiles().layers().is_some() && paints.any(|paint| document.tiles().sprite_of(paint).is_some())
}

fn check_length(unpacked: u64) -> Parsed<()> {
    if unpacked > limits::UNPACKED_BYTES {
        return Err(format!("the document unpacks to more than the limit of {} MB", limits::UNPACKED_BYTES >> 20));
    }
    Ok(())
}

/// Splits a file into its version and its compressed JSON.
fn split_header(bytes: &[u8]) -> Option<(u16, &[u8])> {
    let (version, packed) = bytes.strip_prefix(MAGIC)?.split_first_chunk()?;
    Some((u16::from_be_bytes(*version), packed))
}

pub fn is_newer(bytes: &[u8]) -> bool {
    split_header(bytes).is_some_and(|(version, _)| version > VERSION)
}

pub fn decode(bytes: &[u8]) -> Parsed<Document> {
    decode_at(bytes, None)
}

pub fn decode_at(bytes: &[u8], path: Option<&Path>) -> Parsed<Document> {
    /// Deflate never compresses more than this, so a smaller file cannot pass the limit and need not be measured.
    const BEST_RATIO: u64 = 1032;
    let damaged = |why: String| format!("the document in it is damaged or cut short ({})", why.trim_end_matches('.'));
    let (_, packed) = split_header(bytes).ok_or_else(|| damaged("it has no header".into()))?;
    if is_newer(bytes) {
        return Err(NEWER.into());
    }
    let (unpacking, mut json) = (|| ZlibDecoder::new(packed).take(limits::UNPACKED_BYTES + 1), Vec::new());
    if packed.len() as u64 * BEST_RATIO > limits::UNPACKED_BYTES {
        check_length(io::copy(&mut unpacking(), &mut io::sink()).map_err(|error| damaged(error.to_string()))?)?;
    }
    unpacking().read_to_end(&mut json).map_err(|error| damaged(error.to_string()))?;
    let mut file: FileRecord = serde_json::from_slice(&json).map_err(|error| damaged(error.to_string()))?;
    file.sources.iter_mut().flat_map(SourceRecord::tile_sets).for_each(|set| set.restore_links(path));
    restore(file).map_err(damaged)
}

fn restore(file: FileRecord) -> Parsed<Document> {
    let models = try_map(file.sources, SourceRecord::compile)?;
    let marker = |MarkerRecord { name, along, automatic, canvas }| -> Parsed<Marker<Document>> {
        Ok(Marker { name, along: along.clamp(0.0, 1.0), automatic, document: canvas.restore(&models)? })
    };
    let markers = Markers(Arc::new(try_map(file.markers, marker)?));
    Ok(Document { markers, ..file.canvas.restore(&models)? })
}

impl CanvasRecord {
    fn needs_version_2(&self) -> bool {
        self.patches.is_some()
            || !self.weight_sets.is_empty()
            || !self.locks.is_empty()
            || self.objects.needs_version_2()
    }

    fn of(document: &Document, source: usize) -> Self {
        let (tiles, steering) = (document.tiles(), &document.steering);
        let paints = tiles.ids().map(Paint::Tile).chain(tiles.group_ids().map(Paint::Group));
        // The groups of a map's sprites come last, and version 1 has none.
        let names_sprites = !steering.locks.is_empty() || has_paint_on_one_layer(document);
        let paints = paints.take_while(|&paint| names_sprites || tiles.sprite_of(paint).is_none());
        let number = |paint| match paint {
            Paint::Tile(tile) => tile.0,
            Paint::Group(group) => tiles.count() as u16 + group.0,
        };
        let subject = |subject: &Subject| match *subject {
            Subject::Tile(tile) => vec![tile.0],
            Subject::Pattern(state) => document.model.pattern(state).iter().map(|tile| tile.0).collect(),
        };
        let edge = |((group, member), &weight): (&(String, String), &f64)| (group.clone(), member.clone(), weight);
        let misfit = |misfit| if let Misfit::Paint(paint) = misfit { Some(number(paint)) } else { None };
        let lock = |cells| store_layer(cells, |group| number(Paint::Group(group)));
        let record = |set: &WeightSet| WeightsRecord {
            weights: set.weights.iter().map(|(key, &weight)| (subject(key), weight)).collect(),
            maps: set.maps.iter().map(|(tile, map)| (tile.0, store_layer(map, |weight| weight))).collect(),
            edges: set.edges.iter().map(edge).collect(),
        };
        let WeightsRecord { weights, maps, edges } = record(&steering.present_weights());
        Self {
            source,
            weights,
            maps,
            edges,
            weight_sets: steering.weight_sets.iter().map(|(name, set)| (name.clone(), record(set))).collect(),
            locks: steering.locks.iter().map(|(name, own)| (name.clone(), lock(own))).collect(),
            routes: store_layer(&document.routes.layer, |route| route.0),
            constraints: constraints::to_records(document),
            objects: ObjectsRecord::of(document),
            components: components::to_records(document),
            component_canvases: document.assembly.as_deref().map(Self::of_components).unwrap_or_default(),
            size: document.size(),
            seamless: document.settings.seamless,
            seed: document.settings.seed,
            order: document.settings.order,
            match_sample: document.settings.match_sample,
            patches: Some(document.settings.patches).filter(|&width| width > 0),
            names: paints.map(|paint| tiles.name(paint).to_owned()).collect(),
            excluded: steering.excluded.iter().map(subject).collect(),
            paint: store_layer(document.paint(), number),
            choices: store_layer(document.choices(), |tile| tile.0),
            misfits: store_layer(document.layers.misfits(), misfit),
        }
    }

    fn of_components(assembly: &Assembly) -> Vec<(u32, Self)> {
        let record = |component: &Component| {
            let part = assembly.sources().position(|source| component.source() == Some(&source.name))?;
            let canvas = Document::of_work(assembly.parts[part].model.clone(), component.work.as_ref()?).ok()?;
            Some((component.id.0, Self::of(&canvas, part)))
        };
        assembly.components.iter().filter_map(record).collect()
    }

    fn restore_components(records: Vec<(u32, Self)>, assembly: &mut Assembly) -> Parsed<()> {
        let models = Vec::from_iter(assembly.parts.iter().map(|part| (None, part.model.clone())));
        for (id, record) in records {
            let canvas = record.restore(&models)?;
            let fits = |own: &&mut Component| own.size == canvas.size() && own.source() == Some(&canvas.source().name);
            let component = assembly.get_mut(ComponentId(id)).filter(fits);
            component.ok_or("a component's canvas is not its own")?.work = Some(canvas.work());
        }
        Ok(())
    }

    fn restore(self, models: &[(Option<Assembly>, Arc<Model>)]) -> Parsed<Document> {
        let (assembly, model) = models.get(self.source).ok_or("its source is missing")?;
        let mut document = Document::of_model(model.clone(), self.size).map_err(|error| error.to_string())?;
        let known: Vec<Option<Paint>> = self.names.iter().map(|name| model.tiles.named(name)).collect();
        let unknown = |number: u16| format!("tile {number} is unknown");
        let paint = |number: u16| known.get(number as usize).copied().flatten().ok_or_else(|| unknown(number));
        let tile = |number: u16| paint(number)?.tile().ok_or_else(|| format!("{number} is a group, not a tile"));
        let subject = |numbers: Vec<u16>| match try_map(numbers, tile)?[..] {
            [tile] => Ok(Subject::Tile(tile)),
            ref tiles => model.state_showing(tiles).map(Subject::Pattern).ok_or("a pattern is unknown".to_owned()),
        };
        let weight = |weight: f64| Steering::check_weight(weight).map_err(|error| error.to_string());
        let checked = |own: f32| weight(own.into()).map(|_| own);
        let map = |(number, runs)| Ok((tile(number)?, restore_layer(runs, self.size, checked)?));
        let edge = |(group, member, w)| Ok(((group, member), weight(w)?));
        let set = |WeightsRecord { weights, maps, edges }| -> Parsed<WeightSet> {
            Ok(WeightSet {
                weights: weights.into_iter().map(|(key, w)| Ok((subject(key)?, weight(w)?))).collect::<Parsed<_>>()?,
                maps: maps.into_iter().map(map).collect::<Parsed<_>>()?,
                edges: edges.into_iter().map(edge).collect::<Parsed<_>>()?,
            })
        };
        let steering = document.steering_mut();
        steering.take_weights(set(WeightsRecord { weights: self.weights, maps: self.maps, edges: self.edges })?);
        steering.excluded = self.excluded.into_iter().map(subject).collect::<Parsed<_>>()?;
        steering.weight_sets =
            self.weight_sets.into_iter().map(|(name, own)| Ok((name, set(own)?))).collect::<Parsed<_>>()?;
        let held = |number| paint(number)?.group().ok_or_else(|| format!("{number} is a tile, not a group"));
        for (name, cells) in self.locks {
            steering.locks.insert(name, restore_layer(cells, self.size, held)?);
        }
        constraints::restore_into(&self.constraints, &mut document)?;
        self.objects.restore_into(&mut document)?;
        if let Some(Assembly { parts, .. }) = assembly {
            let components = components::from_records(self.components, document.topology(), Some(&model.tiles))?;
            let mut assembly = Assembly { parts: parts.clone(), components };
            assembly.check().map_err(|error| error.to_string())?;
            Self::restore_components(self.component_canvases, &mut assembly)?;
            document.assembly = Some(Arc::new(assembly));
        }
        let misfit = |own: Option<u16>| own.map_or(Ok(Misfit::Foreign), |number| paint(number).map(Misfit::Paint));
        let (size, misfits) = (self.size, restore_layer(self.misfits, self.size, misfit)?);
        let (paint, choices) = (restore_layer(self.paint, size, paint)?, restore_layer(self.choices, size, tile)?);
        document.layers = CellLayers::new(size, paint, choices, misfits, &model.tiles);
        let route = |number| model.hierarchy.tile_at(Route(number)).map(|_| Route(number));
        document.routes.layer = restore_layer(self.routes, self.size, |n| route(n).ok_or("a route is unknown".into()))?;
        document.trace_routes();
        let Self { seamless, seed, order, match_sample, .. } = self;
        let patches = self.patches.unwrap_or(0).min(OutputSettings::WIDEST_PATCHES);
        Ok(Document { settings: OutputSettings { seamless, seed, order, match_sample, patches }, ..document })
    }
}
