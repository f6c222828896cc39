//! Files that are replaced whole, closed pipes and the progress bar.
#![cfg(target_os = "linux")]

use std::os::unix::fs::{PermissionsExt, symlink};

use crate::{Folder, PAW, PAW_ROWS, star};

#[test]
fn a_write_that_runs_out_of_room_leaves_the_old_file() {
    let folder = Folder::with(&[("g.in", &star(2000)), ("out.tsv", "old")]);
    folder.shell("trap '' XFSZ; ulimit -f 64; $ORBITS count g.in -o out.tsv").fails(4, "out.tsv");
    assert_eq!(
        (folder.read("out.tsv"), folder.files()),
        ("old".into(), vec!["g.in".into(), "out.tsv".into()])
    );
    folder.shell("$ORBITS count g.in > /dev/full").fails(4, "standard output");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let outcome =
        Folder::with(&[("g.in", &star(5000))]).shell("set -o pipefail; $ORBITS count g.in | head -c 4");
    assert_eq!(
        (outcome.ok(), &*outcome.err),
        ("node", "read g.in: 5001 nodes and 5000 edges in the format `orca`\n")
    );
}

#[test]
fn a_link_stays_a_link_and_a_file_keeps_its_permissions() {
    let folder = Folder::with(&[("g.in", PAW), ("real", "old")]);
    symlink("real", folder.path("link")).unwrap();
    std::fs::set_permissions(folder.path("real"), PermissionsExt::from_mode(0o640)).unwrap();
    folder
        .shell("umask 022; for out in link new; do $ORBITS count g.in -k 3 --format orca -o $out; done")
        .ok();
    let mode = |name| folder.path(name).metadata().unwrap().permissions().mode() & 0o777;
    assert!(folder.path("link").is_symlink());
    assert_eq!((folder.read("real"), mode("real"), mode("new")), (PAW_ROWS.into(), 0o640, 0o644));
}

#[test]
fn pipes_are_written_to_and_not_replaced() {
    let count = "$ORBITS count g.in -k 3 --format orca";
    let script =
        format!("mkfifo pipe; {count} -o pipe & cat pipe; wait; test -p pipe && {count} -o /dev/stdout");
    assert_eq!(Folder::with(&[("g.in", PAW)]).shell(&script).ok(), PAW_ROWS.repeat(2));
}

#[test]
fn the_progress_bar_shows_on_a_terminal_only() {
    let folder = Folder::with(&[("g.in", &star(50))]);
    let count = "$ORBITS count g.in -o out.tsv";
    let on_terminal =
        |flags| folder.shell(&format!("TERM=xterm script -qec '{count} {flags}' /dev/null")).ok().to_owned();
    assert!(on_terminal("").contains(" left"));
    assert_eq!(on_terminal("--quiet"), "");
    assert_eq!(folder.shell(count).err, "read g.in: 51 nodes and 50 edges in the format `orca`\n");
}
