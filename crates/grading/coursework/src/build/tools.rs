//! Finds compilers and interpreters, and runs them.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::time::Duration;

use ourc_process::{Caps, End, Folder, Program};

use super::words::split;
use crate::error::BuildError;
use crate::files;

pub(super) const COMPILE_LIMIT: Duration = Duration::from_secs(120);
const COMPILE_CAPS: Caps = Caps { memory: 4 << 30, files: 1 << 30 };
/// Dev-C++, Code::Blocks, MSYS2 and a JDK may bring a tool, and not put it on the `PATH`. Each
/// folder starts with what a variable holds.
const USUAL_FOLDERS: [(&str, &str); 10] = [
    ("ProgramFiles(x86)", "/Embarcadero/Dev-Cpp/TDM-GCC-64/bin"),
    ("ProgramFiles(x86)", "/Dev-Cpp/MinGW64/bin"),
    ("ProgramFiles(x86)", "/Dev-Cpp/MinGW32/bin"),
    ("ProgramFiles", "/CodeBlocks/MinGW/bin"),
    ("ProgramFiles(x86)", "/CodeBlocks/MinGW/bin"),
    ("SystemDrive", "/msys64/ucrt64/bin"),
    ("SystemDrive", "/msys64/mingw64/bin"),
    ("SystemDrive", "/TDM-GCC-64/bin"),
    ("SystemDrive", "/MinGW/bin"),
    ("JAVA_HOME", "/bin"),
];

/// A program that builds or runs sources.
pub(super) struct Tool {
    /// The first that works is taken.
    names: &'static [&'static str],
    /// The environment variable that names another.
    variable: &'static str,
    /// What to install.
    package: &'static str,
}

pub(super) const CXX: Tool =
    Tool { names: &["g++", "clang++"], variable: "CXX", package: "a C++ compiler" };
pub(super) const CC: Tool =
    Tool { names: &["gcc", "clang"], variable: "CC", package: "a C compiler" };
pub(super) const JAVAC: Tool = Tool { names: &["javac"], variable: "JAVAC", package: "a JDK" };
pub(super) const JAVA: Tool = Tool { names: &["java"], variable: "JAVA", package: "a JDK" };
pub(super) const PYTHON: Tool = Tool {
    // On Windows `python3` is often only a link to the Store.
    names: if cfg!(windows) { &["py", "python", "python3"] } else { &["python3", "python"] },
    variable: "PYTHON",
    package: "Python 3",
};

impl Tool {
    /// Does `work` with each one that is installed, until one is not found to be broken. One in
    /// the folder `preferred` comes first. Each gets the limits of `base`.
    pub(super) fn first_working<T>(
        &self,
        preferred: Option<&Path>,
        base: &Program,
        work: impl Fn(&Program) -> Result<T, BuildError>,
    ) -> Result<T, BuildError> {
        let mut first_fault = None;
        for tool in self.find(preferred, base) {
            match work(&tool) {
                Err(fault @ BuildError::Tool { .. }) => first_fault = first_fault.or(Some(fault)),
                done => return done,
            }
        }
        let name = self.chosen().unwrap_or(self.names[0].into());
        Err(first_fault.unwrap_or_else(|| {
            BuildError::tool(format!("cannot find {}", name.display()), self.advice())
        }))
    }

    fn find(&self, preferred: Option<&Path>, base: &Program) -> Vec<Program> {
        let program = |path: PathBuf, flags: &[OsString]| Program {
            environment: own_folder_on_path(&path),
            path: path.into(),
            arguments: flags.iter().map(|flag| files::anchored(flag)).collect(),
            ..base.clone()
        };
        if let Some(value) = self.chosen() {
            return command(&value)
                .map(|(path, flags)| program(path, &flags))
                .into_iter()
                .collect();
        }
        let names = self.names;
        let preferred = preferred.and_then(|it| files::find_command(it.join(names[0]).as_ref()));
        let paths = preferred.into_iter().chain(names.iter().flat_map(|it| installed(it.as_ref())));
        paths.map(|path| program(path, &[])).collect()
    }

