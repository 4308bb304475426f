//! The systems that potkit can be built for on Debian.

#[derive(Clone, Copy)]
pub enum Emulator {
    Wine,
    Qemu,
}

pub struct System {
    pub name: &'static str,
    pub triple: &'static str,
    /// None if the code can only be type-checked.
    pub emulator: Option<Emulator>,
    /// Debian's packages, besides the Rust toolchain.
    pub packages: &'static [&'static str],
    /// For cargo.
    pub variables: &'static [(&'static str, &'static str)],
    /// Parts of the names of tests that cannot pass there, whatever potkit does.
    pub skipped: &'static [&'static str],
}

pub const ALL: &[System] = &[
    System {
        name: "windows",
        triple: "x86_64-pc-windows-gnu",
        emulator: Some(Emulator::Wine),
        packages: &["gcc-mingw-w64-x86-64", "wine", "wine64"],
        variables: &[],
        skipped: &[
            // There is no git.exe for potkit to ask.
            "doubt/a-deleted-catalog",
            "doubt/a-sparse-checkout",
            "doubt/an-empty-submodule",
            "sources/ignore-rules-are-those-of-git",
            "driver::",
            "diff/a-",
            "docs/guides/adopting.md",
            "the_history_tells_which_was_changed_last",
            // They use Unix's file names and limits.
            "a_line_break_in_the_name_of_a_source_is_stable",
            "code_whose_stack_the_system_denies_is_refused",
            // The launcher sets the locale and the program's name, and Windows words its own errors.
            "msginit::an_ascii_template",
            "msginit::nothing_is_overwritten",
            "msginit::the_locale_comes_from_the_environment",
            "link::",
            "bad_command_lines_get_gnus_words",
            // They use Unix's named pipes, modes and links.
            "a_catalog_edited_during_the_run_is_not_overwritten",
            "permissions_and_symbolic_links_are_kept",
            "a_pipe_that_is_named_like_a_catalog",
            "linked_folders_are_read_once",
            // Wine reports a change in a renamed folder under the folder's old name.
            "files_and_folders_come_and_go",
            // It would measure Wine's memory.
            "memory_stays_flat_over_many_extractions",
        ],
    },
    System {
        name: "arm64",
        triple: "aarch64-unknown-linux-gnu",
        emulator: Some(Emulator::Qemu),
        packages: &["gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross", "qemu-user"],
        variables: &[("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER", "aarch64-linux-gnu-gcc")],
        skipped: &[
            // Git would start the foreign binary without the emulator.
            "driver::",
            "diff/a-project-is-compared-with-a-revision",
            // Their caps on time and memory leave no room for the emulator.
            "limits::",
        ],
    },
    System {
        name: "macos",
        triple: "aarch64-apple-darwin",
        emulator: None,
        packages: &[],
        variables: &[],
        skipped: &[],
    },
];
