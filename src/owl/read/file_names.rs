//! What the names of ontology files end in.

/// The extensions of packed files.
pub const PACKED: [&str; 3] = [".gz", ".xz", ".zip"];

pub const EXTENSIONS: [&str; 18] = [
    "owl", "ofn", "owx", "omn", "ttl", "rdf", "obo", "nt", "xml", "rdfs", "n3", "trig", "nq",
    "jsonld", "json", "owlxml", "fss", "turtle",
];

/// A file's name as it was before packing.
pub fn plain_name(name: &str) -> &str {
    PACKED.iter().find_map(|extension| name.strip_suffix(extension)).unwrap_or(name)
}

pub fn without_extension(name: &str) -> &str {
    let name = plain_name(name);
    name.rsplit_once('.')
        .filter(|(_, extension)| EXTENSIONS.iter().any(|e| e.eq_ignore_ascii_case(extension)))
        .map_or(name, |(stem, _)| stem)
}

pub fn has_ontology_extension(name: &str) -> bool {
    without_extension(name) != plain_name(name)
}
