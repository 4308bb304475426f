//! Tags, white space and garbled text.

use super::*;

#[test]
fn tags_that_the_source_gets_right_must_be_right() {
    assert_each(
        "broken-markup",
        "",
        &[
            ("<b>Go</b>", "<b>Los"),
            ("<b>Go</b>", "<b>Los</ b>"),
            ("<b>Go</b>", "Los</b>"),
            ("<b><i>Go</i></b>", "<b><i>Los</b></i>"),
            ("<link>Go</link>", "<link>Los"),
            ("<Trans>Go</Trans>", "<Trans>Los<Trans>"),
            ("<a href=\"/x\">Go</a>", "<a href=\"/x>Los</a>"),
            ("<a href=\"/x\">Go</a>", "<a href=„/x“>Los</a>"),
            ("Go", "<b>Los"),
        ],
    );
}

#[test]
fn an_element_more_or_less_is_a_warning() {
    assert_each("changed-markup", "", &[("<b>Go</b>", "Los"), ("Go", "<img src=x onerror=f()>")]);
}

#[test]
fn other_angle_brackets_are_prose() {
    assert_each(
        "",
        "",
        &[
            ("<none>", "<keine>"),
            ("None", "<keine>"),
            ("Ends at <newline>", "Finisce con <a capo>"),
            ("a < b > c", "a <b"),
            ("Use <b> for bold", "Nimm <b> für fett"),
            ("<b>a</b><br>b", "<B>a</B> <b>b</b>"),
            ("<link>Go</link>", "<link>Los</link>"),
            ("<a title=\"Go\">a</a>", "<a title='Los geht>s'>a</a>"),
        ],
    );
}

#[test]
fn the_ends_of_a_translation_follow_its_source() {
    assert_each(
        "edge-whitespace",
        "",
        &[("a", "b\n"), ("a\n", "b "), ("a: ", "b:"), ("a", " b"), ("cart.title", "b\n")],
    );
    assert_each(
        "",
        "",
        &[
            ("a: ", "名前："),
            ("cart.total", "Summe: "),
            (": a", "\u{a0}: b"),
            ("a ", "b\u{a0}"),
            ("\na\n", "\nb\n"),
        ],
    );
}

#[test]
fn text_that_was_decoded_wrongly_is_garbled() {
    assert_each(
        "garbled-text",
        "",
        &[("Size", "GrÃ¶ÃŸe"), ("Yes", "Ð”Ð°"), ("Size", "Gr\u{fffd}e")],
    );
    assert_each(
        "",
        "",
        &[("No", "NÃO"), ("Big…", "groß…"), ("Sister", "«IRMÃ»"), ("Summer!", "ÉTÉ\u{a0}!")],
    );
}
