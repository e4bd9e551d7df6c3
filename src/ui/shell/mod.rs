//! The frame of the window, and the bars that are always in view.

mod advice_bar;
pub mod app;
mod banners;
mod comparisons;
mod component_bar;
mod menus;
pub mod start;
mod status_line;
mod timeline;
mod toolbar;
mod window_size;
