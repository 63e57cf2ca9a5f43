//! Output files, links and pipes.

use std::fs::{self, OpenOptions, Permissions};
use std::io::Read;
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

use crate::support::*;

/// A folder with one file, which holds `old`.
fn existing(name: &str) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join(name);
    fs::write(&file, "old").unwrap();
    (folder, file)
}

fn assert_untouched((folder, file): &(TempDir, PathBuf)) {
    assert_eq!(read(file), "old");
    assert_eq!(files(folder, "").len(), 1, "something was left behind");
}

#[test]
fn the_extension_picks_the_format_and_the_mode_is_kept() {
    let (_folder, file) = existing("out.PAIRS");
    fs::set_permissions(&file, Permissions::from_mode(0o640)).unwrap();
    assert_eq!(fl0(&["classify", MENU, "-o", text(&file)]).ok(), "");
    assert_eq!(read(&file), pairs_of(&read(MENU)));
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_failed_run_leaves_the_file_as_it_was() {
    let old = existing("out.pairs");
    let out = text(&old.1);
    fl0_on("SubClassOf(", &["classify", "-", "-o", out]).fails(1, "standard input");
    fl0(&["classify", out, "-o", out]).fails(2, "is the input");
    fl0(&["classify", MENU, "-o", text(old.0.path())]).fails(1, "directory");
    fl0(&["split", MENU, "--answered", out, "--rest", "no/such/folder"]).fails(1, "cannot write");
    if cfg!(target_os = "linux") {
        fl0(&["split", MENU, "--answered", out, "--rest", "/dev/full"]).fails(1, "cannot write");
    }
    assert_untouched(&old);
}

#[test]
#[cfg(target_os = "linux")]
fn a_killed_run_leaves_the_file_as_it_was() {
    let old = existing("out.pairs");
    // The pairs are written first. Then the rest, megabytes long, fills the pipe and blocks the run.
    let name = "D".repeat(1000);
    let skipped = |i| format!("SubClassOf(:{name}{i} ObjectSomeValuesFrom(:r :D))\n");
    let axioms = chain(100) + &(0..2000).map(skipped).collect::<String>();
    let args = ["split", "-", "--logic=fl", "--answered", text(&old.1), "--rest", "-"];
    let mut child = start(&args, document(&axioms).as_bytes());
    child.stdout.as_mut().unwrap().read_exact(&mut [0; 1000]).unwrap();
    child.kill().unwrap();
    assert_eq!(child.wait().unwrap().code(), None);
    assert_untouched(&old);
}

#[test]
fn a_link_is_followed_and_stays_a_link() {
    let (folder, file) = existing("real");
    for (name, to) in [("link", "real"), ("dangling", "new")] {
        let link = folder.path().join(name);
        symlink(to, &link).unwrap();
        fl0(&["classify", MENU, "-o", text(&link)]).ok();
        assert!(link.is_symlink());
        assert_eq!(read(file.with_file_name(to)), fl0(&["classify", MENU]).ok());
    }
}

#[test]
fn descriptors_and_named_pipes_are_written_in_place() {
    let expected = fl0(&["classify", MENU]).ok();
    for name in ["-", "/dev/stdout", "/dev/fd/1"] {
        let args = ["classify", MENU, "-o", name];
        assert_eq!(fl0(&args).ok(), expected);
        let (_folder, log) = existing("log");
        let appending = OpenOptions::new().append(true).open(&log).unwrap();
        assert!(command(&args).stdout(appending).status().unwrap().success());
        assert_eq!(read(&log), format!("old{expected}"));
    }
    let folder = tempfile::tempdir().unwrap();
    let fifo = folder.path().join("fifo");
    assert!(Command::new("mkfifo").arg(&fifo).status().unwrap().success());
    let child = start(&["classify", MENU, "-o", text(&fifo)], b"");
    assert_eq!(read(&fifo), expected);
    assert_eq!(Outcome::of(child).ok(), "");
    assert!(fifo.metadata().unwrap().file_type().is_fifo());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = start(&["classify", "-", "--format=pairs"], document(&chain(2000)).as_bytes());
    let mut first = [0; 18];
    child.stdout.take().unwrap().read_exact(&mut first).unwrap();
    assert_eq!(&first, b"urn:t/C1\turn:t/C0\n");
    let run = Outcome::of(child);
    assert_eq!((run.status, &*run.stderr), (Some(0), ""));
}
