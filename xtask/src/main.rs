//! Development tasks: `cargo xtask <task>`.

mod dist;
mod shell;
mod test;

fn main() -> anyhow::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.split_first().map(|(task, rest)| (task.as_str(), rest)) {
        Some(("test", rest)) => test::run(rest),
        Some(("dist", rest)) => dist::run(rest),
        _ => anyhow::bail!("usage: cargo xtask test [FILTER]"),
    }
}
