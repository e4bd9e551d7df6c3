//! Draws voxels on a thread of its own, so that no model is too large for the window.

use std::sync::mpsc::{self, Receiver, Sender};

use super::Wake;
use crate::model::Picture;
use crate::render::Scene;
use crate::render::solid::{Mesh, Projection, Voxels};

/// Makes the voxels, on the easel's thread.
pub type Sculptor = Box<dyn FnOnce() -> Voxels + Send>;

enum Request {
    Scene(Sculptor),
    Preview(Option<Sculptor>),
    Camera(Projection),
}

pub struct Easel {
    requests: Sender<Request>,
    pictures: Receiver<(Picture, Projection)>,
}

impl Easel {
    pub fn start(wake: Wake) -> Self {
        let ((requests, inbox), (outbox, pictures)) = (mpsc::channel(), mpsc::channel());
        std::thread::spawn(move || serve(&inbox, |picture| outbox.send(picture).ok().map(|()| wake())));
        Self { requests, pictures }
    }

    pub fn set_scene(&self, scene: Sculptor) {
        self.request(Request::Scene(scene));
    }

    /// What a click would make of the scene. It shows translucent where it differs.
    pub fn set_preview(&self, preview: Option<Sculptor>) {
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
                Request::Scene(sculptor) => (new_scene, plain) = (Some(sculptor), None),
                Request::Preview(sculptor) => new_preview = Some(sculptor),
                Request::Camera(projection) => (camera, plain) = (Some(projection), None),
            }
        }
        let mesh_of = |sculptor: Sculptor| Mesh::of(&sculptor());
        scene = new_scene.map(mesh_of).or(scene);
        preview = new_preview.map_or(preview, |sculptor| sculptor.map(mesh_of));
        let (Some(scene), Some(camera)) = (&scene, camera) else { continue };
        let mut picture: Picture = plain.get_or_insert_with(|| scene.draw(&camera)).clone();
        if let Some(preview) = &preview {
            picture.blend(&preview.draw(&camera), Scene::PREVIEW_ALPHA);
        }
        publish((picture, camera))?;
    }
}
