//! Draws voxels on a thread of its own, so that no model is too large for the window.

use std::sync::mpsc::{self, Receiver, Sender};

use super::stream::Wake;
use crate::model::Picture;
use crate::render::Scene;
use crate::render::view3d::{Mesh, Projection, Voxels};

/// Makes the voxels, on the renderer's thread.
pub type MakeVoxels = Box<dyn FnOnce() -> Voxels + Send>;

enum Request {
    Scene(MakeVoxels),
    Preview(Option<MakeVoxels>),
    Camera(Projection),
}

/// Failures to send are ignored: if the thread is gone, the last picture stays on show.
pub struct VoxelRenderer {
    requests: Sender<Request>,
    pictures: Receiver<(Picture, Projection)>,
}

impl VoxelRenderer {
    pub fn start(wake: Wake) -> Self {
        let ((requests, inbox), (outbox, pictures)) = (mpsc::channel(), mpsc::channel());
        std::thread::spawn(move || serve(&inbox, &outbox, &wake));
        Self { requests, pictures }
    }

    pub fn set_scene(&self, scene: MakeVoxels) {
        let _ = self.requests.send(Request::Scene(scene));
    }

    /// The scene as a click would leave it. The voxels that differ are drawn translucent.
    pub fn set_preview(&self, preview: Option<MakeVoxels>) {
        let _ = self.requests.send(Request::Preview(preview));
    }

    pub fn set_camera(&self, projection: Projection) {
        let _ = self.requests.send(Request::Camera(projection));
    }

    /// The latest picture since the last call, with the camera that it was drawn for.
    pub fn finished(&self) -> Option<(Picture, Projection)> {
        self.pictures.try_iter().last()
    }
}

/// Of the requests that have piled up, only the latest of each kind is carried out.
fn serve(inbox: &Receiver<Request>, outbox: &Sender<(Picture, Projection)>, wake: &Wake) -> Option<()> {
    let (mut scene, mut preview, mut camera, mut without_preview) = (None, None, None, None);
    loop {
        let (mut new_scene, mut new_preview) = (None, None);
        for request in std::iter::once(inbox.recv().ok()?).chain(inbox.try_iter()) {
            match request {
                Request::Scene(make_voxels) => (new_scene, without_preview) = (Some(make_voxels), None),
                Request::Preview(make_voxels) => new_preview = Some(make_voxels),
                Request::Camera(projection) => (camera, without_preview) = (Some(projection), None),
            }
        }
        let mesh_of = |make_voxels: MakeVoxels| Mesh::of(&make_voxels());
        scene = new_scene.map(mesh_of).or(scene);
        preview = new_preview.map_or(preview, |make_voxels| make_voxels.map(mesh_of));
        let (Some(scene), Some(camera)) = (&scene, camera) else { continue };
        let mut picture: Picture = without_preview.get_or_insert_with(|| scene.draw(&camera)).clone();
        if let Some(preview) = &preview {
            picture.blend(&preview.draw(&camera), Scene::PREVIEW_ALPHA);
        }
        outbox.send((picture, camera)).ok()?;
        wake();
    }
}
