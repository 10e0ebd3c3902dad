//! The library's layers, as its `use` lines show them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

const LAYERS: [&str; 12] = [
    "limits", "error", "work", "backends", "arith", "field", "parse", "search", "report", "verify",
    "job", "front",
];

type Imports = BTreeMap<String, BTreeSet<String>>;

/// Adds each module under `folder`, with the paths that it imports from.
fn gather(folder: &Path, parent: &str, imports: &mut Imports) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        if path.is_dir() {
            gather(&path, &format!("{parent}{stem}::"), imports);
        } else if stem != "lib" && stem != "mod" {
            let text = std::fs::read_to_string(&path).unwrap();
            let paths = text.split("\nuse ").skip(1).flat_map(|rest| {
                let path =
                    rest.split(';').next().unwrap().replace("super::", &format!("crate::{parent}"));
                let (stem, names) = path.split_once('{').unwrap_or(("", &path));
                let names = names.trim_end_matches('}').split(',');
                names
                    .filter_map(|name| {
                        Some(format!("{stem}{}::", name.trim()).strip_prefix("crate::")?.to_owned())
                    })
                    .collect::<Vec<_>>()
            });
            imports.insert(format!("{parent}{stem}::"), paths.collect());
        }
    }
}

#[test]
fn imports_run_one_way() {
    let mut imports = Imports::new();
    gather(Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../algo/src")), "", &mut imports);
    assert!(imports["field::ideal::"].contains("field::order::Order::"));
    let height = |path: &str| {
        LAYERS.iter().position(|layer| path.starts_with(layer)).unwrap_or_else(|| panic!("{path}"))
    };
    for (module, path) in
        imports.iter().flat_map(|(module, paths)| paths.iter().map(move |path| (module, path)))
    {
        assert!(height(path) <= height(module), "{module} uses {path}");
        assert!(
            !module.starts_with("verify")
                || !path.starts_with("search")
                || path.starts_with("search::plane"),
            "{module} uses {path}"
        );
    }
    while !imports.is_empty() {
        let left: Vec<_> = imports.keys().cloned().collect();
        imports.retain(|_, paths| {
            paths.iter().any(|path| left.iter().any(|module| path.starts_with(module)))
        });
        assert!(imports.len() < left.len(), "there is a circle among {left:?}");
    }
}
