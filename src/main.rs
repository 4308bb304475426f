//! The `potkit` program. Everything it does lives in `potkit-cli`.

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    potkit_cli::run(std::env::args_os().collect())
}
