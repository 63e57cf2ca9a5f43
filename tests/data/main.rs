//! Reasoning over individuals: SWRL rules, their built-ins, and the facts that follow.

#![cfg(feature = "owl")]

mod built_ins;
mod facts;
mod generate;
mod peers;
mod rules;
mod support;
