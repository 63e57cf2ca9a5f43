//! Small inputs after public bug reports and the formats' specifications.
//!
//! A folder's `case.json` says why it is there, and has one step or a list of `steps`. A step runs
//! in that folder, and `{tmp}` in an argument is a scratch folder.

use std::path::Path;

use serde_json::Value;

use crate::support::{Outcome, command, files, read, text};

fn strings<'a>(step: &'a Value, key: &str) -> impl Iterator<Item = &'a str> + use<'a> {
    step[key].as_array().into_iter().flatten().map(|item| item.as_str().unwrap())
}

fn passes(step: &Value, folder: &Path, scratch: &Path) -> Result<(), Outcome> {
    let args: Vec<_> = strings(step, "args").map(|a| a.replace("{tmp}", text(scratch))).collect();
    let outcome = Outcome::of(command(&[]).args(args).current_dir(folder).spawn().unwrap());
    let fits = |stream: &str, written: &str| {
        step[stream].as_str().is_none_or(|expected| written == expected)
            && strings(step, &format!("{stream}_has")).all(|part| written.contains(part))
            && !strings(step, &format!("{stream}_lacks")).any(|part| written.contains(part))
    };
    let is_right = outcome.status.map(i64::from) == step["status"].as_i64()
        && fits("stdout", &outcome.stdout)
        && fits("stderr", &outcome.stderr);
    if is_right { Ok(()) } else { Err(outcome) }
}

#[test]
fn each_field_case_passes() {
    let mut failures = Vec::new();
    for folder in files("tests/cli/data/field", "") {
        let case: Value = serde_json::from_str(&read(folder.join("case.json"))).unwrap();
        let steps = case["steps"].as_array().map_or(std::slice::from_ref(&case), Vec::as_slice);
        let scratch = tempfile::tempdir().unwrap();
        if let Err(outcome) = steps.iter().try_for_each(|s| passes(s, &folder, scratch.path())) {
            failures.push(format!("{}: {}\n{outcome:?}", folder.display(), case["why"]));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
