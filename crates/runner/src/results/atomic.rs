//! Files that are written whole or not at all.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// Writes beside the target, and takes its place on `commit`. Dropped before that, it leaves nothing.
///
/// The temporary name is fixed, so a run that was killed has its leftovers replaced by the next.
pub struct AtomicFile {
    target: PathBuf,
    partial: Option<PathBuf>,
    writer: BufWriter<File>,
}

impl AtomicFile {
    pub fn create(target: &Path) -> Result<Self> {
        let mut name = OsString::from(".");
        name.extend([target.file_name().unwrap_or_default(), ".partial".as_ref()]);
        // A device, a pipe or a link must be written through, not replaced.
        let replaceable = target.symlink_metadata().map_or(true, |existing| existing.is_file());
        let partial = replaceable.then(|| target.with_file_name(name));
        let file = File::create(partial.as_deref().unwrap_or(target))
            .with_context(|| cannot_write(target))?;
        Ok(Self { target: target.into(), partial, writer: BufWriter::new(file) })
    }

    pub fn commit(mut self) -> Result<()> {
        self.writer.flush().with_context(|| cannot_write(&self.target))?;
        if let Some(partial) = &self.partial {
            fs::rename(partial, &self.target).with_context(|| cannot_write(&self.target))?;
        }
        self.partial = None;
        Ok(())
    }
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes).map_err(|error| {
            io::Error::new(error.kind(), format!("{}: {error}", cannot_write(&self.target)))
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

impl Drop for AtomicFile {
    fn drop(&mut self) {
        if let Some(partial) = &self.partial {
            // The error that led here is the one worth reporting.
            let _ = fs::remove_file(partial);
        }
    }
}

/// Writes a whole file, and any folders above it.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    if let Some(parent) = path.parent() {
        fs::create_dir_all(parent).with_context(|| cannot_write(path))?;
    }
    let mut file = AtomicFile::create(path)?;
    file.write_all(contents.as_ref())?;
    file.commit()
}

/// Writes a whole table, whose first row is its header.
pub fn write_csv(path: &Path, rows: Vec<Vec<String>>) -> Result<()> {
    let mut table = csv::Writer::from_writer(Vec::new());
    rows.iter().try_for_each(|row| table.write_record(row))?;
    write(path, table.into_inner()?)
}

pub fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}
