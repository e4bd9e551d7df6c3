//! Draws voxels or meshes on a thread of its own, so that no model is too large for the window.

use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use super::stream::Wake;
use crate::model::{Colour, Picture};
use crate::render::Scene;
use crate::render::view3d::{Projection, Solid};

/// Makes what is drawn, on the renderer's thread.
pub type MakeSolid = Box<dyn FnOnce() -> Solid + Send>;

enum Request {
    Scene(MakeSolid),
    Preview(Option<MakeSolid>),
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

    pub fn set_scene(&self, scene: MakeSolid) {
        let _ = self.requests.send(Request::Scene(scene));
    }

    /// The scene as a click would leave it. The voxels that differ are drawn translucent.
    pub fn set_preview(&self, preview: Option<MakeSolid>) {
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

/// Of the requests that have piled up, only the latest of each kind is carried out. When no more come, meshes are
/// drawn again with smooth edges.
fn serve(inbox: &Receiver<Request>, outbox: &Sender<(Picture, Projection)>, wake: &Wake) -> Option<()> {
    const AT_REST: Duration = Duration::from_millis(150);
    let (mut scene, mut preview, mut camera): (Option<Solid>, Option<Solid>, _) = (None, None, None);
    // The scene without the preview, drawn quickly and drawn finely.
    let (mut quick, mut fine): (Option<Picture>, Option<Picture>) = (None, None);
    // A request that cut the fine drawing short, so that the camera need not wait for it.
    let mut urgent = None;
    loop {
        let is_rough = matches!(scene, Some(Solid::Meshes(_))) && quick.is_some() && fine.is_none();
        let first = match urgent.take() {
            None if is_rough => inbox.recv_timeout(AT_REST).ok(),
            None => Some(inbox.recv().ok()?),
            urgent => urgent,
        };
        let (is_at_rest, mut new_scene, mut new_preview) = (first.is_none(), None, None);
        for request in first.into_iter().chain(inbox.try_iter()) {
            match request {
                Request::Scene(make) => (new_scene, quick, fine) = (Some(make), None, None),
                Request::Preview(make) => new_preview = Some(make),
                Request::Camera(projection) => (camera, quick, fine) = (Some(projection), None, None),
            }
        }
        scene = new_scene.map(|make| make()).or(scene);
        preview = new_preview.map_or(preview, |make| make.map(|make| make()));
        let (Some(scene), Some(camera)) = (&scene, camera) else { continue };
        if is_at_rest {
            fine = scene.draw_finely_while(&camera, &mut || {
                urgent = urgent.take().or_else(|| inbox.try_recv().ok());
                urgent.is_none()
            });
        }
        let quick = quick.get_or_insert_with(|| scene.draw(&camera));
        let mut picture = fine.as_ref().unwrap_or(quick).clone();
        if let Some(previewed) = preview.as_ref().map(|preview| preview.draw(&camera)) {
            let pairs = quick.pixels().iter().zip(previewed.pixels());
            for (pixel, (&without, &with)) in picture.pixels_mut().iter_mut().zip(pairs).filter(|(_, (a, b))| a != b) {
                let share = f64::from(Scene::PREVIEW_ALPHA);
                *pixel = Colour::mean([(without, 255.0 - share), (with, share)]);
            }
        }
        outbox.send((picture, camera)).ok()?;
        wake();
    }
}
