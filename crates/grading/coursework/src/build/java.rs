//! Compiles and starts Java, with the libraries that it needs.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use ourc_process::{Folder, Program};

use super::class_path::ClassPath;
use super::site::Site;
use super::tools::{self, JAVA, as_operand};
use crate::error::BuildError;
use crate::jar::{self, COURSE_PACKAGE, WHERE_TO_PUT};
use crate::source::{self, JavaFile, Sources};
use crate::{files, text};

const JVM_FLAGS: [&str; 7] = [
    // Short runs start sooner with these, and a killed one leaves no file behind.
    "-XX:+IgnoreUnrecognizedVMOptions",
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-XX:-UsePerfData",
    // On a large machine, mere garbage could otherwise pile up to the cap on memory.
    "-Xmn32m",
    // The judge's numbers have a decimal point.
    "-Duser.language=en",
    "-Duser.country=US",
];
/// With `-XDrawDiagnostics`, this stands before a package that is missing, in every language.
const MISSING_PACKAGE: &str = "compiler.err.doesnt.exist: ";

pub(super) fn build(
    sources: &Sources,
    javac: &Program,
    site: &Site<'_>,
) -> Result<Program, BuildError> {
    let (folder, name) = (site.folder()?, site.tree.name(sources.start()));
    let units: Vec<_> = sources.units.iter().map(|unit| JavaFile::read(unit)).collect();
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
    match tools::compile(javac, &arguments, &folder, &name) {
        Err(BuildError::Compile { output, .. }) => {
            let mut output = text::decode(&output);
            for (copy, unit) in copies.iter().zip(&sources.units) {
                output = output.replace(&*copy.to_string_lossy(), &site.tree.name(unit));
            }
            let mut missing = missing_packages(javac, arguments, &folder);
            // `system.out` is a slip of the pen, though it reads as a package.
            missing.retain(|package| imported.contains(&**package) || package == COURSE_PACKAGE);
            return Err(refusal(name, output.into(), &missing));
        }
        compiled => compiled?,
    }

    let main = units.iter().find_map(|file| file.main_class.as_ref());
    let main =
        main.ok_or_else(|| BuildError::start(&name, "no class in it has a `main` method"))?;
    // Windows often has the `java` of an old runtime on its `PATH`, before that of the JDK.
    let jdk = Path::new(&javac.path).canonicalize().ok().filter(|_| cfg!(unix));
    let jdk = files::folder_of(jdk.as_deref().unwrap_or(javac.path.as_ref()));
    launcher(main, &class_path, &folder, Some(jdk), site)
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
    let name = format!("{}.java", file.public_class.as_deref().unwrap_or("Source"));
    let copy = Path::new(&format!("source-{index}")).join(name);
    fs::create_dir(files::folder_of(&folder.join(&copy)))?;
    fs::write(folder.join(&copy), source::read(source)).map(|()| copy)
}

fn missing_packages(javac: &Program, arguments: Vec<OsString>, folder: &Path) -> Vec<String> {
    let arguments = ["-XDrawDiagnostics".into()].into_iter().chain(arguments);
    let Err(error) = tools::compile(javac, arguments, folder, "") else { return Vec::new() };
    let output = text::decode(error.output());
    let packages = output.lines().filter_map(|line| line.split_once(MISSING_PACKAGE));
    packages.map(|(_, package)| package.trim().into()).collect()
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

/// The first `java` that works, set to start `main`.
fn launcher(
    main: &str,
    class_path: &ClassPath,
    folder: &Path,
    jdk: Option<&Path>,
    site: &Site<'_>,
) -> Result<Program, BuildError> {
    let mut java = JAVA.first_working(jdk, site.base, |java| {
        match tools::compile(java, ["-version"], folder, "") {
            Ok(()) => Ok(Program { folder: Folder::Fresh, ..java.clone() }),
            Err(error) if error.is_ours() => Err(error),
            Err(error) => Err(JAVA.broken(java, "does not start", error.output())),
        }
    })?;
    // The user's own flags come later, and so win.
    java.arguments.splice(..0, JVM_FLAGS.map(OsString::from));
    java.arguments.extend(["-cp".into(), class_path.below(folder)?, main.into()]);
    Ok(java)
}