    /// The error for one that is there and fails, as the placeholders of macOS and Windows do.
    pub(super) fn broken(&self, tool: &Program, fault: &str, output: &[u8]) -> BuildError {
        let fault = format!("{} {fault}", tool.path.display());
        BuildError::Tool { fault, advice: self.advice(), output: output.into() }
    }

    fn advice(&self) -> String {
        let Self { package, variable, .. } = self;
        match self.chosen() {
            Some(_) => format!("install {package}, or correct or unset {variable}, which names it"),
            None => format!("install {package} and put it on the PATH, or name it in {variable}"),
        }
    }

    fn chosen(&self) -> Option<OsString> {
        env::var_os(self.variable).filter(|value| !value.is_empty())
    }
}

/// The tool and the flags in a variable. A path with spaces is found with or without quotes.
fn command(value: &OsStr) -> Option<(PathBuf, Vec<OsString>)> {
    if let Some(path) = installed(value).next() {
        return Some((path, Vec::new()));
    }
    let words = split(&value.to_string_lossy());
    (1..=words.len()).find_map(|length| {
        let path = installed(words[..length].join(" ").as_ref()).next()?;
        Some((path, words[length..].iter().map(OsString::from).collect()))
    })
}

/// Each place where `name` is found. A bare one is looked for in the usual folders too.
fn installed(name: &OsStr) -> impl Iterator<Item = PathBuf> {
    let in_folder = move |(variable, rest): (&str, &str)| {
        let mut folder = env::var_os(variable).filter(|_| files::is_bare(name.as_ref()))?;
        folder.push(rest);
        files::find_command(Path::new(&folder).join(name).as_os_str())
    };
    files::find_command(name).into_iter().chain(USUAL_FOLDERS.into_iter().filter_map(in_folder))
}

/// MinGW's passes find their DLLs through the `PATH`.
fn own_folder_on_path(tool: &Path) -> Vec<(OsString, OsString)> {
    let path = env::var_os("PATH").unwrap_or_default();
    let folders = tool.parent().map(Path::to_owned).into_iter().chain(env::split_paths(&path));
    let path = env::join_paths(folders).ok().filter(|_| cfg!(windows));
    path.map(|path| ("PATH".into(), path)).into_iter().collect()
}

/// Runs `compiler` in `folder`, on what messages call `name`. Returns what it said.
pub(super) fn compile(
    compiler: &Program,
    arguments: impl IntoIterator<Item = impl Into<OsString>>,
    folder: &Path,
    name: &str,
) -> Result<Vec<u8>, BuildError> {
    let mut compiler =
        Program { folder: Folder::Shared(folder.into()), caps: COMPILE_CAPS, ..compiler.clone() };
    compiler.arguments.extend(arguments.into_iter().map(Into::into));
    let run = compiler.run(b"", COMPILE_LIMIT)?;
    let said = [run.stdout, run.stderr].concat();
    let (cause, output) = match run.end {
        End::Exited(status) if status.success() => return Ok(said),
        End::Exited(status) if said.is_empty() => {
            (None, format!("{} ended with {status}", compiler.path.display()).into())
        }
        End::Exited(_) | End::Flooded => (None, said),
        End::TimedOut => (Some(format!("the compiler did not end in {COMPILE_LIMIT:?}")), said),
        End::MemoryLimit => (Some("the compiler took too much memory".into()), said),
        End::FileLimit => (Some("the compiler wrote too much".into()), said),
    };
    Err(BuildError::Compile { name: name.into(), cause, output })
}

/// A file's name in a form that no tool takes for a flag, or for a file of flags.
pub(super) fn as_operand(path: &Path) -> OsString {
    let is_ambiguous = matches!(path.as_os_str().as_encoded_bytes(), [b'-' | b'@', ..]);
    if is_ambiguous { Path::new(".").join(path).into() } else { path.into() }
}
