//! `--like`: each given test, and many that are like it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use ourc_coursework::CaseFolder;
use ourc_oracle::cases::{Case, Scope, cases_like};
use ourc_source::Printable;

use crate::notes;

/// The cases for these files and folders, and what the user should know about them. Each test is a
/// topic, or else the problem that it belongs to.
pub(super) fn cases(
    paths: &[PathBuf],
    seed: u64,
    scope: Scope,
) -> Result<(Vec<Case>, Vec<String>)> {
    let mut tests = Vec::new();
    for path in paths {
        if path.is_dir() {
            tests.extend(of_folder(path, paths.len() > 1)?);
        } else {
            tests.push(of_file(path)?);
        }
    }
    let mut cases = Vec::new();
    let (mut foreign, mut unvaried) = (Vec::new(), Vec::new());
    for test in tests {
        let name = test.name.clone();
        if test.own_output.is_some() {
            foreign.push(name);
            cases.push(test);
            continue;
        }
        let others = cases_like(&test, seed, scope);
        if others.is_empty() {
            unvaried.push(name);
        }
        cases.push(test);
        cases.extend(others);
    }
    let notes = [
        notes::list("run only as it is, since its output file is not the reference's", &foreign),
        notes::list("run only as it is, since nothing in it can be varied fairly", &unvaried),
    ];
    Ok((cases, notes.into_iter().flatten().collect()))
}

fn of_file(path: &Path) -> Result<Case> {
    let name = printable(path);
    let read =
        || -> Result<Case> { Ok(Case::from_files(name.clone(), &std::fs::read(path)?, None)?) };
    let case = read().with_context(|| format!("cannot read {name}"))?;
    Ok(Case { topic: name.leak(), ..case })
}

/// Where there are other paths, the folder's own stands before each name, to keep them apart.
fn of_folder(path: &Path, has_company: bool) -> Result<Vec<Case>> {
    let CaseFolder { mut cases, problems, .. } = CaseFolder::load(path)?;
    let folder = printable(path);
    let prefix =
        if has_company { format!("{}/", folder.trim_end_matches('/')) } else { String::new() };
    for case in &mut cases {
        let is_in_problem = problems.iter().any(|problem| problem.cases.contains(&case.name));
        let topic = if is_in_problem { case.topic } else { &case.name };
        case.topic = format!("{prefix}{topic}").leak();
        case.name.insert_str(0, &prefix);
    }
    Ok(cases)
}

/// With `/` on every system, so that a case has one name.
fn printable(path: &Path) -> String {
    let name = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    Printable(name.as_bytes()).to_string()
}
