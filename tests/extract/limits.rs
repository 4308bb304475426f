//! Deep and large input, under caps on stack, memory and processor time.
#![cfg(unix)]

use potkit_test_support::{Sandbox, potkit_path, run};

use crate::extract_file;

use crate::Extracted;

/// What comes first, what is repeated before and after the middle, and the middle.
type Shape = [&'static str; 4];

const NESTED: [Shape; 28] = [
    ["", "(", "1", ")"],
    ["x=", "{a:[", "1", "]}"],
    ["", "!", "1", ""],
    ["", "typeof ", "1", ""],
    ["", "new ", "A", ""],
    ["", "a?b:", "1", ""],
    ["", "a=>", "1", ""],
    ["", "a=", "1", ""],
    ["", "a**", "1", ""],
    ["", "a:", "1", ""],
    ["", "if(a)b,c;else ", "1", ""],
    ["", "`${", "1", "}`"],
    ["", "<a>", "x", "</a>"],
    ["", "<a b={", "1", "}/>"],
    ["", "class A{m(){", "", "}}"],
    ["x=", "class extends ", "A", "{}"],
    ["", "f(')',/\\)/,/*)*/", "1", ")"],
    ["x={}/1;", "(", "1/1", ")"],
    ["let a:", "A<", "B", ">"],
    ["let a:", "{a:", "B", "}"],
    ["let a:", "keyof ", "B", ""],
    ["let a:", "<T>(a:T)=>", "B", ""],
    ["type A=", "B extends C?D:", "E", ""],
    ["namespace ", "a.", "a{}", ""],
    ["type T=", "A<1,", "B", ">"],
    ["let a\n/`/;", "[", "1", "]"],
    ["", "'(' ? ')' : ", "1", ""],
    ["", "{", "", "}"],
];

const FLAT: [Shape; 12] = [
    ["", "a+-", "1", ""],
    ["a", ".b()", "", ""],
    ["", "!a&&", "1", ""],
    ["", "a=1,", "1", ""],
    ["", "a=b\n", "", ""],
    ["", "if(a){}", "", ""],
    ["let a:A", "[]", "", ""],
    ["'", "(", "'", ""],
    ["<p>", "'((", "</p>", ""],
    ["", "_('m');", "", ""],
    ["x={", "r:(a)=>a.x<limit,", "}", ""],
    ["", "f('(');", "", ""],
];

fn extract_capped(shapes: &[Shape], repeats: usize) -> Extracted {
    let sandbox = Sandbox::with(&[]);
    for (index, [first, open, middle, close]) in shapes.iter().enumerate() {
        let (open, close) = (open.repeat(repeats), close.repeat(repeats));
        sandbox
            .write(&format!("{index}.tsx"), format!("_('{index}');{first}{open}{middle}{close}"));
    }
    let script =
        "ulimit -s 1024; ulimit -t 60; ulimit -v 4000000; exec \"$0\" extract . --report short";
    let mut command = sandbox.command("sh");
    command.env("RAYON_NUM_THREADS", "2").args(["-c", script]).arg(potkit_path());
    Extracted::from(run(&mut command, b"").succeeds())
}

#[test]
fn nesting_past_the_limit_is_refused() {
    let found = extract_capped(&NESTED, 100_000);
    let refused = found.codes().into_iter().filter(|code| code.ends_with("nesting-too-deep"));
    assert_eq!(refused.count(), NESTED.len(), "{:#?}", found.warnings);
}

#[test]
fn nesting_near_the_limit_has_enough_stack() {
    for repeats in [100, 650, 990, 1990] {
        let found = extract_capped(&NESTED, repeats);
        assert!(
            found.codes().iter().all(|code| code.ends_with("nesting-too-deep")),
            "{:#?}",
            found.warnings
        );
        assert_eq!(found.keys().len() + found.warnings.len(), NESTED.len());
        assert!(found.keys().contains(&"0".to_owned()));
        assert!(repeats > 100 || found.warnings.is_empty(), "{:#?}", found.warnings);
    }
}

#[test]
fn long_chains_and_lists_are_no_nesting() {
    let found = extract_capped(&FLAT, 50_000);
    assert_eq!(found.warnings, [""; 0]);
    assert_eq!(found.keys().len(), FLAT.len() + 1);
}

#[test]
fn a_flood_of_warnings_is_cut_short() {
    let found = extract_capped(&[["", "gettext(a);", "", ""]], 1500);
    assert_eq!(found.warnings.len(), 1001);
    assert!(found.warnings[1000].contains("500 more warnings"));
}

#[test]
fn a_line_break_inside_a_class_or_function_head_hides_no_nesting() {
    for link in [
        "class\nA extends ",
        "class extends @a\n@b\n",
        "a ? function\nf() {} : ",
        "a ? class A\nimplements\nB {} : ",
    ] {
        let found = extract_file("a.ts", &format!("_('a'); x = {}", link.repeat(50_000)), &[]);
        assert!(found.codes()[0].ends_with("nesting-too-deep"), "{link}");
    }
}

#[test]
fn code_that_would_take_quadratic_time_is_refused_before_it_is_parsed() {
    let shapes = [["", "(a=", "1", ")"], ["f(", "a<1,", "1)", ""], ["", "a<(", "1", ")"]];
    let codes = extract_capped(&shapes, 100_000).codes();
    assert_eq!(codes.iter().filter(|code| code.ends_with("nesting-too-deep")).count(), 3);
}

#[test]
fn comparisons_are_not_taken_for_nested_types() {
    let source = format!("const rules = {{{}}}; _('a');", "r: (a) => a.x < limit,\n".repeat(120));
    extract_file("a.ts", &source, &[]).is_quiet_with(&["a"]);
}

#[test]
fn code_whose_stack_the_system_denies_is_refused() {
    let sandbox = Sandbox::with(&[("a.js", "_('a')")]);
    sandbox.write("deep.js", format!("_('b');{}1", "!".repeat(1_500_000)));
    let mut command = sandbox.command("sh");
    let script = "ulimit -v 1500000; exec \"$0\" extract . --report short";
    command.env("RAYON_NUM_THREADS", "2").args(["-c", script]).arg(potkit_path());
    let found = Extracted::from(run(&mut command, b"").succeeds().says("not enough memory"));
    assert_eq!(found.keys(), ["a"]);
}

#[test]
fn ambiguous_code_that_is_never_closed_has_enough_stack() {
    let found = extract_capped(&[["async c('a').", "<template>", "!infer a=>", ""]], 20_000);
    assert_eq!(found.warnings.iter().filter(|warning| warning.starts_with("0.tsx")).count(), 1);
}
