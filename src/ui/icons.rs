//! Icons as a few strokes on a grid of 20 by 20, so that they are sharp at any scale and take the theme's colours.

use egui::{Color32, IconData, Painter, Pos2, Rect, Shape, Stroke, vec2};

use crate::editor::{Command, Tool};

type Points = &'static [[f32; 2]];

pub enum Part {
    Line(Points),
    Loop(Points),
    /// Must be convex.
    Solid(Points),
    Ring([f32; 2], f32),
    Dot([f32; 2], f32),
}

use Part::{Dot, Line, Loop, Ring, Solid};

pub type Icon = &'static [Part];

pub const PAUSE: Icon =
    &[Solid(&[[5., 4.], [8.5, 4.], [8.5, 16.], [5., 16.]]), Solid(&[[11.5, 4.], [15., 4.], [15., 16.], [11.5, 16.]])];
pub const OPEN: Icon = &[Line(&[[4.5, 7.5], [10., 13.], [15.5, 7.5]])];
pub const PLUS: Icon = &[Line(&[[5., 10.], [15., 10.]]), Line(&[[10., 5.], [10., 15.]])];
pub const MINUS: Icon = &[Line(&[[5., 10.], [15., 10.]])];
pub const CLOSE: Icon = &[Line(&[[5.5, 5.5], [14.5, 14.5]]), Line(&[[14.5, 5.5], [5.5, 14.5]])];
pub const BAN: Icon = &[Ring([10., 10.], 7.), Line(&[[5., 15.], [15., 5.]])];
pub const WARNING: Icon =
    &[Loop(&[[10., 2.5], [18., 16.5], [2., 16.5]]), Line(&[[10., 7.5], [10., 11.5]]), Dot([10., 14.], 1.)];
pub const LOCK: Icon = &[
    Loop(&[[4.5, 9.], [15.5, 9.], [15.5, 17.], [4.5, 17.]]),
    Line(&[[6.5, 9.], [6.5, 5.5], [8., 3.2], [12., 3.2], [13.5, 5.5], [13.5, 9.]]),
];
pub const HELP: Icon = &[
    Line(&[[6., 7.], [6.8, 4.3], [10., 3.], [13.2, 4.3], [13.8, 7.], [12.3, 9.2], [10., 10.6], [10., 12.6]]),
    Dot([10., 16.2], 1.4),
];
pub const TIP: Icon = &[Ring([10., 10.], 7.5), Line(&[[10., 9.], [10., 14.]]), Dot([10., 6.3], 1.1)];
pub const TICK: Icon = &[Line(&[[4., 10.5], [8., 14.5], [16., 5.5]])];
pub const TRASH: Icon = &[
    Line(&[[3.5, 6.], [16.5, 6.]]),
    Line(&[[5., 6.], [6., 17.], [14., 17.], [15., 6.]]),
    Line(&[[8., 6.], [8., 3.], [12., 3.], [12., 6.]]),
];
pub const UNDO: Icon = &[
    Line(&[[7., 3.5], [3., 7.5], [7., 11.5]]),
    Line(&[[3., 7.5], [12., 7.5], [15., 8.7], [16.3, 11.7], [15., 14.8], [12., 16.], [8., 16.]]),
];

