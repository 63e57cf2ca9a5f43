//! From OBO ids to IRIs, by the rules of the OWL API.

use rustc_hash::FxHashMap;

use crate::owl::read::iri::percent_encode;
use crate::owl::read::vocabulary::STANDARD_PREFIXES;

pub const OBO: &str = "http://purl.obolibrary.org/obo/";

pub struct Ids {
    /// The header's `ontology`, which ids without a prefix belong to.
    pub ontology: String,
    /// The header's `idspace`s.
    pub spaces: FxHashMap<String, String>,
    /// Whether a query could not work out the latest IRI from its id alone.
    pub is_unusual: bool,
    iri: String,
}

impl Ids {
    pub fn new() -> Self {
        let standard = STANDARD_PREFIXES[..4].iter().map(|&(name, iri)| (name.into(), iri.into()));
        Self {
            ontology: "TEMP".into(),
            spaces: standard.collect(),
            is_unusual: false,
            iri: String::new(),
        }
    }

    pub fn iri<'a>(&'a mut self, id: &'a str) -> &'a str {
        self.iri.clear();
        self.is_unusual = false;
        let local = match id.split_once(':') {
            Some(("http" | "https" | "ftp" | "urn", _)) => return id,
            Some((_, rest)) if rest.starts_with("//") => return id,
            Some((space, local)) => {
                match self.spaces.get(space) {
                    Some(base) => {
                        self.is_unusual = !STANDARD_PREFIXES.iter().any(|known| known.1 == base);
                        self.iri.push_str(base)
                    }
                    None => {
                        self.iri.extend([OBO, space, if local.contains('_') { "_#" } else { "_" }])
                    }
                }
                local
            }
            None => {
                self.is_unusual = true;
                self.iri.extend([OBO, &self.ontology, "#"]);
                id
            }
        };
        percent_encode(local, b".-*_", &mut self.iri);
        &self.iri
    }
}
