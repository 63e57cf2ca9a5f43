//! The sessions in the manual that use the examples give the output that they show.

use std::path::Path;
use std::process::Command;

use crate::support::MENU;

#[test]
fn each_session_with_the_example_is_as_shown() {
    let folder = tempfile::tempdir().unwrap();
    let examples = std::fs::canonicalize("examples").unwrap();
    std::os::unix::fs::symlink(examples, folder.path().join("examples")).unwrap();
    let bin = Path::new(env!("CARGO_BIN_EXE_fl0")).parent().unwrap().display();
    let path = format!("{bin}:{}", std::env::var("PATH").unwrap());

    let mut count = 0;
    for page in ["README.md", "docs/cli.md", "docs/explain.md", "docs/curation.md", "docs/data.md"]
    {
        let text = std::fs::read_to_string(page).unwrap();
        let sessions =
            text.split("```console\n$ ").skip(1).filter_map(|it| it.split("\n```").next());
        let can_run = |step: &&str| {
            step.contains(MENU) || page.ends_with("curation.md") || page.ends_with("data.md")
        };
        for step in sessions.flat_map(|it| it.split("\n$ ")).filter(can_run) {
            let (line, shown) = step.split_once('\n').unwrap_or((step, ""));
            let mut shell = Command::new("sh");
            shell
                .args(["-c", &format!("exec 2>&1; {line}")])
                .env("PATH", &path)
                .current_dir(&folder);
            let printed = String::from_utf8(shell.output().unwrap().stdout).unwrap();
            assert_eq!(printed.trim_end(), shown, "{page}: {line}");
            count += 1;
        }
    }
    assert!(count >= 10, "only {count} commands were found");
}
