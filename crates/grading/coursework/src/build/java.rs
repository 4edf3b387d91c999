//! Compiles and starts Java, with the libraries that it needs.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use ourc_process::Program;

use super::class_path::ClassPath;
use super::site::Site;
use super::tools::{self, as_operand};
use super::{jvm, old_imports};
use crate::error::BuildError;
use crate::jar::{self, COURSE_PACKAGE, WHERE_TO_PUT};
use crate::source::{self, JavaFile, Sources};
use crate::{files, text};

/// With `-XDrawDiagnostics`, one of these stands before a package that is missing or hidden, in
/// every language.
const MISSING_PACKAGE: [&str; 2] =
    ["compiler.err.doesnt.exist: ", "compiler.err.package.not.visible: "];
/// The first in which `main` need not be static, take arguments, or lie in a class.
const SHORT_MAIN_VERSION: u32 = 25;

pub(super) fn build(
    sources: &Sources,
    javac: &Program,
    site: &Site<'_>,
) -> Result<Program, BuildError> {
    let (folder, name) = (site.folder()?, site.tree.name(sources.start()));
    let units: Vec<_> = sources.units.iter().map(|unit| JavaFile::read(unit)).collect();
    let main = units.iter().filter_map(|file| file.main.as_ref()).min_by_key(|main| main.is_short);
    if main.is_some_and(|main| main.is_short) {
        check_version(javac, &folder)?;
    }
    let mut copies = Vec::new();
    for (index, (unit, file)) in sources.units.iter().zip(&units).enumerate() {
        copies.push(copy(unit, file, index, &folder)?);
    }
    let imported: BTreeSet<_> = units.iter().flat_map(JavaFile::imported_packages).collect();
    let is_foreign = |package: &&str| units.iter().all(|own| own.package != *package);
    let foreign: Vec<_> = imported.iter().copied().filter(is_foreign).collect();
    fs::create_dir(folder.join("classes"))?;
    let mut class_path = ClassPath::new("classes".into(), &foreign, &folder, site)?;
    class_path.add_unpacked(source::java_homes(sources.start()), &foreign);

    // An empty source path keeps `javac` from compiling the sources that a jar may hold.
    let flags =
        ["-encoding", "UTF-8", "-proc:none", "-sourcepath", "classes", "-d", "classes", "-cp"];
    let mut arguments = Vec::from(flags.map(OsString::from));
    arguments.push(class_path.below("".as_ref())?);
    arguments.extend(copies.iter().map(|copy| as_operand(copy)));

    let mut compiled = tools::compile(javac, &arguments, &folder, &name);
    let mut missing = Vec::new();
    if matches!(compiled, Err(BuildError::Compile { .. })) {
        missing = missing_packages(javac, &arguments, &folder);
        // `system.out` is a slip of the pen, though it reads as a package.
        missing.retain(|package| imported.contains(&**package) || package == COURSE_PACKAGE);
        let copies = copies.iter().map(|copy| folder.join(copy));
        if drop_old_imports(copies.zip(&units), &missing, site)? {
            compiled = tools::compile(javac, &arguments, &folder, &name);
            missing.retain(|package| !old_imports::is_old(package));
        }
    }
    if let Err(BuildError::Compile { output, cause: None, .. }) = compiled {
        let mut output = text::decode(&output);
        for (copy, unit) in copies.iter().zip(&sources.units) {
            output = output.replace(&*copy.to_string_lossy(), &site.tree.name(unit));
        }
        return Err(refusal(name, output.into(), &missing));
    }
    compiled?;

    let main =
        main.ok_or_else(|| BuildError::start(&name, "no class in it has a `main` method"))?;
    // Windows often has the `java` of an old runtime on its `PATH`, before that of the JDK.
    let jdk = Path::new(&javac.path).canonicalize().ok().filter(|_| cfg!(unix));
    let jdk = files::folder_of(jdk.as_deref().unwrap_or(javac.path.as_ref()));
    launcher(&main.class, &class_path, &folder, Some(jdk), site)
}

