//! Development tasks: `cargo xtask <task>`.

mod bench;
mod codegen;
mod compat;
mod cross;
mod dist;
mod picture;
mod shell;
mod test;

const USAGE: &str = "usage: cargo xtask TASK
  test [FILTER]    run every test; `test npm` runs those of the npm package
  codegen          write the generated reference pages, the schema and the README's picture
  compat           check the libraries' API against the last release
  bench [CASE]...  time potkit beside other tools
  cross SYSTEM     test under Wine (windows) or qemu (arm64), or type-check (macos)
  dist [--target TRIPLE] [--binary FILE] [--out-dir DIR] [--tag VERSION]
                   pack the npm tarballs and the release archive";

fn main() -> anyhow::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.split_first().map(|(task, rest)| (task.as_str(), rest)) {
        Some(("test", rest)) => test::run(rest),
        Some(("dist", rest)) => dist::run(rest),
        Some(("cross", rest)) => cross::run(rest),
        Some(("codegen", [])) => codegen::run(),
        Some(("compat", [])) => compat::run(),
        Some(("bench", rest)) => bench::run(rest),
        Some((bench::MEASURE_TASK, rest)) => bench::measure_child(rest),
        _ => anyhow::bail!(USAGE),
    }
}
