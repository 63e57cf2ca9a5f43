//! The reasoner on random ontologies that mix all constructs of OWL 2 DL.

#![cfg(feature = "owl")]

mod case;
mod checker;
mod constructs;
mod curation;
mod edits;
mod generate;
mod growth;
mod hard;
mod hermit;
mod models;
mod modes;
mod mutate;
mod outside;
mod peers;
mod search;
mod seeds;
mod services;
mod stopping;
