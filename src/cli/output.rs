//! Where results go. A file is written aside, and takes its place only when the run has succeeded.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use tempfile::TempPath;

use crate::cli::failure::{Failure, Result};
use crate::cli::run::Run;

/// What every format is written to.
pub type Out = BufWriter<Box<dyn Write>>;

const BUFFER_BYTES: usize = 1 << 16;
/// As many as Linux follows.
const MAX_SYMLINKS: usize = 40;

/// A place for output, checked before the work begins.
pub struct Target {
    /// As the user gave it.
    name: PathBuf,
    place: Place,
}

#[derive(PartialEq)]
enum Place {
    Stdout,
    /// A device, a pipe or an open descriptor, which cannot be replaced.
    Stream,
    /// A regular file, which need not exist. The path has no symbolic links.
    File(PathBuf),
}

impl Target {
    /// `path` is standard output if it is missing or `-`. It must not be the `input` file.
    pub fn new(path: Option<&Path>, input: &Path) -> Result<Self> {
        let is_stdout = |path: &&Path| ["-", "/dev/stdout"].map(Path::new).contains(path);
        let Some(path) = path.filter(|path| !is_stdout(path)) else {
            return Ok(Self { name: "standard output".into(), place: Place::Stdout });
        };
        let place = Place::of(path).map_err(|error| cannot_write(path, &error))?;
        if let Place::File(file) = &place {
            if input.canonicalize().is_ok_and(|input| input == *file) {
                let name = path.display();
                return Err(Failure::usage(format!("{name} is the input; choose another output")));
            }
            Draft::new(file).map_err(|error| cannot_write(path, &error))?;
        }
        Ok(Self { name: path.into(), place })
    }

    pub fn is_terminal(&self) -> bool {
        self.place == Place::Stdout && io::stdout().is_terminal()
    }

    pub fn is_same_file(&self, other: &Self) -> bool {
        matches!(self.place, Place::File(_)) && self.place == other.place
    }

    /// The format that was `chosen`, or else the one that the file's extension names.
    pub fn format<F: ValueEnum>(&self, chosen: Option<F>) -> Option<F> {
        chosen.or_else(|| F::from_str(self.name.extension()?.to_str()?, true).ok())
    }

    /// Whether the file's name says only that it is an ontology.
    pub fn is_owl(&self) -> bool {
        self.name.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("owl"))
    }

    /// Warns if the file's extension promises something else than the `format` that it gets.
    pub fn warn_mismatch(&self, format: &str, run: &Run) {
        const PROMISING: &str = "ofn owx ttl omn obo owl rdf rdfs xml nt n3 nq trig json jsonld dot \
                                 svg png pdf html md csv tsv pairs gz xz zip";
        let extension = self.name.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let fits = extension == format
            || matches!(
                (&*extension, format),
                ("xml", "owx" | "svg")
                    | ("n3" | "trig", "ttl" | "nt")
                    | ("ttl" | "nq", "nt")
                    | ("owl", "ofn" | "owx" | "ttl" | "nt")
                    | ("tsv", "pairs")
            );
        if !fits && PROMISING.split(' ').any(|known| known == extension) {
            let name = self.name.display();
            run.warn(&format!(
                "{name} gets the format `{format}`, although its name says `{extension}`"
            ));
        }
    }

    /// The writer, and for a file the draft behind it.
    pub fn open(&self) -> io::Result<(Out, Option<Draft>)> {
        let (sink, draft): (Box<dyn Write>, _) = match &self.place {
            Place::Stdout => (stdout()?, None),
            Place::Stream => (Box::new(OpenOptions::new().append(true).open(&self.name)?), None),
            Place::File(path) => {
                let draft = Draft::new(path)?;
                (Box::new(draft.file.try_clone()?), Some(draft))
            }
        };
        Ok((BufWriter::with_capacity(BUFFER_BYTES, sink), draft))
    }

    pub fn failure(&self, error: &io::Error) -> Failure {
        cannot_write(&self.name, error)
    }
}

