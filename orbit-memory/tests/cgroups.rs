//! The limits of control groups, read from mock trees of `/proc` and `/sys`.
#![cfg(unix)]

#[path = "../src/cgroup.rs"]
mod cgroup;

const MEMORY: u64 = 64_000;
const SWAP: u64 = 8_000;
/// What version 1 writes for no limit.
const UNLIMITED: &str = "9223372036854771712";

const VERSION_1: &str = "40 36 0:36 / /sys/fs/cgroup/memory rw,relatime shared:9 - cgroup cgroup rw,memory\n";
const VERSION_2: &str = "30 24 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n";

struct Machine(tempfile::TempDir);

impl Machine {
    fn new(mounts: impl AsRef<[u8]>, memberships: &str) -> Self {
        let machine = Self(tempfile::tempdir().unwrap());
        machine.write("proc/self/mountinfo", mounts);
        machine.write("proc/self/cgroup", memberships);
        machine
    }

    fn write(&self, file: &str, content: impl AsRef<[u8]>) {
        let path = self.0.path().join(file);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }

    /// Writes a file below `/sys/fs/cgroup`.
    fn set(&self, file: &str, value: impl std::fmt::Display) {
        self.write(&format!("sys/fs/cgroup/{file}"), format!("{value}\n"));
    }

    fn allowance(&self) -> u64 {
        cgroup::allowance(self.0.path(), MEMORY, SWAP)
    }
}

#[test]
fn without_a_lower_limit_the_whole_machine_is_allowed() {
    assert_eq!(cgroup::allowance(tempfile::tempdir().unwrap().path(), MEMORY, SWAP), MEMORY + SWAP);

    let machine = Machine::new(VERSION_2, "0::/job\n");
    machine.set("job/memory.max", "max");
    machine.set("job/memory.swap.max", 2 * SWAP);
    assert_eq!(machine.allowance(), MEMORY + SWAP);

    let machine = Machine::new(VERSION_1, "4:memory:/job\n");
    machine.set("memory/job/memory.limit_in_bytes", UNLIMITED);
    machine.set("memory/job/memory.memsw.limit_in_bytes", UNLIMITED);
    assert_eq!(machine.allowance(), MEMORY + SWAP);
}

#[test]
fn the_lowest_limit_on_the_way_up_holds_and_no_other_groups() {
    let trees = [
        (VERSION_1, "5:cpu:/other\n4:memory:/batch/job:7/step\n0::/other\n", "memory/", "limit_in_bytes"),
        (VERSION_2, "1:name=systemd:/other\n0::/batch/job:7/step\n", "", "max"),
    ];
    for (mounts, memberships, top, limit) in trees {
        let groups = ["", "batch/", "batch/job:7/", "batch/job:7/step/"];
        for lowest in groups {
            let machine = Machine::new(mounts, memberships);
            for group in groups {
                machine
                    .set(&format!("{top}{group}memory.{limit}"), if group == lowest { 2000 } else { 3000 });
            }
            for unrelated in ["other/", "batch/job:8/", "batch/job:7/step/task/"] {
                machine.set(&format!("{top}{unrelated}memory.{limit}"), 1000);
            }
            assert_eq!(machine.allowance(), 2000 + SWAP, "{top}{lowest}");
        }
    }
}

#[test]
fn version_2_limits_swap_apart_from_memory() {
    let machine = Machine::new(VERSION_2, "0::/pod/app\n");
    machine.set("pod/app/memory.max", 2000);
    machine.set("pod/app/memory.swap.max", 500);
    assert_eq!(machine.allowance(), 2500);
    machine.set("pod/memory.swap.max", 0);
    assert_eq!(machine.allowance(), 2000);
}

#[test]
fn version_1_limits_the_sum_of_memory_and_swap() {
    let machine = Machine::new(VERSION_1, "4:memory:/job/step\n");
    machine.set("memory/job/step/memory.limit_in_bytes", 2000);
    machine.set("memory/job/memory.memsw.limit_in_bytes", 2500);
    assert_eq!(machine.allowance(), 2500);
}

#[test]
fn a_version_1_group_without_hierarchy_does_not_limit_those_below() {
    let machine = Machine::new(VERSION_1, "4:memory:/job/step\n");
    machine.set("memory/job/memory.limit_in_bytes", 1000);
    machine.set("memory/job/memory.use_hierarchy", 0);
    machine.set("memory/job/step/memory.limit_in_bytes", 2000);
    machine.set("memory/job/step/memory.use_hierarchy", 0);
    assert_eq!(machine.allowance(), 2000 + SWAP);
}

#[test]
fn a_container_finds_its_group_below_the_top_of_its_mount() {
    let machine = Machine::new(VERSION_1.replace(" / ", " /docker/a1 "), "4:memory:/docker/a1/worker\n");
    machine.set("memory/memory.limit_in_bytes", 3000);
    assert_eq!(machine.allowance(), 3000 + SWAP);
    machine.set("memory/worker/memory.limit_in_bytes", 2000);
    assert_eq!(machine.allowance(), 2000 + SWAP);
}

#[test]
fn version_1_reports_the_limits_of_groups_above_the_mount() {
    let machine = Machine::new(VERSION_1.replace(" / ", " /pod/app "), "4:memory:/pod/app\n");
    machine.set("memory/memory.limit_in_bytes", UNLIMITED);
    machine.set("memory/memory.stat", "rss 10\nhierarchical_memory_limit 2000");
    assert_eq!(machine.allowance(), 2000 + SWAP);
    machine.set("memory/memory.stat", "hierarchical_memory_limit 2000\nhierarchical_memsw_limit 2500");
    assert_eq!(machine.allowance(), 2500);
}

#[test]
fn a_mount_that_does_not_hold_the_process_sets_no_limit() {
    for (top, own) in [("/job", "/job2"), ("/", "/../job")] {
        let machine = Machine::new(VERSION_2.replace(" / ", &format!(" {top} ")), &format!("0::{own}\n"));
        machine.set("memory.max", 2000);
        assert_eq!(machine.allowance(), MEMORY + SWAP, "{own}");
    }
}

#[test]
fn mounts_are_found_wherever_they_are_and_whatever_their_names() {
    let mounts: [&[u8]; 4] = [
        b"22 1 8:1 / /media/caf\xe9 rw - ext4 /dev/sda1 rw\n",
        b"37 36 0:33 / /sys/fs/cgroup/pids rw - cgroup cgroup rw,pids\n",
        b"46 36 0:42 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw\n",
        b"40 36 0:36 /a\\134x2db /control\\040groups rw - cgroup none rw,cpu,memory\n",
    ];
    let machine = Machine::new(mounts.concat(), "8:pids:/\n4:cpu,memory:/a\\x2db/job\n0::/\n");
    machine.write("control groups/job/memory.limit_in_bytes", "2000\n");
    assert_eq!(machine.allowance(), 2000 + SWAP);
}

#[test]
fn the_customary_folders_are_read_where_no_mount_is_listed() {
    for file in ["memory.max", "job/memory.max", "memory/job/memory.limit_in_bytes"] {
        let machine = Machine::new("", "4:memory:/job\n0::/job\n");
        machine.set(file, 2000);
        assert_eq!(machine.allowance(), 2000 + SWAP, "{file}");
    }
}
