//! The orbiting camera, which is orthographic so that a block is the same size wherever it stands.

use crate::grid::Extent;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Orbit {
    /// Radians round the vertical axis. At 0 the camera is in front, to the south.
    pub yaw: f32,
    /// Radians above the horizon.
    pub pitch: f32,
    /// At 1 the whole box fits.
    pub zoom: f32,
    /// The point in the middle of the view, from the middle of the box, in voxels.
    pub focus: [f32; 3],
}

impl Default for Orbit {
    fn default() -> Self {
        Self { yaw: 0.6, pitch: 0.55, zoom: 1.0, focus: [0.0; 3] }
    }
}

/// From voxels to pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    pub size: [u32; 2],
    /// The directions of right, down and towards the camera.
    pub(super) axes: [[f32; 3]; 3],
    pub pixels_per_voxel: f32,
    centre: [f32; 3],
}

fn dot(a: [f32; 3], b: [f32; 3]) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

impl Orbit {
    /// Undersides are never drawn, so the camera stays above the horizon.
    pub fn turn(&mut self, yaw: f32, pitch: f32) {
        (self.yaw, self.pitch) = (self.yaw + yaw, (self.pitch + pitch).clamp(0.02, 1.55));
    }

    pub fn pan(&mut self, projection: &Projection, pixels: [f32; 2]) {
        let [right, down, _] = projection.axes;
        self.focus = [0, 1, 2]
            .map(|i| self.focus[i] - (right[i] * pixels[0] + down[i] * pixels[1]) / projection.pixels_per_voxel);
    }

    /// Zooms about `pixel`, which keeps showing the same point.
    pub fn zoom_by(&mut self, factor: f32, projection: &Projection, pixel: [f32; 2]) {
        let zoom = (self.zoom * factor).clamp(0.25, 200.0);
        self.pan(projection, [0, 1].map(|i| (pixel[i] - projection.size[i] as f32 / 2.0) * (self.zoom / zoom - 1.0)));
        self.zoom = zoom;
    }

    /// The width and height, in voxels, that a box needs at any yaw, so that the zoom stays steady while orbiting.
    pub fn room_for(&self, world: Extent) -> [f32; 2] {
        let across = (world.x as f32).hypot(world.y as f32);
        let deep = world.x as f32 * Self::default().yaw.sin() + world.y as f32 * Self::default().yaw.cos();
        [across, deep * self.pitch.sin() + world.z as f32 * self.pitch.cos()].map(|length| length * 1.05)
    }

    pub fn project(&self, world: Extent, size: [u32; 2]) -> Projection {
        let ((sin, cos), (up, level)) = (self.yaw.sin_cos(), self.pitch.sin_cos());
        let [width, height] = self.room_for(world);
        Projection {
            size,
            axes: [[cos, -sin, 0.0], [sin * up, cos * up, -level], [sin * level, cos * level, up]],
            pixels_per_voxel: (size[0] as f32 / width).min(size[1] as f32 / height).max(1e-6) * self.zoom,
            centre: [0, 1, 2].map(|i| world.axes()[i] as f32 / 2.0 + self.focus[i]),
        }
    }
}

impl Projection {
    /// The same view with twice the pixels each way.
    pub(super) fn doubled(&self) -> Self {
        Self { size: self.size.map(|side| side * 2), pixels_per_voxel: self.pixels_per_voxel * 2.0, ..*self }
    }

    /// Converts a step in voxels to pixels across, down and towards the camera.
    #[inline]
    pub(super) fn step(&self, step: [f32; 3]) -> [f32; 3] {
        self.axes.map(|axis| dot(axis, step) * self.pixels_per_voxel)
    }

    /// A point's place on the screen: across, down, and how near to the camera.
    #[inline]
    pub fn pixel(&self, point: [f32; 3]) -> [f32; 3] {
        let [x, y, near] = self.step([0, 1, 2].map(|i| point[i] - self.centre[i]));
        [x + self.size[0] as f32 / 2.0, y + self.size[1] as f32 / 2.0, near]
    }

    /// A point on the line of sight through a pixel, and the direction away from the camera.
    pub(super) fn ray(&self, pixel: [f32; 2]) -> ([f32; 3], [f32; 3]) {
        let [right, down, towards] = self.axes;
        let [x, y] = [0, 1].map(|i| (pixel[i] - self.size[i] as f32 / 2.0) / self.pixels_per_voxel);
        ([0, 1, 2].map(|i| self.centre[i] + right[i] * x + down[i] * y), towards.map(|part| -part))
    }

    /// Where the line of sight through a pixel meets the horizontal plane at `height`.
    pub fn on_plane(&self, pixel: [f32; 2], height: f32) -> [f32; 2] {
        let (from, along) = self.ray(pixel);
        [0, 1].map(|i| from[i] + along[i] * (height - from[2]) / along[2])
    }
}
