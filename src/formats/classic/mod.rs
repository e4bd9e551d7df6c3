//! The XML files of the original WaveFunctionCollapse program.

pub mod job_list;
pub mod tile_set_xml;
