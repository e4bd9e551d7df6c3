//! The modules depend one way, in the order in which `docs/architecture.md` lists them.

use std::fs;
use std::path::Path;

fn code_in(folder: &Path) -> String {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.map(|path| if path.is_dir() { code_in(&path) } else { fs::read_to_string(path).unwrap() }).collect()
}

#[test]
fn each_module_uses_only_those_listed_above_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let rows = page.lines().filter_map(|line| Some(line.strip_prefix("| `")?.split_once("/` |")?.0));
    let order: Vec<&str> = rows.filter(|name| root.join("src").join(name).is_dir()).collect();
    let folders = root.join("src").read_dir().unwrap().filter(|entry| entry.as_ref().unwrap().path().is_dir());
    assert_eq!(order.len(), folders.count(), "the page lists {order:?}");
    for (at, module) in order.iter().enumerate() {
        let code = code_in(&root.join("src").join(module));
        assert!(!code.contains("crate::{"), "{module} imports in a form that this test cannot read");
        for later in &order[at + 1..] {
            assert!(!code.contains(&format!("crate::{later}")), "{module} uses {later}");
        }
        assert_eq!(code.contains("egui::"), *module == "ui", "only ui knows egui, but see {module}");
        let parses = ["serde_json::from_", "roxmltree"].iter().any(|parser| code.contains(parser));
        assert_eq!(parses, *module == "formats", "only formats parses files, but see {module}");
    }
}
