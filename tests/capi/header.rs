//! `include/fl0.h` is what cbindgen makes, and never loses anything that it once had.

use std::collections::BTreeSet;
use std::fs;

use fl0::Kind;

const HEADER: &str = "include/fl0.h";
/// Every declaration that was ever published. Lines are added to it and never taken out.
const PROMISED: &str = "tests/capi/abi.txt";

fn updating() -> bool {
    std::env::var_os("FL0_UPDATE_HEADER").is_some()
}

fn generate() -> String {
    let config = cbindgen::Config::from_file("cbindgen.toml").unwrap();
    let builder = cbindgen::Builder::new().with_config(config).with_src("src/ffi/mod.rs");
    let mut text = Vec::new();
    builder.generate().unwrap().write(&mut text);
    String::from_utf8(text).unwrap()
}

/// The constants, types and functions of a header, without comments, layout and parameter names.
fn declarations(header: &str) -> BTreeSet<String> {
    let layout = |line: &&str| line.starts_with("//") || line.contains("extern \"C\"");
    let (directives, code): (Vec<_>, Vec<_>) =
        header.lines().filter(|line| !layout(line)).partition(|line| line.starts_with('#'));
    let constants = directives.into_iter().filter(|line| {
        line.starts_with("#define") && !line.contains("FL0_VERSION_") && *line != "#define FL0_H"
    });
    let code = code.join(" ").split_whitespace().collect::<Vec<_>>().join(" ");
    let statements = code.split_terminator(';').map(|statement| {
        let statement = statement.trim().replace("struct ", "");
        let Some((head, parameters)) = statement.rsplit_once('(') else { return statement };
        let is_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let types = parameters.trim_end_matches(')').split(", ");
        let types: Vec<_> = types.map(|one| one.trim_end_matches(is_name).trim()).collect();
        format!("{head}({})", types.join(", "))
    });
    constants.map(String::from).chain(statements).collect()
}

#[test]
fn the_header_is_what_cbindgen_makes() {
    if updating() {
        fs::write(HEADER, generate()).unwrap();
    }
    let same = fs::read_to_string(HEADER).unwrap() == generate();
    assert!(same, "{HEADER} differs from what cbindgen makes of src/ffi; run `make header`");
}

#[test]
fn no_declaration_disappears_or_changes() {
    let present = declarations(&generate());
    let promised = fs::read_to_string(PROMISED).unwrap().lines().map(String::from).collect();
    let lost: Vec<_> = BTreeSet::difference(&promised, &present).collect();
    assert!(lost.is_empty(), "programs may use these; add new names beside them: {lost:#?}");
    if updating() {
        fs::write(PROMISED, present.into_iter().map(|line| line + "\n").collect::<String>())
            .unwrap();
        return;
    }
    let new: Vec<_> = present.difference(&promised).collect();
    assert!(new.is_empty(), "run `make header` to record these in {PROMISED}: {new:#?}");
}

#[test]
fn a_declaration_is_its_types_and_not_its_wording() {
    let old = declarations("// Old.\nfl0_status fl0_f(const struct fl0_list *list,\n  size_t n);");
    assert_eq!(old, declarations("fl0_status fl0_f(const fl0_list *items, size_t count);"));
    assert_ne!(old, declarations("fl0_status fl0_f(const fl0_list *list, uint32_t n);"));
    assert_ne!(old, declarations("fl0_status fl0_f(const fl0_list **list, size_t n);"));
    assert_ne!(old, declarations("bool fl0_f(const fl0_list *list, size_t n);"));
}

#[test]
fn the_header_has_the_code_of_every_kind() {
    let in_header: BTreeSet<_> = declarations(&generate())
        .iter()
        .filter_map(|line| Some(line.strip_prefix("#define FL0_KIND_")?.replace('_', "")))
        .collect();
    let kinds = (0..=255).filter_map(Kind::from_code).filter(|kind| kind.name() != "StandIn");
    let in_rust = kinds.map(|kind| format!("{} {}", kind.name().to_uppercase(), kind.code()));
    assert_eq!(in_header, in_rust.collect());
}

#[test]
fn the_c_test_calls_every_function() {
    let test = fs::read_to_string("tests/capi/misuse.c").unwrap();
    let declarations = declarations(&generate());
    let functions = declarations.iter().filter(|line| !line.starts_with("typedef"));
    let names = functions.filter_map(|line| line.split_once('(')?.0.rsplit([' ', '*']).next());
    let untested: Vec<_> = names.filter(|name| !test.contains(&format!("{name}("))).collect();
    assert_eq!(untested, [""; 0]);
}
