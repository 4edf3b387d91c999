//! The code stays readable: imports between the files of a crate never go round in a circle, and
//! each file opens by saying what it is for.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use crate::support::root;

/// Each module of a crate by its path, such as `output::tree`, with its text. The root's path is empty.
type Modules = BTreeMap<String, String>;

fn read_modules(folder: &Path, prefix: &str, modules: &mut Modules) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let module =
            if ["lib", "main"].contains(&name) { prefix.to_owned() } else { join(prefix, name) };
        if path.is_dir() {
            read_modules(&path, &module, modules);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            modules.insert(module, fs::read_to_string(path).unwrap());
        }
    }
}

fn crates() -> impl Iterator<Item = (PathBuf, Modules)> {
    let groups =
        ["crates", "crates/grading"].map(|group| fs::read_dir(root().join(group)).unwrap());
    let folders = groups.into_iter().flatten().map(|entry| entry.unwrap().path());
    folders.filter(|folder| folder.join("Cargo.toml").exists()).map(|folder| {
        let mut modules = Modules::new();
        read_modules(&folder.join("src"), "", &mut modules);
        (folder, modules)
    })
}

fn join(module: &str, name: &str) -> String {
    if module.is_empty() { name.to_owned() } else { format!("{module}::{name}") }
}

/// Every path in `code` that has a `::`, with each `{a, b}` of an import written out.
fn paths(code: &str) -> Vec<String> {
    let code = code.split("#[cfg(test)]\nmod tests").next().unwrap();
    let code: Vec<_> = code.lines().map(|line| line.split("//").next().unwrap()).collect();
    let (mut paths, mut prefixes, mut path) = (Vec::new(), Vec::<String>::new(), String::new());
    for c in code.join("\n").chars() {
        if c.is_alphanumeric() || "_:".contains(c) {
            path.push(c);
            continue;
        }
        let whole = prefixes.last().cloned().unwrap_or_default() + &path;
        match c {
            '{' if path.ends_with("::") => prefixes.push(whole),
            _ if !path.is_empty() && whole.contains("::") => paths.push(whole),
            _ => {}
        }
        if c == '}' {
            prefixes.pop();
        }
        path.clear();
    }
    paths
}

/// The module that defines what `path` names in `module`, looking through re-exports.
fn resolve(path: &str, module: &str, modules: &Modules) -> Option<String> {
    let mut here = module.to_owned();
    for (index, part) in path.split("::").enumerate() {
        here = match part {
            "crate" => String::new(),
            "self" => here,
            "super" => here.rsplit_once("::").map_or("", |(parent, _)| parent).to_owned(),
            _ if modules.contains_key(&join(&here, part)) => join(&here, part),
            // The second is a module whose file depends on the system.
            _ if index == 0 || modules[&here].contains(&format!("mod {part};")) => return None,
            _ => {
                let exports = modules[&here]
                    .split_inclusive(';')
                    .filter(|item| item.contains("pub use ") || item.contains("pub(crate) use "));
                let export =
                    exports.flat_map(paths).find(|export| export.ends_with(&format!("::{part}")));
                return export
                    .map_or(Some(here.clone()), |export| resolve(&export, &here, modules));
            }
        };
    }
    Some(here)
}

/// The modules that lie on a circle of imports, or between two circles.
fn circle(modules: &Modules) -> Vec<String> {
    let imports = |(module, code): (&String, &String)| {
        let used = paths(code).into_iter().filter_map(|path| resolve(&path, module, modules));
        (module.clone(), used.filter(|used| used != module).collect::<BTreeSet<_>>())
    };
    let mut left: BTreeMap<_, _> = modules.iter().map(imports).collect();
    loop {
        let before = left.clone();
        left.retain(|module, used| {
            used.iter().any(|used| before.contains_key(used))
                && before.values().any(|used| used.contains(module))
        });
        if left.len() == before.len() {
            return left.into_keys().collect();
        }
    }
}

#[test]
fn a_circle_is_found_through_a_re_export_and_a_parent() {
    let files = [
        ("", "pub use a::{A, Other};"),
        ("a", "mod b;\nfn f() { b::g() }"),
        ("a::b", "use crate::{c, A};"),
        ("c", ""),
    ];
    let modules = files.map(|(module, code)| (module.to_owned(), code.to_owned())).into();
    assert_eq!(circle(&modules), ["a", "a::b"]);
}

#[test]
fn no_crate_has_a_circle_of_imports() {
    let circles: Vec<_> = crates()
        .map(|(folder, modules)| (folder, circle(&modules)))
        .filter(|(_, circle)| !circle.is_empty())
        .collect();
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn each_file_opens_by_saying_what_it_is_for() {
    let silent = |(folder, modules): (PathBuf, Modules)| {
        modules
            .into_iter()
            .filter(|(_, code)| !code.starts_with("//! "))
            .map(move |(module, _)| format!("{} {module}", folder.display()))
    };
    assert_eq!(crates().flat_map(silent).collect::<Vec<_>>(), [""; 0]);
}
