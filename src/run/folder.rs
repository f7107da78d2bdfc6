//! The temporary folder through which `uwd` and a driver speak.
//!
//! | file | written by | holds |
//! |---|---|---|
//! | `inputs` | `uwd` | a vector `s` on each line, or nothing if the value is a list of weights |
//! | `numbers` | driver | the entries of all the values, as pairs of native doubles |
//! | `shapes` | driver | the shape of each value, on a line; written last |
//! | `note` | driver | what the user should know about a value that was taken |
//! | `refusal` | driver | why the value is not clear, on one line, and then advice |
//! | `error` | driver | the error in the user's code, with its traceback |
//! | `log` | interpreter | its standard error |

use itertools::Itertools;
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf, absolute};
use tempfile::TempDir;

/// How much of the end of a message is kept, since the user's code may print without limit.
const TAIL_BYTES: u64 = 1 << 16;
const TAIL_LINES: usize = 24;

/// Removed when it is dropped.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> io::Result<Self> {
        // The interpreter starts elsewhere, where a relative `TMPDIR` would mean another place.
        let parent = absolute(std::env::temp_dir())?;
        tempfile::Builder::new().prefix("uwd-").tempdir_in(parent).map(Self)
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.path().join(name)
    }

    /// Writes a file, and any folder that its name holds.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> io::Result<()> {
        let file = self.file(name);
        fs::create_dir_all(file.parent().unwrap_or(self.path()))?;
        fs::write(file, content)
    }

    /// The last lines of a file, if it was written.
    pub fn message(&self, name: &str) -> Option<String> {
        let mut file = File::open(self.file(name)).ok()?;
        let length = file.metadata().ok()?.len();
        file.seek(SeekFrom::Start(length.saturating_sub(TAIL_BYTES))).ok()?;
        let mut bytes = Vec::new();
        file.take(TAIL_BYTES).read_to_end(&mut bytes).ok()?;
        Some(String::from_utf8_lossy(&bytes).trim_end().lines().tail(TAIL_LINES).join("\n"))
    }
}
