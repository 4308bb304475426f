//! The process behind the npm package, which lives as long as a dev server.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use potkit_test_support::{Sandbox, potkit_path};
use serde_json::json;

fn resident_kilobytes(process: u32) -> usize {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap();
    let line = status.lines().find(|line| line.starts_with("VmRSS:")).unwrap();
    line.split_whitespace().nth(1).unwrap().parse().unwrap()
}

#[test]
fn memory_stays_flat_over_many_extractions() {
    // Each extraction holds 500 kB of text, so keeping them all would take 50 MB.
    let source: String = (0..10).map(|n| format!("_('{n}{}');\n", "x".repeat(50_000))).collect();
    let project = Sandbox::with(&[("a.js", &source)]);
    let mut command = project.command(potkit_path());
    let mut server =
        command.arg("serve").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut requests = server.stdin.take().unwrap();
    let mut replies = BufReader::new(server.stdout.take().unwrap()).lines();
    let flags = ["--format=json", "--output=out.json"];
    let command = json!({ "name": "extract", "flags": flags, "paths": ["a.js"], "capture": false });
    let mut resident_after = |count: usize| {
        for _ in 0..count {
            writeln!(
                requests,
                "{}",
                json!({ "cwd": project.root(), "method": { "command": command } })
            )
            .unwrap();
            assert!(replies.next().unwrap().unwrap().contains("\"failed\":false"));
        }
        resident_kilobytes(server.id())
    };
    let (warm, later) = (resident_after(10), resident_after(100));
    drop(requests);
    server.wait().unwrap();
    assert!(later < warm + 20_000, "grew from {warm} to {later} kB");
}