/// Fails if `javac` is too old for a short `main`.
fn check_version(javac: &Program, folder: &Path) -> Result<(), BuildError> {
    let said = text::decode(&tools::compile(javac, ["-version"], folder, "")?);
    let version = said.lines().find_map(|line| line.strip_prefix("javac ")).unwrap_or_default();
    let major = version.split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
    if major.parse().is_ok_and(|major: u32| major < SHORT_MAIN_VERSION) {
        return Err(BuildError::tool(
            format!(
                "a `main` that is not `static void main(String[] args)` needs Java {SHORT_MAIN_VERSION}, and this is {version}"
            ),
            "give it that form, or install a newer JDK",
        ));
    }
    Ok(())
}

/// Takes the imports of `missing` packages of JDK 8 out of the `copies`, and says whether there were
/// any. If one of them is needed, this JDK cannot build the program.
fn drop_old_imports<'a>(
    copies: impl Iterator<Item = (PathBuf, &'a JavaFile)>,
    missing: &[String],
    site: &Site<'_>,
) -> Result<bool, BuildError> {
    let mut dropped = BTreeSet::new();
    for (copy, file) in copies {
        let mut code = fs::read_to_string(&copy)?;
        for (import, is_used) in old_imports::find(file, &code, missing) {
            if is_used {
                let fault = format!("it uses {import}, which JDK 8 shows and this JDK does not");
                return Err(BuildError::tool(
                    files::printable(&fault),
                    "name a JDK 8's javac in JAVAC",
                ));
            }
            code = old_imports::without(&code, import);
            dropped.insert(files::printable(import));
        }
        fs::write(&copy, code)?;
    }
    for import in &dropped {
        site.note(format!("compiled without `import {import}`, which only JDK 8 shows"));
    }
    Ok(!dropped.is_empty())
}

/// `java -jar` would ignore all libraries.
pub(super) fn ready_jar(path: &Path, site: &Site<'_>) -> Result<Program, BuildError> {
    let main = jar::main_class(path).filter(|_| !jar::is_library(path));
    let main = main.ok_or_else(|| BuildError::start(site.name, "that jar holds no program"))?;
    let folder = site.folder()?;
    // Its manifest may name libraries beside it, so it stays where it is.
    let class_path = ClassPath::new(files::normal(path), &[], &folder, site)?;
    launcher(&main, &class_path, &folder, None, site)
}

/// `javac` refuses `10927101.java` with a public class `Main`, a byte-order mark, and Big5. Returns
/// the copy's path from `folder`.
fn copy(source: &Path, file: &JavaFile, index: usize, folder: &Path) -> io::Result<PathBuf> {
    let name = format!("{}.java", file.stem());
    let copy = Path::new(&format!("source-{index}")).join(name);
    fs::create_dir(files::folder_of(&folder.join(&copy)))?;
    fs::write(folder.join(&copy), source::read(source)).map(|()| copy)
}

fn missing_packages(javac: &Program, arguments: &[OsString], folder: &Path) -> Vec<String> {
    let arguments = ["-XDrawDiagnostics".into()].into_iter().chain(arguments.iter().cloned());
    let Err(error) = tools::compile(javac, arguments, folder, "") else { return Vec::new() };
    let output = text::decode(error.output());
    let package = |line: &str| {
        let (_, rest) = MISSING_PACKAGE.iter().find_map(|key| line.split_once(key))?;
        Some(rest.split(',').next()?.trim().to_owned())
    };
    output.lines().filter_map(package).collect()
}

/// The judge has the course's library, so to lack that is no student's fault.
fn refusal(name: String, output: Vec<u8>, missing: &[String]) -> BuildError {
    if missing.iter().any(|package| package == COURSE_PACKAGE) {
        return BuildError::Library { advice: WHERE_TO_PUT, output };
    }
    let cause = missing.first().map(|package| {
        format!("the package {package} is missing; if a jar has it, {WHERE_TO_PUT}")
    });
    BuildError::Compile { name, cause, output }
}

/// A `java` that is set to start `main`.
fn launcher(
    main: &str,
    class_path: &ClassPath,
    folder: &Path,
    jdk: Option<&Path>,
    site: &Site<'_>,
) -> Result<Program, BuildError> {
    let mut java = jvm::find(jdk, site)?;
    java.arguments.extend(["-cp".into(), class_path.below(folder)?, main.into()]);
    Ok(java)
}
