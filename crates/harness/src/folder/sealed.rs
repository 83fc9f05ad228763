//! A journal that is written whole and closed: a finished shard, or a hunt's checkpoint.

use std::fs::File;
use std::io::{BufReader, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::{DeserializeOwned, IgnoredAny};

use super::lines::{Header, Line, Sequence, VERSION, sound_lines};
use crate::disk::AtomicFile;
use crate::error::{ErrorKind, OrFail, Result, bail, ensure};
use crate::experiment::Experiment;

/// It is read one finding at a time, and keeps no file open, since there may be thousands.
pub struct Sealed {
    path: PathBuf,
    offset: u64,
    /// The number of places in the whole run.
    pub total: usize,
    /// False if it has an older version, whose findings do not suffice.
    pub is_current: bool,
}

impl Sealed {
    pub fn write<F: Serialize>(
        path: &Path,
        header: Header,
        findings: impl IntoIterator<Item = Result<(usize, F)>>,
        total: usize,
    ) -> Result<()> {
        let mut file = AtomicFile::create(path)?;
        let findings = findings.into_iter().map(|found| found.map(|(i, it)| Line::Finding(i, it)));
        for line in
            [Ok(Line::Header(header))].into_iter().chain(findings).chain([Ok(Line::End(total))])
        {
            file.write_all(line?.text().as_bytes()).writing(path)?;
        }
        file.commit()
    }

    /// Checks that it is `experiment`'s and complete. `damaged` is what to say if it is not complete.
    pub fn open(path: &Path, experiment: &Experiment, damaged: &str) -> Result<Self> {
        let (name, expected) = (path.display(), Header::of(experiment));
        let mut lines = sound_lines::<IgnoredAny>(BufReader::new(File::open(path).reading(path)?));
        let Some((Line::Header(header), offset)) = lines.next() else {
            bail!(Damaged, "{name}, line 1: {damaged}")
        };
        let Header { version, .. } = header;
        ensure!(
            version <= VERSION,
            Damaged,
            "{name} has version {version}, which needs a later release"
        );
        let belongs = header.experiment == expected.experiment;
        ensure!(
            belongs,
            Damaged,
            "{name} is foreign: it does not belong to the experiment beside it"
        );
        let (mut sequence, mut number) = (Sequence::new(experiment.share()), 2);
        for (line, _) in lines {
            match line {
                Line::End(total) if sequence.admits(total) => {
                    let is_current = version >= expected.version;
                    return Ok(Self { path: path.into(), offset, total, is_current });
                }
                Line::Finding(place, _) => _ = sequence.admits(place),
                Line::Header(again) if again.matches(&header) => {}
                Line::Header(_) | Line::End(_) => break,
            }
            number += 1;
        }
        bail!(Damaged, "{name}, line {number}: {damaged}")
    }

    /// The finding at `place`. The places must be asked for in order.
    pub fn take<F: DeserializeOwned>(&mut self, place: usize) -> Result<F> {
        let mut file = File::open(&self.path).reading(&self.path)?;
        file.seek(SeekFrom::Start(self.offset)).reading(&self.path)?;
        let found = sound_lines(BufReader::new(file)).find_map(|(line, end)| match line {
            Line::Finding(at, finding) if at == place => Some((finding, end)),
            _ => None,
        });
        let lack =
            format_args!("{} lacks finding {}; run it again", self.path.display(), place + 1);
        let (finding, end) = found.or_fail(ErrorKind::Damaged, lack)?;
        self.offset += end;
        Ok(finding)
    }
}
