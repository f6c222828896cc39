//! The memory that Linux's control groups leave to this process, as containers and batch systems set them.

use std::path::{Component, Path, PathBuf};

/// The bytes that this process may hold on a machine with so much `memory` and `swap`.
///
/// `root` is the folder that holds `proc` and `sys`. A file that cannot be read sets no limit.
pub(crate) fn allowance(root: &Path, memory: u64, swap: u64) -> u64 {
    let mut limits = Limits { memory, swap, together: u64::MAX };
    let memberships = read(&root.join("proc/self/cgroup"));
    for mount in mounts(root) {
        let Some(own) = mount.folder_of(mount.version.own_group(&memberships)) else { continue };
        let own_and_above = own.ancestors().take_while(|folder| folder.starts_with(&mount.folder));
        for folder in own_and_above {
            match mount.version {
                // Before Linux 5.11, a group could choose not to answer for those below it.
                Version::One if folder != own && number(folder, "memory.use_hierarchy") == Some(0) => break,
                Version::One => limits.lower_to_version_1(folder),
                Version::Two => limits.lower_to_version_2(folder),
            }
        }
    }
    limits.memory.saturating_add(limits.swap).min(limits.together)
}

/// The lowest limits so far, in bytes.
struct Limits {
    memory: u64,
    swap: u64,
    /// On the sum of memory and swap.
    together: u64,
}

impl Limits {
    fn lower_to_version_1(&mut self, group: &Path) {
        lower(&mut self.memory, number(group, "memory.limit_in_bytes"));
        lower(&mut self.together, number(group, "memory.memsw.limit_in_bytes"));
        // These also cover the groups above the mount, which a container cannot see.
        for line in read(&group.join("memory.stat")).lines() {
            match line.split_once(' ') {
                Some(("hierarchical_memory_limit", bytes)) => lower(&mut self.memory, bytes.parse().ok()),
                Some(("hierarchical_memsw_limit", bytes)) => lower(&mut self.together, bytes.parse().ok()),
                _ => {}
            }
        }
    }

    fn lower_to_version_2(&mut self, group: &Path) {
        lower(&mut self.memory, number(group, "memory.max"));
        lower(&mut self.swap, number(group, "memory.swap.max"));
    }
}

fn lower(lowest: &mut u64, limit: Option<u64>) {
    *lowest = limit.unwrap_or(u64::MAX).min(*lowest);
}

#[derive(Clone, Copy)]
enum Version {
    One,
    Two,
}

impl Version {
    /// This process's group, from lines such as `4:memory:/slurm/job_7` and `0::/user.slice`.
    fn own_group(self, memberships: &str) -> &Path {
        let group = memberships.lines().find_map(|line| {
            let (_hierarchy, rest) = line.split_once(':')?;
            let (controllers, group) = rest.split_once(':')?;
            let is_ours = match self {
                Self::One => names_memory(controllers),
                Self::Two => controllers.is_empty(),
            };
            is_ours.then_some(group)
        });
        Path::new(group.unwrap_or("/"))
    }
}

/// A tree of groups that may limit memory.
struct Mount {
    version: Version,
    /// The group at the top, which in a container is often the container's own.
    top_group: PathBuf,
    /// Where that group's files are.
    folder: PathBuf,
}

impl Mount {
    /// Reads a line such as `40 36 0:36 /docker/a1 /sys/fs/cgroup/memory rw shared:9 - cgroup none rw,memory`.
    fn parse(root: &Path, line: &str) -> Option<Self> {
        let (place, file_system) = line.split_once(" - ")?;
        let version = match file_system.split(' ').collect::<Vec<_>>()[..] {
            ["cgroup2", ..] => Version::Two,
            ["cgroup", _source, options] if names_memory(options) => Version::One,
            _ => return None,
        };
        let mut paths = place.split(' ').skip(3).map(unescape);
        let (top_group, folder) = (paths.next()?, paths.next()?);
        Some(Self { version, top_group, folder: root.join(folder.strip_prefix("/").ok()?) })
    }

    /// Where a group's files are, unless it lies outside this mount.
    fn folder_of(&self, group: &Path) -> Option<PathBuf> {
        let below = group.strip_prefix(&self.top_group).ok()?;
        let leaves_the_mount = below.components().any(|step| step == Component::ParentDir);
        (!leaves_the_mount).then(|| self.folder.join(below))
    }
}

/// The mounts that the kernel lists, or the customary ones where a sandbox lists none.
fn mounts(root: &Path) -> Vec<Mount> {
    let table = read(&root.join("proc/self/mountinfo"));
    let listed: Vec<_> = table.lines().filter_map(|line| Mount::parse(root, line)).collect();
    if !listed.is_empty() {
        return listed;
    }
    let customary = |version, folder| Mount { version, top_group: "/".into(), folder: root.join(folder) };
    vec![customary(Version::One, "sys/fs/cgroup/memory"), customary(Version::Two, "sys/fs/cgroup")]
}

fn names_memory(list: &str) -> bool {
    list.split(',').any(|name| name == "memory")
}

/// The table of mounts has these four characters in octal. The backslash comes last, so that it starts no escape.
fn unescape(path: &str) -> PathBuf {
    path.replace(r"\040", " ").replace(r"\011", "\t").replace(r"\012", "\n").replace(r"\134", r"\").into()
}

/// Absent if the file is, or if it says `max`.
fn number(group: &Path, file: &str) -> Option<u64> {
    read(&group.join(file)).trim().parse().ok()
}

/// One path that is not UTF-8 must not hide the other lines.
fn read(file: &Path) -> String {
    String::from_utf8_lossy(&std::fs::read(file).unwrap_or_default()).into_owned()
}
