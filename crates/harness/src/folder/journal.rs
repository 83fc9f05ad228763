//! A journal: the findings of a run so far, one line each.

use std::fs::{File, TryLockError};
use std::io::{BufReader, Seek, SeekFrom, Write};
use std::marker::PhantomData;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::lines::{Header, Line, VERSION, sound_lines};
use crate::disk;
use crate::error::{ErrorKind, OrFail, Result, bail};

/// A crash of the machine loses at most so much of the work that was journalled before its last line.
const SYNC_PERIOD: Duration = Duration::from_secs(5);

/// An open journal. It holds a lock, which the system lets go however the process ends.
pub struct Journal<F> {
    pub path: PathBuf,
    file: File,
    header: Header,
    synced: Instant,
    finding: PhantomData<F>,
}

impl<F: Serialize + DeserializeOwned> Journal<F> {
    pub fn lock(dir: &Path, name: &str, header: Header) -> Result<Self> {
        let path = dir.join(name);
        let mut options = File::options();
        // Windows cannot shorten a file that is open for appending.
        options.read(true).write(true).append(!cfg!(windows)).create(true).truncate(false);
        let file = options.open(&path).writing(&path)?;
        // Some network file systems have no locks. Refusing them would shut out whole clusters.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            bail!(Occupied, "{} is in use by another process", dir.display());
        }
        Ok(Self { path, file, header, synced: Instant::now(), finding: PhantomData })
    }

    /// Keeps the sound lines under its own header, and drops the rest. Returns the header of any other findings that it dropped.
    pub fn resume(&mut self) -> Result<Option<Header>> {
        let mut lines = self.lines()?;
        let dropped = match (lines.next(), lines.next()) {
            (Some((Line::Header(found), _)), _) if found.version > VERSION => {
                bail!(
                    Occupied,
                    "{} is of a later release; resume it with that",
                    self.path.display()
                )
            }
            (Some((Line::Header(found), _)), Some(_)) if !found.matches(&self.header) => {
                Some(found)
            }
            _ => None,
        };
        let keep = self.own_lines()?.last().map_or(0, |(_, end)| end);
        self.file.set_len(keep).writing(&self.path)?;
        if keep == 0 {
            self.append(&Line::Header(self.header.clone()))?;
        }
        Ok(dropped)
    }

    pub fn record(&mut self, place: usize, finding: &F) -> Result<()> {
        self.append(&Line::Finding(place, finding))
    }

    fn append(&mut self, line: &Line<&F>) -> Result<()> {
        let mut written = self
            .file
            .seek(SeekFrom::End(0))
            .and_then(|_| self.file.write_all(line.text().as_bytes()));
        if self.synced.elapsed() > SYNC_PERIOD {
            written = written.and_then(|()| disk::sync(&self.file));
            self.synced = Instant::now();
        }
        let path = self.path.display();
        written.or_fail(
            ErrorKind::Io,
            format_args!("cannot write {path}; the same command resumes the run"),
        )
    }

    /// Every sound finding, in the order of the file.
    pub fn findings(&self) -> Result<impl Iterator<Item = (usize, F)> + use<F>> {
        Ok(self.own_lines()?.filter_map(|(line, _)| match line {
            Line::Finding(place, finding) => Some((place, finding)),
            Line::Header(_) | Line::End(_) => None,
        }))
    }

    /// A second run of the same experiment may have repeated the header.
    fn own_lines(&self) -> Result<impl Iterator<Item = (Line<F>, u64)> + use<F>> {
        let (header, mut is_own) = (self.header.clone(), false);
        Ok(self.lines()?.take_while(move |(line, _)| {
            if let Line::Header(found) = line {
                is_own = found.matches(&header);
            }
            is_own
        }))
    }

    fn lines(&self) -> Result<impl Iterator<Item = (Line<F>, u64)> + use<F>> {
        let rewound = self.file.try_clone().and_then(|mut file| file.rewind().map(|()| file));
        Ok(sound_lines(BufReader::new(rewound.reading(&self.path)?)))
    }
}
