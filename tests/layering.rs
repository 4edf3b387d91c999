//! The code stays readable: dependencies point down, between crates and between the folders and
//! files of one, and each file opens by saying what it is for.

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

/// Tests may look at a crate from above.
fn is_for_tests(module: &str, modules: &Modules) -> bool {
    let (parent, name) = module.rsplit_once("::").unwrap_or(("", module));
    modules.get(parent).is_some_and(|code| code.contains(&format!("#[cfg(test)]\nmod {name};")))
}

/// The file or folder directly in `folder` that holds `module`. The folder's own file, such as
/// `output.rs` for `output/`, stands for itself.
fn entry_of(module: &str, folder: &str) -> Option<String> {
    if module == folder {
        return Some(module.to_owned());
    }
    let below = module.strip_prefix(&join(folder, ""))?;
    Some(join(folder, below.split("::").next().unwrap()))
}

/// The entries of each folder that lie on a circle of imports, or between two circles. A subfolder
/// imports all that its files do.
fn circles(modules: &Modules) -> Vec<Vec<String>> {
    let mut imports = Vec::new();
    for (module, code) in modules.iter().filter(|(module, _)| !is_for_tests(module, modules)) {
        let used = paths(code).into_iter().filter_map(|path| resolve(&path, module, modules));
        imports.extend(used.map(|used| (module, used)));
    }
    let circle_in = |folder: &String| {
        let between_entries = |(user, used): &(&String, String)| {
            Some((entry_of(user, folder)?, entry_of(used, folder)?))
        };
        circle(imports.iter().filter_map(between_entries).collect())
    };
    modules.keys().map(circle_in).filter(|circle| !circle.is_empty()).collect()
}

/// Drops each import that nothing leads to or on from, until only circles are left.
fn circle(mut imports: BTreeSet<(String, String)>) -> Vec<String> {
    imports.retain(|(user, used)| user != used);
    loop {
        let before = imports.clone();
        imports.retain(|(user, used)| {
            before.iter().any(|(next, _)| next == used)
                && before.iter().any(|(_, previous)| previous == user)
        });
        if imports.len() == before.len() {
            return imports.iter().map(|(user, used)| format!("{user} -> {used}")).collect();
        }
    }
}

fn circles_of(files: &[(&str, &str)]) -> Vec<Vec<String>> {
    circles(&files.iter().map(|&(module, code)| (module.to_owned(), code.to_owned())).collect())
}

#[test]
fn a_circle_is_found_through_a_re_export_and_a_parent() {
    let files = [
        ("", "pub use a::{A, Other};"),
        ("a", "mod b;\nfn f() { b::g() }"),
        ("a::b", "use crate::{c, A};"),
        ("c", ""),
    ];
    assert_eq!(circles_of(&files), [["a -> a::b", "a::b -> a"]]);
}

#[test]
fn a_circle_of_folders_is_found_where_no_files_form_one() {
    let files = [
        ("", ""),
        ("a", ""),
        ("a::high", "use crate::b::low::B;"),
        ("a::low", ""),
        ("b", ""),
        ("b::high", "use crate::a::low::A;"),
        ("b::low", ""),
    ];
    assert_eq!(circles_of(&files), [["a -> b", "b -> a"]]);
}

#[test]
fn no_crate_has_a_circle_among_its_files_and_folders() {
    let circles: Vec<_> = crates()
        .map(|(folder, modules)| (folder, circles(&modules)))
        .filter(|(_, circles)| !circles.is_empty())
        .collect();
    assert!(circles.is_empty(), "{circles:#?}");
}

/// The crates of the workspace that the one in `folder` is built from, by their folders' names.
fn dependencies(folder: &Path) -> Vec<String> {
    let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap();
    let is_wanted = |table: &&str| {
        let heading = table.lines().next().unwrap();
        heading.ends_with("dependencies]") && !heading.ends_with("dev-dependencies]")
    };
    let lines = manifest.split("\n[").filter(is_wanted).flat_map(str::lines);
    let keys = lines.filter_map(|line| line.split(['.', ' ']).next());
    let ours = keys.filter(|key| key.starts_with("ourc"));
    ours.map(|key| key.trim_start_matches("ourc-").to_owned()).collect()
}

#[test]
fn each_crate_depends_only_on_those_above_it_on_the_architecture_page() {
    let page = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let table = page.lines().skip_while(|line| !line.starts_with("| Crate |")).skip(2);
    let order: Vec<_> = table.map_while(|row| row.strip_prefix("| `")?.split('`').next()).collect();
    assert_eq!(order.len(), crates().count(), "{order:?}");
    let mut checked = 0;
    for (folder, _) in crates() {
        let name = folder.file_name().unwrap().to_str().unwrap();
        let row = order.iter().position(|&listed| listed == name).expect(name);
        for used in dependencies(&folder) {
            assert!(order[..row].contains(&&*used), "{name} depends on {used}");
            checked += 1;
        }
    }
    assert!(checked > order.len(), "the manifests were not understood");
}

#[test]
fn only_the_command_and_the_playground_depend_on_the_grader() {
    let is_the_graders = |name: &str| root().join("crates/grading").join(name).exists();
    let mut users = Vec::new();
    for (folder, _) in crates() {
        let name = folder.file_name().unwrap().to_str().unwrap().to_owned();
        if !is_the_graders(&name) && dependencies(&folder).iter().any(|it| is_the_graders(it)) {
            users.push(name);
        }
    }
    users.sort();
    assert_eq!(users, ["cli", "playground"]);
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
