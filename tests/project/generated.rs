//! `potkit generate`, and the files in the repository that are made by it.

use potkit_test_support::{Sandbox, program, repository, run};

#[test]
fn the_reference_pages_and_the_schema_are_current() {
    for (what, path) in [
        ("command-reference", "docs/reference/commands.md"),
        ("configuration-reference", "docs/reference/configuration.md"),
        ("diagnostic-reference", "docs/reference/diagnostics.md"),
        ("schema", "potkit.schema.json"),
    ] {
        let fresh = Sandbox::with(&[]).potkit(&["generate", what]).succeeds().stdout;
        let committed = std::fs::read_to_string(repository().join(path)).unwrap();
        assert!(fresh.lines().eq(committed.lines()), "{path} is stale: run `cargo xtask codegen`");
    }
}

#[test]
fn the_schema_accepts_and_refuses_what_potkit_does() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("schema.json", sandbox.potkit(&["generate", "schema"]).succeeds().stdout);
    let script = r#"
        import Ajv from "ajv";
        import fs from "node:fs";
        const valid = new Ajv({ strict: false, logger: false }).compile(JSON.parse(fs.readFileSync("schema.json")));
        const configs = [
            { locales: ["de"], extract: { include: ["src"] }, compile: [{ format: "jed" }], domain: [{ name: "a" }] },
            { extract: { inclde: ["src"] } },
            { compile: [{ format: "jedi" }] },
        ];
        console.log(configs.map((config) => valid(config)).join());
    "#;
    let Some(validation) = sandbox.node(script) else { return };
    assert_eq!(validation.succeeds().stdout, "true,false,false\n");
}

#[test]
fn bash_completes_commands() {
    let Some(bash) = program("bash") else { return };
    let sandbox = Sandbox::with(&[]);
    sandbox.write(
        "completions",
        sandbox.potkit(&["generate", "completions", "bash"]).succeeds().stdout,
    );
    let script = ". ./completions; COMP_WORDS=(potkit sy); COMP_CWORD=1; _potkit potkit sy potkit; echo $COMPREPLY";
    assert_eq!(run(sandbox.command(bash).args(["-c", script]), b"").succeeds().stdout, "sync\n");
}

#[test]
fn each_command_gets_a_man_page() {
    let sandbox = Sandbox::with(&[]);
    sandbox.potkit(&["generate", "man", "man1"]).succeeds();
    assert!(sandbox.read("man1/potkit.1").contains("potkit\\-sync(1)"));
    assert!(sandbox.read("man1/potkit-sync.1").contains("\\-\\-watch"));
}
