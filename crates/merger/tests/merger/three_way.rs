//! Joining two branches of a catalog.

use potkit_merger::{Marked, Versions, merge_three_way};

use crate::{entry, file, obsolete, parse, plural};

fn join(base: &str, ours: &str, theirs: &str) -> Marked {
    let [base, ours, theirs] = &[base, ours, theirs].map(parse);
    merge_three_way(Versions { base, ours, theirs }).unwrap().to_bytes(7)
}

/// Asserts the result, whichever branch is the current one.
#[track_caller]
fn joins(base: &str, one: &str, other: &str, expected: &str) {
    for joined in [join(base, one, other), join(base, other, one)] {
        assert_eq!((&*joined.text, joined.conflicts.len()), (expected, 0));
    }
}

#[test]
fn new_entries_keep_their_neighbours() {
    let [a, b, c, d] = &["a", "b", "c", "d"].map(|id| entry(id, ""));
    joins(&file([b, c]), &file([a, b, c]), &file([b, d, c]), &file([a, b, d, c]));
    joins("", a, a, a);
}

#[test]
fn references_are_joined_file_by_file() {
    let used = |references: &str| format!("#: {references}\n{}", entry("a", ""));
    joins(&used("a:1 b:1 c:1"), &used("a:5 b:1"), &used("a:1 b:7 c:1"), &used("a:5 b:7"));
    assert_eq!(join(&used("a:1"), &used("a:5"), &used("a:7")).text, used("a:5"));
}

#[test]
fn a_translation_survives_its_message() {
    let (other, translated) = (entry("z", ""), entry("a", "new"));
    let expected = file([&other, &obsolete(&translated)]);
    let base = file([&format!("#: a.js:1\n{}", entry("a", "old")), &other]);
    let theirs = base.replace("old", "new");
    joins(&base, &file([&other, &obsolete(&entry("a", "old"))]), &theirs, &expected);
    joins(&base, &other, &theirs, &expected);
}

#[test]
fn a_deleted_message_stays_deleted_unless_it_has_a_new_use() {
    let used = |references: &str| format!("#: {references}\n{}", entry("a", ""));
    joins(&used("a:1"), "", &used("a:2"), "");
    joins(&used("a:1"), "", &used("a:1 b:1"), &used("a:1 b:1"));
}

#[test]
fn a_translation_beats_a_proposal_but_not_a_draft() {
    let base = entry("Select all", "Alle wählen");
    let proposal = format!("#, fuzzy\n{}", entry("Delete all", "Alle wählen"));
    let translated = entry("Delete all", "Alle löschen");
    joins(&base, &proposal, &translated, &translated);
    assert_eq!(join(&base, &proposal.replace("wählen", "weg"), &translated).conflicts.len(), 1);
}

#[test]
fn a_translation_is_fitted_to_a_new_plural() {
    let marks = "#, fuzzy\n#| msgid \"egg\"\n";
    let expected = marks.to_owned() + &plural("egg", "eggs", &["Ei"; 3]);
    joins(&entry("egg", ""), &plural("egg", "eggs", &[""; 3]), &entry("egg", "Ei"), &expected);
}

#[test]
fn comments_and_flags_of_both_sides_are_kept() {
    let with = |lines: &str| format!("{lines}{}", entry("a", "b"));
    let joined =
        join(&with("# old\n"), &with("# old\n# ours\n#, fuzzy\n"), &with("# theirs\n#, ok\n"));
    assert_eq!(joined.text, with("# ours\n# theirs\n#, fuzzy, ok\n"));
}

#[test]
fn two_translations_conflict_as_whole_entries() {
    let [base, ours, theirs] = ["", "Ja", "Jawohl"].map(|text| entry("Yes", text));
    let joined = join(&base, &format!("#: a:2\n{ours}"), &theirs);
    let expected = format!("<<<<<<< ours\n#: a:2\n{ours}=======\n#: a:2\n{theirs}>>>>>>> theirs\n");
    assert_eq!(joined.text, expected);
    assert_eq!(joined.conflicts[0].code, "merge-conflict");
}