#[rustfmt::skip]
pub fn of_tool(tool: Tool) -> Icon {
    match tool {
        Tool::Pencil => &[Loop(&[[3., 17.], [4., 12.5], [13.5, 3.], [17., 6.5], [7.5, 16.]]), Line(&[[11.5, 5.], [15., 8.5]])],
        Tool::Line => &[Line(&[[4., 16.], [16., 4.]]), Dot([4., 16.], 2.), Dot([16., 4.], 2.)],
        Tool::Rectangle => &[Loop(&[[3., 4.5], [17., 4.5], [17., 15.5], [3., 15.5]])],
        Tool::Bucket => &[Loop(&[[8.5, 4.], [15., 10.5], [8.5, 17.], [2., 10.5]]), Solid(&[[2., 10.5], [15., 10.5], [8.5, 17.]]),
            Line(&[[8.5, 4.], [6.5, 2.]]), Dot([17., 15.5], 1.9)],
        Tool::Eraser => &[Loop(&[[11.5, 3.], [17.5, 9.], [10., 16.5], [6., 16.5], [2., 12.5]]), Line(&[[6., 8.5], [12., 14.5]]),
            Line(&[[10., 16.5], [17.5, 16.5]])],
        Tool::Picker => &[Line(&[[10.5, 6.5], [3.5, 13.5], [3., 17.], [6.5, 16.5], [13.5, 9.5]]), Line(&[[9., 5.], [15., 11.]]),
            Solid(&[[11., 6.], [14.5, 2.5], [16.5, 2.3], [17.7, 3.5], [17.5, 5.5], [14., 9.]])],
        Tool::Stamp => &[Ring([10., 5.], 2.7), Line(&[[8.7, 7.5], [8., 11.], [3.5, 11.], [3.5, 14.5], [16.5, 14.5], [16.5, 11.], [12., 11.], [11.3, 7.5]]),
            Line(&[[4.5, 17.5], [15.5, 17.5]])],
        Tool::MaskBrush => &[Dot([10., 10.], 3.6), Line(&[[7.5, 3.], [10., 2.5], [12.5, 3.]]), Line(&[[7.5, 17.], [10., 17.5], [12.5, 17.]]),
            Line(&[[3., 7.5], [2.5, 10.], [3., 12.5]]), Line(&[[17., 7.5], [17.5, 10.], [17., 12.5]]),
            Dot([4.7, 4.7], 0.9), Dot([15.3, 4.7], 0.9), Dot([4.7, 15.3], 0.9), Dot([15.3, 15.3], 0.9)],
        Tool::SelectBox => &[Line(&[[3., 7.5], [3., 3.5], [7., 3.5]]), Line(&[[13., 3.5], [17., 3.5], [17., 7.5]]),
            Line(&[[17., 12.5], [17., 16.5], [13., 16.5]]), Line(&[[7., 16.5], [3., 16.5], [3., 12.5]]),
            Dot([10., 3.5], 0.9), Dot([10., 16.5], 0.9), Dot([3., 10.], 0.9), Dot([17., 10.], 0.9)],
        Tool::Lasso => &[Loop(&[[10., 3.], [14.5, 3.7], [17.3, 6.3], [17., 9.8], [13.5, 12.3], [9., 12.8], [4.7, 11.5], [2.6, 8.5], [3., 5.8], [6., 3.7]]),
            Line(&[[6., 12.], [7.5, 15.], [5., 17.5]]), Dot([6., 12.], 1.7)],
        Tool::SelectTile => &[Line(&[[3., 17.], [11., 9.]]), Line(&[[14., 1.5], [14., 10.5]]), Line(&[[9.5, 6.], [18.5, 6.]]),
            Solid(&[[14., 3.3], [16.7, 6.], [14., 8.7], [11.3, 6.]]), Dot([6., 4.], 1.), Dot([16., 14.], 1.)],
        Tool::Weights => &[Dot([3.5, 15.5], 1.2), Dot([8., 12.], 2.2), Dot([14.5, 6.5], 4.)],
        Tool::Exclude => BAN,
        Tool::Object => &[Loop(&[[10., 18.], [5., 10.], [4.5, 7.], [6., 3.8], [10., 2.], [14., 3.8], [15.5, 7.], [15., 10.]]), Dot([10., 7.5], 2.)],
        Tool::Region => &[Loop(&[[3., 7.], [8., 3.], [16., 4.], [17.5, 12.], [12., 17.], [4., 15.]]), Dot([8., 9.], 1.5), Dot([12.5, 11.5], 1.5)],
        Tool::Points => &[Ring([4.5, 15.5], 2.3), Ring([15.5, 4.5], 2.3), Line(&[[7., 15.5], [10., 15.5], [10., 4.5], [13., 4.5]])],
    }
}

#[rustfmt::skip]
pub fn of_command(command: Command) -> Icon {
    match command {
        Command::Use(tool) => of_tool(tool),
        Command::Undo => UNDO,
        Command::Redo => &[Line(&[[13., 3.5], [17., 7.5], [13., 11.5]]), Line(&[[17., 7.5], [8., 7.5], [5., 8.7], [3.7, 11.7], [5., 14.8], [8., 16.], [12., 16.]])],
        Command::Play => &[Solid(&[[5.5, 3.5], [16.5, 10.], [5.5, 16.5]])],
        Command::Step => &[Line(&[[7.5, 4.5], [13., 10.], [7.5, 15.5]])],
        Command::StepBack => &[Line(&[[12.5, 4.5], [7., 10.], [12.5, 15.5]])],
        Command::Rewind => &[Line(&[[5., 4.5], [5., 15.5]]), Line(&[[14.5, 4.5], [9., 10.], [14.5, 15.5]])],
        Command::Fill => &[Solid(&[[2.5, 4.5], [10., 10.], [2.5, 15.5]]), Solid(&[[10., 4.5], [17.5, 10.], [10., 15.5]])],
        Command::NewVariation => &[Loop(&[[4.5, 3.], [15.5, 3.], [17., 4.5], [17., 15.5], [15.5, 17.], [4.5, 17.], [3., 15.5], [3., 4.5]]),
            Dot([6.8, 6.8], 1.3), Dot([10., 10.], 1.3), Dot([13.2, 13.2], 1.3)],
        Command::PlaceMarker => &[Line(&[[5., 17.5], [5., 3.]]), Loop(&[[5., 3.5], [16., 3.5], [13.5, 7.], [16., 10.5], [5., 10.5]])],
        _ => &[],
    }
}

pub fn paint(painter: &Painter, icon: Icon, centre: Pos2, size: f32, colour: Color32) {
    let (corner, unit) = (Rect::from_center_size(centre, vec2(size, size)).min, size / 20.0);
    let (place, stroke) = (|&[x, y]: &[f32; 2]| corner + vec2(x, y) * unit, Stroke::new((1.5 * unit).max(1.2), colour));
    painter.extend(icon.iter().map(|part| match part {
        Line(points) => Shape::line(points.iter().map(place).collect(), stroke),
        Loop(points) => Shape::closed_line(points.iter().map(place).collect(), stroke),
        Solid(points) => Shape::convex_polygon(points.iter().map(place).collect(), colour, Stroke::NONE),
        Ring(centre, radius) => Shape::circle_stroke(place(centre), radius * unit, stroke),
        Dot(centre, radius) => Shape::circle_filled(place(centre), radius * unit, colour),
    }));
}

pub fn window_icon() -> IconData {
    let icon = crate::formats::picture::decode(include_bytes!("../../assets/wavesmith.png"));
    icon.map(|icon| IconData { rgba: icon.bytes(), width: icon.width(), height: icon.height() }).unwrap_or_default()
}
