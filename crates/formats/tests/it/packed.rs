//! Gzip files.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use shadows_formats::{ErrorKind, Format, ReadOptions, limits, open};

use crate::constructs::TRIANGLE;
use crate::{entry, read, vertices};

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn the_inner_suffix_gives_the_name_and_the_format() {
    let members = [gzip("3 3\n1 0 0\n"), gzip("1 2 0\n2 0 3\n")].concat();
    let entry = entry("dir/t.vrep.GZ", members);
    assert_eq!((entry.name.as_str(), entry.format), ("t", Format::Latte));
    assert_eq!(vertices(&entry.description().unwrap()), TRIANGLE);
}

#[test]
fn a_file_is_unpacked_whatever_its_name() {
    let text: String = (0..5000).map(|t| format!("{t} {}\n", t * t)).collect();
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(&gzip(&text)).unwrap();
    let unpacked = open(file.path(), &ReadOptions::default()).next().unwrap().unwrap();
    assert_eq!(unpacked.description().unwrap(), entry("t", text).description().unwrap());
}

#[test]
fn damage_is_refused() {
    let whole = gzip("0 0\n2 0\n0 1\n");
    let mut wrong_sum = whole.clone();
    wrong_sum[whole.len() - 6] ^= 1;
    for bytes in (2..whole.len()).map(|end| whole[..end].to_vec()).chain([wrong_sum]) {
        assert!(read("t.gz", bytes).unwrap_err().to_string().contains("damaged or cut short"));
    }
    assert_eq!(read("t.gz", gzip(whole)).unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn the_limit_holds_for_the_unpacked_text() {
    let bomb = gzip(vec![b' '; 1 << 20]).repeat((limits::FILE_BYTES >> 20) + 1);
    assert_eq!(read("t.gz", bomb).unwrap_err().kind(), ErrorKind::TooLarge);
}