#[test]
fn the_header_takes_the_later_dates_and_their_translator() {
    let header = |created: &str, revised: &str, by: &str| {
        format!(
            "msgid \"\"\nmsgstr \"\"\n\"POT-Creation-Date: {created}\\n\"\n\
             \"PO-Revision-Date: {revised}\\n\"\n\"Last-Translator: {by}\\n\"\n"
        )
    };
    let (base, expected) = (header("2020", "YEAR", ""), header("2023", "2024", "B"));
    joins(&base, &header("2023", "2021", "A"), &header("2022", "2024", "B"), &expected);
}

#[test]
fn plural_rules_conflict_only_if_they_mean_different_things() {
    let rule =
        |formula: &str| entry("", &format!("Plural-Forms: nplurals=2; plural={formula};\\n"));
    assert_eq!(join("", &rule("n!=1"), &rule("(n==1 ? 0 : 1)")).conflicts.len(), 0);
    assert_eq!(join("", &rule("n!=1"), &rule("n>1")).conflicts.len(), 1);
}

#[test]
fn comments_after_the_last_entry_are_kept() {
    let (base, translated) = (entry("a", ""), entry("a", "b"));
    joins(&base, &translated, &format!("{base}\n# end\n"), &format!("{translated}\n# end\n"));
}

#[test]
fn an_obsolete_copy_in_the_base_hides_no_edit() {
    let with = |text| file([&entry("a", text), &obsolete(&entry("a", "first"))]);
    joins(&with("second"), &with("second"), &entry("a", "first"), &entry("a", "first"));
}

#[test]
fn sides_that_kept_different_copies_of_a_duplicate_conflict() {
    let (first, second) = (entry("a", "first"), entry("a", "second"));
    assert_eq!(join(&file([&first, &second]), &first, &second).conflicts.len(), 1);
}

#[test]
fn a_proposal_takes_the_correction_of_its_source() {
    let proposal = |text| format!("#, fuzzy\n#| msgid \"Save it\"\n{}", entry("Save this", text));
    let [base, corrected] = &["Speihcern", "Speichern"].map(|text| entry("Save it", text));
    let expected = file([&proposal("Speichern"), &obsolete(corrected)]);
    joins(base, &proposal("Speihcern"), corrected, &expected);
    let several = |text| {
        format!("#, fuzzy\n#| msgid \"Save it\"\n{}", plural("Save one", "Save all", &[text; 2]))
    };
    let expected = file([&several("Speichern"), &obsolete(corrected)]);
    joins(base, &several("Speihcern"), corrected, &expected);
    let draft = proposal("Dies sichern");
    joins(base, &draft, corrected, &file([&draft, &obsolete(corrected)]));
}

#[test]
fn an_approval_survives_its_message() {
    let approved = entry("a", "b");
    joins(&format!("#, fuzzy\n{approved}"), "", &approved, &obsolete(&approved));
}

#[test]
fn forms_that_were_written_for_a_replaced_rule_need_a_review() {
    let catalog = |rule: &str, entries: [String; 3]| {
        entry("", &format!("Plural-Forms: nplurals={rule};\\n")) + "\n" + &entries.join("\n")
    };
    let (old, new) = ("2; plural=n!=1", "3; plural=n==1 ? 0 : n==2 ? 1 : 2");
    let of = |id, forms: &[&str]| plural(id, "many", forms);
    let base = catalog(old, [of("a", &["1", "n"]), String::new(), String::new()]);
    let refitted = || of("a", &["1", "2", "n"]);
    let ours = catalog(new, [refitted(), String::new(), String::new()]);
    let theirs = catalog(old, [of("a", &["1", "n"]), of("b", &["1", "n"]), of("c", &["", ""])]);
    let doubted = format!("#, fuzzy\n{}", of("b", &["1", "n", ""]));
    let expected = catalog(new, [refitted(), doubted, of("c", &[""; 3])]);
    let [base, ours] = [base, ours].map(|text| text.trim_end().to_owned() + "\n");
    joins(&base, &ours, &theirs, &expected);
}

#[test]
fn a_translation_that_a_new_format_flag_rejects_needs_a_review() {
    let with = |flags: &str, text| format!("{flags}{}", entry("%d left", text));
    let (base, flagged) = (with("", ""), with("#, c-format\n", ""));
    joins(&base, &flagged, &with("", "noch %d"), &with("#, c-format\n", "noch %d"));
    joins(&base, &flagged, &with("", "noch %s"), &with("#, fuzzy, c-format\n", "noch %s"));
}
