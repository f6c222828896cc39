//! Help, completions and man pages.

use crate::Folder;

#[test]
fn every_subcommand_has_examples_completions_and_a_man_page() {
    let folder = Folder::with(&[]);
    let help = folder.run("--help");
    assert!(help.ok().contains("Exit codes:"));
    let listed =
        help.out.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names: Vec<_> = listed
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .collect();
    assert!(names.contains(&"count") && names.contains(&"orca"));
    let completions = folder.run("completions bash");
    for name in names {
        assert!(folder.run(&format!("{name} --help")).ok().contains("Examples:"), "{name}");
        assert!(folder.run(&format!("man {name}")).ok().contains(&format!(".TH orbits-{name} 1")), "{name}");
        assert!(completions.ok().contains(&format!("orbits,{name})")), "{name}");
    }
    assert!(folder.run("man").ok().contains(".TH orbits 1"));
}
