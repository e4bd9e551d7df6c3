//! The rules of `docs/architecture.md` that the compiler does not hold.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// The code of each file below a folder of `src`, by its module's path.
fn modules_in(module: &[String]) -> BTreeMap<Vec<String>, String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(module.join("/"));
    let mut found = BTreeMap::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let inner = if name == "mod" { module.to_vec() } else { [module, &[name.into()]].concat() };
        if path.is_dir() {
            found.extend(modules_in(&inner));
        } else {
            found.insert(inner, fs::read_to_string(path).unwrap());
        }
    }
    found
}

/// Without the unit tests.
fn code_of(top: &str) -> String {
    modules_in(&[top.into()]).values().map(|code| code.split("#[cfg(test)]\nmod tests {").next().unwrap()).collect()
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
        let code = code_of(module);
        assert!(!code.contains("crate::{"), "{module} imports in a form that this test cannot read");
        for later in &order[at + 1..] {
            assert!(!code.contains(&format!("crate::{later}")), "{module} uses {later}");
        }
        assert_eq!(code.contains("egui::"), *module == "ui", "only ui knows egui, but see {module}");
        let parses = ["serde_json::from_", "roxmltree"].iter().any(|parser| code.contains(parser));
        assert_eq!(parses, *module == "formats", "only formats parses files, but see {module}");
    }
}

#[test]
fn only_operations_change_a_document() {
    for face in ["library", "cli", "editor", "ui"] {
        let code = code_of(face);
        for sign in ["&mut Document", "mut document", "steering_mut", "objects_mut", "..document", "Run::start"] {
            assert!(!code.contains(sign), "{face} has `{sign}`, which belongs in ops");
        }
    }
}

/// The paths that a file's `use` lines name, from the crate's root.
fn imports(module: &[String], code: &str) -> Vec<Vec<String>> {
    let statements = ["\nuse ", "\npub use "].into_iter().flat_map(|start| code.split(start).skip(1));
    let mut paths = Vec::new();
    for statement in statements.map(|rest| rest.split(';').next().unwrap()) {
        let (stem, leaves) = statement.split_once('{').unwrap_or(("", statement));
        for leaf in leaves.trim_end_matches('}').split(',').map(str::trim).filter(|leaf| !leaf.is_empty()) {
            let mut path = module.to_vec();
            for segment in format!("{stem}{leaf}").split("::") {
                match segment {
                    "crate" => path.clear(),
                    "super" => drop(path.pop()),
                    name => path.push(name.into()),
                }
            }
            paths.push(path);
        }
    }
    paths
}

#[test]
fn no_files_import_each_other() {
    let modules = modules_in(&[]);
    let file_of = |path: Vec<String>| (1..=path.len()).rev().find_map(|end| modules.get_key_value(&path[..end]));
    let mut uses: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (module, code) in &modules {
        let used = imports(module, code).into_iter().filter_map(file_of).map(|(other, _)| other);
        uses.insert(module, used.filter(|&other| other != module).collect());
    }
    assert!(uses.values().flatten().count() > modules.len(), "the imports were not understood");
    // A file that imports none of the others, or that none of them imports, is on no circle.
    while let Some(&free) = uses.keys().find(|&own| {
        uses[own].iter().all(|other| !uses.contains_key(other)) || uses.values().all(|used| !used.contains(own))
    }) {
        uses.remove(free);
    }
    assert!(uses.is_empty(), "these import each other: {:?}", Vec::from_iter(uses.keys().map(|own| own.join("::"))));
}
