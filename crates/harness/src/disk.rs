//! Files that are written whole or not at all, and that are on the disk before they get their names.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::thread;

use itertools::Itertools;
use serde::Serialize;
use sha2::{Digest, Sha256};
use tempfile::TempPath;
use walkdir::WalkDir;

use crate::error::{OrFail, Result};

const PARTIAL: &str = ".partial";
/// So many files are synced at once, which lets a file system commit them together.
const BATCH: usize = 64;

/// Writes beside the target, and takes its place on `commit`. Dropped before that, it leaves nothing.
pub struct AtomicFile {
    target: PathBuf,
    /// Its name is random, because the lock on a folder may not keep another writer out.
    partial: Option<TempPath>,
    writer: BufWriter<File>,
}

impl AtomicFile {
    /// Also makes the folders above it.
    pub fn create(target: &Path) -> Result<Self> {
        // A device, a pipe or a link must be written through, not replaced.
        let (file, partial) = if target.symlink_metadata().is_ok_and(|found| !found.is_file()) {
            (File::create(target).writing(target)?, None)
        } else {
            fs::create_dir_all(parent(target)).writing(target)?;
            let mut name = tempfile::Builder::new();
            let made = name.suffix(PARTIAL).make_in(parent(target), |path| File::create_new(path));
            let (file, partial) = made.writing(target)?.into_parts();
            (file, Some(partial))
        };
        Ok(Self { target: target.into(), partial, writer: BufWriter::new(file) })
    }

    pub fn holding(target: &Path, contents: impl AsRef<[u8]>) -> Result<Self> {
        let mut file = Self::create(target)?;
        file.write_all(contents.as_ref()).writing(target).map(|()| file)
    }

    pub fn commit(self) -> Result<()> {
        commit_all([Ok(self)])
    }

    /// Commits, unless the target exists. Of several processes, exactly one succeeds.
    pub(crate) fn commit_if_absent(mut self) -> Result<()> {
        self.sync()?;
        match self.partial.take().map_or(Ok(()), |file| file.persist_noclobber(&self.target)) {
            // Some file systems cannot rename without replacing.
            Err(refusal) if !self.target.exists() => {
                Self { partial: Some(refusal.path), ..self }.commit()
            }
            _ => sync_name(&self.target),
        }
    }

    fn sync(&mut self) -> Result<()> {
        self.writer.flush().and_then(|()| sync(self.writer.get_ref())).writing(&self.target)
    }
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// Commits the files, a batch at a time.
pub(crate) fn commit_all(files: impl IntoIterator<Item = Result<AtomicFile>>) -> Result<()> {
    for batch in &files.into_iter().chunks(BATCH) {
        let mut batch: Vec<AtomicFile> = batch.try_collect()?;
        thread::scope(|scope| {
            let sync_all =
                |files: &mut [AtomicFile]| files.iter_mut().try_for_each(AtomicFile::sync);
            let threads = batch.chunks_mut(8).map(|files| scope.spawn(move || sync_all(files)));
            threads
                .collect_vec()
                .into_iter()
                .try_for_each(|thread| thread.join().expect("no panic"))
        })?;
        let mut renamed = Vec::new();
        for AtomicFile { target, partial, writer } in batch {
            drop(writer);
            if let Some(partial) = partial {
                partial.persist(&target).map_err(|refusal| refusal.error).writing(&target)?;
                renamed.push(target);
            }
        }
        renamed.iter().unique_by(|path| parent(path)).try_for_each(|path| sync_name(path))?;
    }
    Ok(())
}

/// Waits for the disk. NFS reports a full quota only here.
pub(crate) fn sync(file: &File) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, Unsupported};
    match file.sync_all() {
        // Pipes, and folders on some file systems, have nothing to sync.
        Err(error) if matches!(error.kind(), InvalidInput | Unsupported) => Ok(()),
        synced => synced,
    }
}

/// Makes the name of a file or folder last. Where folders cannot be opened, as on Windows, it does nothing.
pub(crate) fn sync_name(path: &Path) -> Result<()> {
    File::open(parent(path)).map_or(Ok(()), |folder| sync(&folder)).writing(path)
}

fn parent(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Writes a whole file, and any folders above it.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    AtomicFile::holding(path, contents)?.commit()
}

pub(crate) fn csv(rows: impl IntoIterator<Item = impl Serialize>) -> String {
    let mut table = csv::Writer::from_writer(Vec::new());
    rows.into_iter().for_each(|row| table.serialize(row).expect("plain rows of one length"));
    String::from_utf8_lossy(&table.into_inner().expect("a table in memory")).into_owned()
}

/// Removes a file, if it is there.
pub(crate) fn remove(path: &Path) -> Result<()> {
    match fs::remove_file(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        removed => removed.writing(path),
    }
}

/// Removes the unfinished files that a killed run has left in `dir` itself.
pub(crate) fn remove_partial_files(dir: &Path) -> Result<()> {
    let is_partial = |name: &str| name.starts_with('.') && name.ends_with(PARTIAL);
    let entries = fs::read_dir(dir).into_iter().flatten().flatten();
    let mut partial = entries.filter(|entry| entry.file_name().to_str().is_some_and(is_partial));
    partial.try_for_each(|entry| remove(&entry.path()))
}

/// The files below `dir` in the order of their names, and none if it does not exist.
/// Hidden entries and links to folders are passed over.
pub(crate) fn files(dir: &Path) -> Result<Vec<PathBuf>> {
    if !dir.is_dir() {
        return Ok(Vec::new());
    }
    let entries = WalkDir::new(dir).min_depth(1).sort_by_file_name().into_iter();
    let entries =
        entries.filter_entry(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let paths = entries.map_ok(|entry| entry.into_path()).filter_ok(|path| !path.is_dir());
    paths.collect::<Result<_, _>>().reading(dir)
}

/// Those of [`files`] with this suffix, in either case.
pub(crate) fn files_with_suffix(dir: &Path, suffix: &str) -> Result<Vec<PathBuf>> {
    let fits = |path: &PathBuf| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(suffix));
    Ok(files(dir)?.into_iter().filter(fits).collect())
}

pub(crate) fn sha256(bytes: impl AsRef<[u8]>) -> String {
    format!("{:x}", Sha256::digest(bytes))
}
