//! The built program in a folder of its own, run as a script would run it.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

use crate::support::*;

pub struct Shell(pub tempfile::TempDir);

impl Shell {
    pub fn new() -> Self {
        let shell = Self(tempfile::tempdir().unwrap());
        write_drawing(&shell.path("shore.png"), SHORE);
        shell
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Makes its folder too.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self.path(name)
    }

    /// The exit status, standard output and standard error.
    pub fn run(&self, line: &str) -> (i32, String, String) {
        let output = Command::new(env!("CARGO_BIN_EXE_wavesmith"))
            .args(line.split(' '))
            .current_dir(self.0.path())
            .output()
            .unwrap();
        (
            output.status.code().unwrap(),
            String::from_utf8(output.stdout).unwrap(),
            String::from_utf8(output.stderr).unwrap(),
        )
    }

    pub fn succeed(&self, line: &str) -> String {
        let (status, output, messages) = self.run(line);
        assert_eq!(status, 0, "{line}: {messages}");
        output
    }

    /// The tiles' names in the output of `generate`.
    pub fn cells(&self, arguments: &str) -> Vec<String> {
        self.succeed(&format!("generate {arguments} -o cells.json"));
        let json: Value = serde_json::from_slice(&fs::read(self.path("cells.json")).unwrap()).unwrap();
        let name = |index: &Value| json["tiles"][index.as_u64().unwrap() as usize].as_str().unwrap().to_owned();
        json["cells"].as_array().unwrap().iter().map(name).collect()
    }

    pub fn write_tile_set(&self, xml: &str) {
        fs::create_dir_all(self.path("set")).unwrap();
        ["a", "b"].into_iter().for_each(|name| write_drawing(&self.path(&format!("set/{name}.png")), name));
        fs::write(self.path("set.xml"), xml).unwrap();
    }
}
