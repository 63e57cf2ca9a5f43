//! Compressed files and archives, told by their first bytes.

use std::io::{self, BufReader, Cursor, Read};

use flate2::read::MultiGzDecoder;
use lzma_rust2::XzReader;
use self_cell::MutBorrow;
use zip::ZipArchive;
use zip::read::ZipFile;

use super::file_names::has_ontology_extension;
use super::signs::may_be_ontology;

/// Enough for the dictionary of `xz -9` four times over. A header may ask for gigabytes.
const MAX_XZ_KIB: u32 = 300 << 10;

/// How many XML and JSON members are looked into, and how far. Any others count as ontologies.
const MAX_SAMPLES: usize = 1000;
const SAMPLE: usize = 1 << 16;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Packing {
    Gzip,
    Xz,
    /// Its table of contents is at its end, so it must be in memory as a whole.
    Zip,
}

impl Packing {
    pub fn of(start: &[u8]) -> Option<Self> {
        match start {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Some(Self::Xz),
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Self::Zip),
            _ => None,
        }
    }

    /// Unpacks `start` followed by `rest`.
    pub fn open<'a>(
        self,
        start: Vec<u8>,
        rest: Box<dyn Read + 'a>,
    ) -> Result<Box<dyn Read + 'a>, String> {
        let start = Cursor::new(start);
        Ok(match self {
            Self::Gzip => Box::new(MultiGzDecoder::new(start.chain(rest))),
            Self::Xz => {
                let packed = BufReader::with_capacity(1 << 16, start.chain(rest));
                Box::new(XzReader::new_mem_limit(packed, true, MAX_XZ_KIB))
            }
            Self::Zip => Box::new(only_member(start)?),
        })
    }

    /// What to say of an error in the packed data.
    pub fn fault(self, error: &io::Error) -> String {
        let name = match self {
            Self::Gzip => "gzip",
            Self::Xz => "xz",
            Self::Zip => "zip",
        };
        let fault = match error.kind() {
            io::ErrorKind::UnexpectedEof => "ends early; is the file cut off?",
            io::ErrorKind::OutOfMemory => "needs too much memory; unpack it first",
            _ => "is damaged",
        };
        format!("the {name} data {fault} ({error})")
    }
}

type Bytes = Cursor<Vec<u8>>;
type Entry<'a> = ZipFile<'a, Bytes>;

self_cell::self_cell! {
    struct Member {
        owner: MutBorrow<ZipArchive<Bytes>>,
        #[not_covariant]
        dependent: Entry,
    }
}

impl Read for Member {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.with_dependent_mut(|_, entry| entry.read(buffer))
    }
}

/// Whether the start of a member shows that it is no ontology.
fn is_other_data(archive: &mut ZipArchive<Bytes>, index: usize) -> bool {
    let mut start = Vec::new();
    let Ok(entry) = archive.by_index(index) else { return false };
    let Ok(count) = entry.take(SAMPLE as u64).read_to_end(&mut start) else { return false };
    // What tells a syntax is ASCII, which this leaves of UTF-16 too.
    start.retain(|byte| matches!(byte, 1..=127));
    !may_be_ontology(&String::from_utf8_lossy(&start), count < SAMPLE)
}

/// The one ontology in an archive. Folders, hidden files, catalogs and notes do not count.
fn only_member(bytes: Bytes) -> Result<Member, String> {
    let mut archive = ZipArchive::new(bytes)
        .map_err(|error| format!("the zip archive is damaged; is it cut off? ({error})"))?;
    let is_content = |(_, path): &(usize, String)| {
        let name = path.rsplit(['/', '\\']).next().unwrap_or_default();
        let is_catalog = name.starts_with("catalog") && name.ends_with(".xml");
        !(name.is_empty() || name.starts_with('.') || path.starts_with("__MACOSX") || is_catalog)
    };
    let names = archive.file_names_raw().map(|name| String::from_utf8_lossy(name).into_owned());
    let mut files: Vec<_> = names.enumerate().filter(is_content).collect();
    if files.iter().any(|(_, name)| has_ontology_extension(name)) {
        files.retain(|(_, name)| has_ontology_extension(name));
    }
    if files.len() > 1 {
        let mut samples = 0..MAX_SAMPLES;
        files.retain(|(index, name)| {
            let is_data = name.ends_with(".xml") || name.ends_with(".json");
            !(is_data && samples.next().is_some() && is_other_data(&mut archive, *index))
        });
    }
    match &files[..] {
        [] => Err("the zip archive holds no ontology".into()),
        [(index, name)] => {
            Member::try_new(MutBorrow::new(archive), |all| all.borrow_mut().by_index(*index))
                .map_err(|error| format!("{name:.80} in the zip archive cannot be read: {error}"))
        }
        [(_, first), (_, second), ..] => Err(format!(
            "the zip archive holds {} files that may be the ontology, such as {first:.80} and \
             {second:.80}; unpack it and name one",
            files.len()
        )),
    }
}
