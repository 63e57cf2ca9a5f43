//! Reasoning over individuals: SWRL rules, their built-ins, and the facts that follow.

#![cfg(feature = "owl")]

mod built_ins;
mod facts;
mod few_values;
mod generate;
mod peers;
mod rules;
mod support;
