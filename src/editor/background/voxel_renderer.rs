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

pub struct VoxelRenderer {
    requests: Sender<Request>,
    pictures: Receiver<(Picture, Projection)>,
}

impl VoxelRenderer {
    pub fn start(wake: Wake) -> Self {
        let ((requests, inbox), (outbox, pictures)) = (mpsc::channel(), mpsc::channel());
        std::thread::spawn(move || serve(&inbox, |picture| outbox.send(picture).ok().map(|()| wake())));
        Self { requests, pictures }
    }

    pub fn set_scene(&self, scene: MakeVoxels) {
        self.request(Request::Scene(scene));
    }

    /// What a click would make of the scene. It shows translucent where it differs.
    pub fn set_preview(&self, preview: Option<MakeVoxels>) {
        self.request(Request::Preview(preview));
    }

    pub fn set_camera(&self, projection: Projection) {
        self.request(Request::Camera(projection));
    }

    /// If the thread is gone, the last picture stays on show.
    fn request(&self, request: Request) {
        let _ = self.requests.send(request);
    }

    /// The latest picture since the last call, with the camera that it was drawn for.
    pub fn finished(&self) -> Option<(Picture, Projection)> {
        self.pictures.try_iter().last()
    }
}

/// Of the requests that have piled up, only the latest of each kind is carried out.
fn serve(inbox: &Receiver<Request>, publish: impl Fn((Picture, Projection)) -> Option<()>) -> Option<()> {
    let (mut scene, mut preview, mut camera, mut plain) = (None, None, None, None);
    loop {
        let (mut new_scene, mut new_preview) = (None, None);
        for request in std::iter::once(inbox.recv().ok()?).chain(inbox.try_iter()) {
            match request {
                Request::Scene(make_voxels) => (new_scene, plain) = (Some(make_voxels), None),
                Request::Preview(make_voxels) => new_preview = Some(make_voxels),
                Request::Camera(projection) => (camera, plain) = (Some(projection), None),
            }
        }
        let mesh_of = |make_voxels: MakeVoxels| Mesh::of(&make_voxels());
        scene = new_scene.map(mesh_of).or(scene);
        preview = new_preview.map_or(preview, |make_voxels| make_voxels.map(mesh_of));
        let (Some(scene), Some(camera)) = (&scene, camera) else { continue };
        let mut picture: Picture = plain.get_or_insert_with(|| scene.draw(&camera)).clone();
        if let Some(preview) = &preview {
            picture.blend(&preview.draw(&camera), Scene::PREVIEW_ALPHA);
        }
        publish((picture, camera))?;
    }
}
