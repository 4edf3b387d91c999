//! Finds compilers and interpreters, and runs them.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use ourc_process::{End, Program, RunError};

use crate::error::BuildError;
use crate::launch;

const COMPILE_LIMIT: Duration = Duration::from_secs(120);
/// Dev-C++, Code::Blocks and MSYS2 bring a compiler, and do not put it on the `PATH`.
const WINDOWS_FOLDERS: [(&str, &str); 7] = [
    ("ProgramFiles(x86)", r"\Embarcadero\Dev-Cpp\TDM-GCC-64\bin"),
    ("ProgramFiles(x86)", r"\Dev-Cpp\MinGW64\bin"),
    ("ProgramFiles", r"\CodeBlocks\MinGW\bin"),
    ("ProgramFiles(x86)", r"\CodeBlocks\MinGW\bin"),
    ("SystemDrive", r"\msys64\ucrt64\bin"),
    ("SystemDrive", r"\msys64\mingw64\bin"),
    ("SystemDrive", r"\MinGW\bin"),
];

/// A program that builds or runs sources.
pub(crate) struct Tool {
    /// The first that is installed is taken.
    names: &'static [&'static str],
    /// The environment variable that names another.
    variable: &'static str,
    /// What to install.
    package: &'static str,
}

pub(crate) const CXX: Tool =
    Tool { names: &["g++", "clang++"], variable: "CXX", package: "a C++ compiler" };
pub(crate) const CC: Tool =
    Tool { names: &["gcc", "clang"], variable: "CC", package: "a C compiler" };
pub(crate) const JAVAC: Tool = Tool { names: &["javac"], variable: "JAVAC", package: "a JDK" };
pub(crate) const JAVA: Tool = Tool { names: &["java"], variable: "JAVA", package: "a JDK" };
pub(crate) const PYTHON: Tool = Tool {
    // On Windows `python3` is often only a link to the Store.
    names: if cfg!(windows) { &["py", "python", "python3"] } else { &["python3", "python"] },
    variable: "PYTHON",
    package: "Python 3",
};

impl Tool {
    /// The tool, with the limits of `base`.
    pub(crate) fn find(&self, base: &Program) -> Result<Program, BuildError> {
        let Self { names, variable, package } = self;
        let chosen = env::var_os(variable).filter(|value| !value.is_empty());
        let (found, arguments) = match &chosen {
            Some(value) if Path::new(value).is_file() => {
                (std::path::absolute(value).ok(), Vec::new())
            }
            // As for `make`, it may carry flags.
            Some(value) => {
                let value = value.to_string_lossy();
                let mut words = value.split_whitespace().map(OsString::from);
                (words.next().and_then(|name| launch::find_command(&name)), words.collect())
            }
            None => (names.iter().find_map(|name| installed(name)), Vec::new()),
        };
        let Some(path) = found else {
            let (tool, advice) = match chosen {
                Some(value) => (
                    value.display().to_string(),
                    format!("correct or unset {variable}, which names it"),
                ),
                None => (
                    names[0].into(),
                    format!("install {package} and put it on the PATH, or name it in {variable}"),
                ),
            };
            return Err(BuildError::MissingTool { tool, advice });
        };
        Ok(Program {
            environment: own_folder_on_path(&path),
            path: path.into(),
            arguments,
            ..base.clone()
        })
    }
}

fn installed(name: &str) -> Option<PathBuf> {
    let in_folder = |&(root, rest): &(&str, &str)| {
        let mut folder = env::var_os(root).filter(|_| cfg!(windows))?;
        folder.push(rest);
        launch::find_command(Path::new(&folder).join(name).as_os_str())
    };
    launch::find_command(name.as_ref()).or_else(|| WINDOWS_FOLDERS.iter().find_map(in_folder))
}

/// MinGW's passes find their DLLs through the `PATH`.
fn own_folder_on_path(tool: &Path) -> Vec<(OsString, OsString)> {
    let path = env::var_os("PATH").unwrap_or_default();
    let folders = tool.parent().map(Path::to_owned).into_iter().chain(env::split_paths(&path));
    let path = env::join_paths(folders).ok().filter(|_| cfg!(windows));
    path.map(|path| ("PATH".into(), path)).into_iter().collect()
}

/// Runs a compiler on the submission called `name`. Its own temporary files go to `workspace`.
pub(crate) fn compile(
    mut compiler: Program,
    name: &Path,
    workspace: &Path,
) -> Result<(), BuildError> {
    compiler.environment.push(("TMPDIR".into(), workspace.into()));
    let run = compiler.run(b"", COMPILE_LIMIT).map_err(|error| match error {
        RunError::Interrupted => BuildError::Interrupted,
        RunError::Io(tool, error) => BuildError::MissingTool {
            tool: format!("a working {}", tool.display()),
            advice: error.to_string(),
        },
    })?;
    let mut output = [run.stdout, run.stderr].concat();
    match run.end {
        End::Exited(status) if status.success() => return Ok(()),
        End::Exited(status) if output.is_empty() => {
            output = format!("{} ended with {status}", compiler.path.display()).into();
        }
        End::TimedOut => output = format!("the compiler did not end in {COMPILE_LIMIT:?}").into(),
        _ => {}
    }
    Err(BuildError::Compile { name: name.display().to_string(), output })
}