/// The standard library's handle buffers by lines, and would flush at exit into a full pipe.
fn stdout() -> io::Result<Box<dyn Write>> {
    #[cfg(unix)]
    let out = File::from(std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?);
    #[cfg(not(unix))]
    let out = io::stdout();
    Ok(Box::new(out))
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    Failure::input(format!("cannot write {}: {error}", path.display()))
}

impl Place {
    /// Follows links by hand, as the last may dangle and one may lead to a descriptor.
    fn of(path: &Path) -> io::Result<Self> {
        if path.is_dir() || path.as_os_str().as_encoded_bytes().ends_with(b"/") {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let mut path = std::path::absolute(path)?;
        for _ in 0..MAX_SYMLINKS {
            let (folder, name) =
                path.parent().zip(path.file_name()).ok_or(io::ErrorKind::NotFound)?;
            let folder = folder.canonicalize()?;
            if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
                return Ok(Self::Stream);
            }
            path = folder.join(name);
            match fs::symlink_metadata(&path) {
                Ok(found) if found.is_symlink() => path = folder.join(fs::read_link(&path)?),
                Ok(found) if !found.is_file() => return Ok(Self::Stream),
                // Renaming would replace even a write-protected file.
                Ok(_) => {
                    return OpenOptions::new().append(true).open(&path).map(|_| Self::File(path));
                }
                Err(error) if error.kind() == io::ErrorKind::NotFound => {
                    return Ok(Self::File(path));
                }
                Err(error) => return Err(error),
            }
        }
        Err(io::Error::other("too many levels of symbolic links"))
    }
}

/// The next content of a file. Dropping it leaves no trace.
pub struct Draft {
    file: File,
    /// On Linux a draft has no name, so that not even a killed process leaves it behind.
    name: Option<TempPath>,
    destination: PathBuf,
}

impl Draft {
    fn new(destination: &Path) -> io::Result<Self> {
        let create = |path: &Path| File::create_new(path);
        let (file, name) = match unnamed::create(folder_of(destination)) {
            Ok(file) => (file, None),
            Err(_) => beside(destination, create).map(|(file, name)| (file, Some(name)))?,
        };
        if let Ok(old) = fs::metadata(destination) {
            // Only a privileged user can keep the owner, and some file systems have no modes.
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                let _ = fchown(&file, Some(old.uid()), Some(old.gid()))
                    .or_else(|_| fchown(&file, None, Some(old.gid())));
            }
            let _ = file.set_permissions(old.permissions());
        }
        Ok(Self { file, name, destination: destination.into() })
    }

    /// Replaces the destination in one step.
    pub fn commit(self) -> Result<()> {
        let Self { file, name, destination } = self;
        let name = match name {
            Some(name) => Ok(name),
            None => beside(&destination, |path| unnamed::link(&file, path)).map(|made| made.1),
        };
        let renamed = name.and_then(|name| Ok(name.persist(&destination)?));
        renamed.map_err(|error| cannot_write(&destination, &error))
    }
}

fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}

/// Calls `make` with an unused name in the folder of `destination`.
fn beside<T>(
    destination: &Path,
    make: impl FnMut(&Path) -> io::Result<T>,
) -> io::Result<(T, TempPath)> {
    Ok(tempfile::Builder::new().prefix(".fl0-").make_in(folder_of(destination), make)?.into_parts())
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    use super::{File, Path, fs, io};

    fn descriptor_path(file: &File) -> String {
        format!("/proc/self/fd/{}", file.as_raw_fd())
    }

    pub fn create(folder: &Path) -> io::Result<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(folder, flags, Mode::from_raw_mode(0o666))?);
        // Without /proc the file could never be given a name.
        fs::metadata(descriptor_path(&file)).map(|_| file)
    }

    pub fn link(file: &File, path: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(CWD, descriptor_path(file), CWD, path, AtFlags::SYMLINK_FOLLOW)?)
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use super::{File, Path, io};

    pub fn create(_: &Path) -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
