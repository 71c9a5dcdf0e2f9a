//! The user has the last word on how a text is read.

use crate::support::*;
use selfdual_core::formats::{Rule, decode, read_text};

const UNKNOWN: &str = "Label  Seed                   Rank  Size\nB1     0100101101111100100    7     38\nB2     0101000000001001011    9     114\n";
const SETTINGS: &str = "selfdual: construction = bordered-double-circulant; ring = F2; columns = name, a, skip, aut";

#[test]
fn a_directive_holds_in_every_comment_syntax() {
    for [open, close] in
        [["% ", ""], ["# ", ""], ["// ", ""], ["/* ", " */"], ["(* ", " *)"], ["<!-- ", " -->"], ["\"# ", "\",,,"]]
    {
        assert_eq!(headline(&format!("{open}{SETTINGS}{close}\n{UNKNOWN}")), "2 agree", "{open}");
    }
    assert_eq!(headline(&format!("% {SETTINGS}\n{}", UNKNOWN.replace("114", "115"))), "1 agrees, B2 differs");
    assert_eq!(headline(&format!("% {SETTINGS}\n{}", UNKNOWN.split_once('\n').unwrap().1)), "2 agree");
}

#[test]
fn it_holds_for_one_piece() {
    let text = format!("% {SETTINGS}\n{UNKNOWN}\nCode a |Aut|\nC1 (0111) 1344\n");
    assert_eq!(headline(&text), "3 agree");
    assert_eq!(Vec::from_iter(read_text(&text).unwrap().tables.iter().map(|it| it.directive_line)), [Some(1), None]);
}

#[test]
fn a_table_that_is_not_understood_is_offered() {
    let mut reading = read_text(UNKNOWN).unwrap();
    assert!(reading.codes[0].code.as_ref().unwrap_err().contains("% selfdual: columns = "));
    let table = &mut reading.tables[0];
    assert!(!table.is_understood && table.headings == ["Label", "Seed", "Rank", "Size"]);
    table.columns = ["name", "a", "skip", "aut"].map(String::from).into();
    table.construction = Some("bordered-double-circulant".into());
    assert_eq!(headline(&table.written_into(UNKNOWN)), "2 agree");
}

#[test]
fn the_directive_that_was_assumed_gives_the_same_reading() {
    let files = ["papers", "reports", "inputs"].into_iter().flat_map(|folder| std::fs::read_dir(data(folder)).unwrap());
    let texts = files.filter_map(|file| decode(&std::fs::read(file.unwrap().path()).unwrap()).ok());
    let mut tables = 0;
    for text in texts.chain(shared("paper/paper.tex")) {
        let outline = |text: &str| {
            let codes = read_text(text).unwrap_or_else(|error| panic!("{error}\n{text}")).codes.into_iter();
            Vec::from_iter(codes.map(|it| {
                it.code
                    .ok()
                    .map(|(_, code)| (code, Vec::from_iter(it.claims.check(None).into_iter().map(|it| it.published))))
            }))
        };
        let whole = read_text(&text).ok().filter(|reading| reading.codes.iter().all(|found| found.code.is_ok()));
        for table in whole.into_iter().flat_map(|reading| reading.tables).filter(|table| table.is_understood) {
            assert!(
                outline(&table.written_into(&text)) == outline(&text),
                "{}\n{}",
                table.directive(),
                &text[..text.floor_char_boundary(900)]
            );
            tables += 1;
        }
    }
    assert!(tables >= 12, "the sample files alone have twelve tables, and {tables} were read");
}

#[test]
fn matrices_values_and_sentences_take_directives_too() {
    let square = "0111\n1011\n1101\n1110";
    let first = |text: &str| read_text(text).unwrap().codes.remove(0);
    assert_eq!(first(square).rules, [Rule::RightHalf]);
    assert_eq!(first(&format!("# selfdual: matrix = right-half\n{square}")).rules, []);
    assert!(first(&format!("# selfdual: matrix = rows\n{square}")).is_not_self_dual());
    assert_eq!(code_of("# selfdual: entries = hex\n87\n4b\n2d\n1e").length(), 8);
    assert_eq!(code_of("# selfdual: ring = F2+uF2\na = 0111").length(), 16);
    assert_eq!(code_of(&format!("# selfdual: no code\n{square}\n\ngolay")).length(), 24);
    assert_eq!(code_of("# selfdual: parent = e8; columns = name, supp\nN1 {1,2}").length(), 8);
    assert_eq!(code_of("# selfdual: construction = group-ring; ring = F2; columns = name, v\nC1 (0111)").length(), 8);
    let sentence = "It was found on day 77.";
    assert_eq!(headline(&format!("a = 0111, d = 4\n{sentence}")), "1 is only partly checked");
    assert_eq!(headline(&format!("a = 0111, d = 4\n# selfdual: no claims\n{sentence}")), "1 agrees");
}

#[test]
fn a_directive_that_cannot_act_is_refused_with_its_line() {
    for (settings, cause) in [
        ("colums = name", "no setting “colums”"),
        ("columns = name, a, size, aut", "no column can be “size”"),
        ("columns = name, a", "it names 2 columns"),
        ("construction = triple", "construction cannot be “triple”"),
        ("matrix = rows; columns = name, a, skip, aut", "matrix does not apply"),
        ("ring = F2; ring = F4", "ring is given twice"),
    ] {
        let error = read_text(&format!("\n% selfdual: {settings}\n{UNKNOWN}")).unwrap_err();
        assert!(error.message.starts_with("line 2: ") && error.message.contains(cause), "{error}");
    }
    assert!(read_text("e8\n% selfdual: ring = F2").unwrap_err().message.contains("follows it"));
}

#[test]
fn a_formula_needs_no_parameters_and_owns_its_lines() {
    assert_eq!(code_of("G = [I_4, J + I]"), code_of("a = 0111"));
    assert!(read_text("A = circ(a)\nG = [I, Alpha]\na = 0111").unwrap().codes.iter().all(|found| found.code.is_err()));
}
