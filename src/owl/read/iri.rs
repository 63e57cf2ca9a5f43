//! Relative IRIs, and the IRIs of files.

use std::borrow::Cow;
use std::fmt::Write;
use std::path::{Component, Path, PathBuf};

use oxiri::Iri;

use super::file_names::plain_name;

/// The marks that stand for themselves in the path of an IRI.
pub const PATH_MARKS: &[u8] = b"/-._~!$&'()*+,;=:@";

/// Whether `iri` starts with a scheme.
pub fn is_absolute(iri: &str) -> bool {
    let end = iri.bytes().position(|byte| !byte.is_ascii_alphanumeric() && !b"+-.".contains(&byte));
    end.is_some_and(|end| end > 0 && iri.as_bytes()[end] == b':')
}

/// Resolves a reference. Nothing is validated: an untidy IRI is still a name.
pub fn resolve<'a>(base: &str, reference: &'a str) -> Cow<'a, str> {
    if is_absolute(reference) || !is_absolute(base) {
        return reference.into();
    }
    let base = base.split_once('#').map_or(base, |(document, _)| document);
    if reference.is_empty() || reference.starts_with('#') {
        return [base, reference].concat().into();
    }
    Iri::parse_unchecked(base).resolve_unchecked(reference).into_inner().into()
}

/// Appends `text`, with each byte as `%XX` unless it is a letter, a digit or one of `kept`.
pub fn percent_encode(text: &str, kept: &[u8], out: &mut String) {
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || kept.contains(&byte) {
            out.push(byte.into());
        } else {
            let _ = write!(out, "%{byte:02X}");
        }
    }
}

pub fn percent_decode(text: &str) -> String {
    let mut bytes = Vec::with_capacity(text.len());
    for (index, part) in text.split('%').enumerate() {
        match part.get(..2).and_then(|hex| u8::from_str_radix(hex, 16).ok()) {
            Some(byte) if index > 0 => bytes.extend([byte].iter().chain(&part.as_bytes()[2..])),
            _ => bytes.extend((index > 0).then_some(b'%').into_iter().chain(part.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into()
}

/// The IRI that the relative IRIs of a file are based on. Neither packing the file nor the way
/// that leads to it changes that.
pub fn of_file(path: &Path) -> String {
    let mut direct = PathBuf::new();
    for part in std::path::absolute(path).unwrap_or_else(|_| path.into()).components() {
        if part != Component::ParentDir {
            direct.push(part);
            continue;
        }
        // Above a link is the folder that holds its target.
        if direct.is_symlink() {
            direct = direct.canonicalize().unwrap_or(direct);
        }
        direct.pop();
    }
    let path = direct.to_string_lossy().replace('\\', "/");
    let mut iri = String::from("file:/");
    percent_encode(plain_name(&path).trim_start_matches('/'), PATH_MARKS, &mut iri);
    iri
}

/// The path in a `file:` IRI or a relative reference. One with a host would use the network.
pub fn to_path(iri: &str) -> Option<PathBuf> {
    let path = match iri.strip_prefix("file:") {
        Some(rest) => {
            let rest = rest.strip_prefix("//localhost").unwrap_or(rest);
            rest.strip_prefix("//").filter(|path| path.starts_with('/')).unwrap_or(rest)
        }
        None if is_absolute(iri) => return None,
        None => iri,
    };
    let path = percent_decode(path).replace('\\', "/");
    // The slash before a drive letter belongs to the IRI alone.
    let has_drive = cfg!(windows) && matches!(path.as_bytes(), [b'/', _, b':', ..]);
    (!path.starts_with("//")).then(|| path[usize::from(has_drive)..].into())
}
