//! Nothing in a text is dropped in silence, and nothing is read as what it is not.

use crate::support::*;
use selfdual_core::SelfDualCode;
use selfdual_core::formats::{decode, link, read, read_all};
use serde_json::{Value, json};

#[test]
fn every_report_gives_its_result() {
    let expected: serde_json::Map<String, Value> =
        serde_json::from_slice(&std::fs::read(data("reports/expected.json")).unwrap()).unwrap();
    for (name, result) in &expected {
        let all = read(&decode(&std::fs::read(data("reports").join(name)).unwrap()).unwrap()).unwrap_or_default();
        let good = all.iter().filter_map(|found| found.code.as_ref().ok()).map(|(_, code)| crate::support::json(code));
        let good: Vec<Value> =
            good.map(|code| json!({"n": code["n"], "d": code["d"], "aut_order": code["aut_order"]})).collect();
        let exit = if good.is_empty() || good.len() < all.len() { 2 } else { 0 };
        assert_eq!((&json!(good), &json!(exit)), (&result["codes"], &result["exit"]), "{name}");
    }
    assert_eq!(expected.len(), 32);
}

fn spaced(row: &str, by: &str) -> String {
    row.chars().map(String::from).collect::<Vec<_>>().join(by)
}

fn transposed(rows: &[String]) -> Vec<String> {
    (0..rows[0].len()).map(|j| rows.iter().map(|row| &row[j..=j]).collect()).collect()
}

fn each(rows: &[String], between: &str, write: impl Fn(usize, &str) -> String) -> String {
    rows.iter().enumerate().map(|(i, row)| write(i, row)).collect::<Vec<_>>().join(between)
}

fn positions(row: &str, first: usize, between: &str) -> String {
    row.match_indices('1').map(|(j, _)| (j + first).to_string()).collect::<Vec<_>>().join(between)
}

fn lists(rows: &[String]) -> String {
    format!("[{}]", each(rows, ",\n ", |_, row| format!("[{}]", spaced(row, ", "))))
}

/// Ways to write rows of length at most 128 that stand on their own among other text.
fn forms(rows: &[String]) -> Vec<String> {
    let (n, k) = (rows[0].len(), rows.len());
    let number = |row: &str| u128::from_str_radix(row, 2).unwrap();
    let right: Vec<String> = rows.iter().map(|row| row[n - k.min(n)..].to_owned()).collect();
    vec![
        rows.join("\n"),
        each(rows, "\n", |_, row| format!("[{}]", spaced(row, " "))),
        format!("G = matrix(GF(2), {})", lists(rows)),
        format!("? {k} {n} 2\n{}", rows.join("\n")),
        format!("{{\"generator\": {rows:?}}}"),
        format!("G = [{}];", each(rows, ";\n", |_, row| spaced(row, " "))),
        format!("const G: [u128; {k}] = [\n{}\n];", each(rows, "\n", |_, row| format!("    0b{row},"))),
        format!("uint64_t g[] = {{{}}};", each(rows, ", ", |_, row| format!("0x{:x}ULL", number(row)))),
        each(rows, "\n", |_, row| format!("{{{}}}", positions(row, 1, ", "))),
        each(&transposed(rows), "\n", |_, row| spaced(row, " ")),
        format!("A = {}", lists(&right)),
    ]
}

/// The same, for ways in which a damaged matrix cannot be told from other numbers, or that need a text to themselves.
fn lone_forms(rows: &[String]) -> Vec<String> {
    let (n, k) = (rows[0].len(), rows.len());
    let number = |row: &str| u128::from_str_radix(row, 2).unwrap();
    let right: Vec<String> = rows.iter().map(|row| row[k..].to_owned()).collect();
    let pairs = |first: usize, write: &dyn Fn(usize, usize) -> String| {
        each(rows, "", |i, row| row.match_indices('1').map(|(j, _)| write(i + first, j + first)).collect())
    };
    let entries = |entry: &dyn Fn(char) -> String, between: &str| {
        each(rows, ",\n", |_, row| format!("[{}]", row.chars().map(entry).collect::<Vec<_>>().join(between)))
    };
    vec![
        format!("rows = [{}]", each(rows, ", ", |_, row| number(row).to_string())),
        each(rows, "\n", |_, row| number(row).to_string()),
        each(rows, "\n", |_, row| format!("{:0width$X}", number(row), width = n.div_ceil(4))),
        each(rows, " ", |_, row| format!("{:o}", number(row))),
        each(rows, "\n", |_, row| format!("0o{:o}", number(row))),
        each(rows, "\n", |i, row| format!("g[{i}] = 0x{:x};", number(row))),
        each(rows, "\n", |_, row| format!("{n}'b{row},")),
        each(rows, "\n", |_, row| format!("{:b}", number(row))),
        each(&right, ", ", |_, row| format!("0x{:03x}", number(row))),
        right.join("\n"),
        format!("\\begin{{pmatrix}}\n{}\n\\end{{pmatrix}}", each(&right, "\\\\\n", |_, row| spaced(row, " & "))),
        each(rows, "\n", |_, row| positions(row, 0, " ")),
        each(rows, "\n", |i, row| format!("row {}: {}", i + 1, positions(row, 1, " "))),
        format!("[{}]", each(rows, ", ", |_, row| format!("[{}]", positions(row, 0, ", ")))),
        pairs(0, &|i, j| format!("  ({i}, {j})\t1\n")),
        pairs(1, &|i, j| format!("{i} {j}\n")),
        pairs(1, &|i, j| format!("({i},{j}) 1\n")),
        format!("[{}]", entries(&|bit| format!("np.uint8({bit})"), ", ")),
        format!("[{}]", entries(&|bit| format!("Mod({bit}, 2)"), ", ")),
        format!("%1 =\n{}", entries(&String::from, " ").replace(",\n", "\n\n")),
        each(rows, "\n", |i, row| format!("x{} = ({row})", i + 1)),
        each(rows, "\n", |_, row| format!("{row}  0x{:x}", number(row))),
        each(rows, "\n", |_, row| format!("{row}  {}", row.matches('1').count())),
        each(rows, "\n", |_, row| row.replace('0', ".")),
        format!(
            "{}\n\nweights = [1, 0, 0, 0, 14, 0, 0, 0, 1]\nperm = [3, 1, 2, 4, 6, 5, 8, 7]\n(1,2)(3,4)\nG[1,1]",
            rows.join("\n")
        ),
        format!("{}\n\n0 1\n8 759\n12 2576\n16 759\n24 1", rows.join("\n")),
        format!("F4 := GF(4);\nG := Matrix(GF(2), {});", lists(rows)),
        format!("The binary image of a code over F4 has the generator matrix\n{}", rows.join("\n")),
    ]
}

/// Codes whose generator matrix begins with the identity.
fn standard_codes() -> Vec<SelfDualCode> {
    ["golay", "qr32", "qr48", "C68,8"].map(|id| disguised(&named(id), 3).standard_form().0).into()
}

fn outcomes(text: &str) -> Vec<Result<SelfDualCode, String>> {
    read(text).map_or_else(
        |cause| vec![Err(cause)],
        |all| all.into_iter().map(|found| found.code.map(|(_, code)| code)).collect(),
    )
}

#[test]
fn every_form_gives_its_code() {
    let mut wrong = Vec::new();
    for code in standard_codes() {
        for text in [forms(&rows(&code)), lone_forms(&rows(&code))].concat() {
            let got = outcomes(&text);
            if got != [Ok(code.clone())] {
                let got: Vec<_> = got.iter().map(|code| code.as_ref().map(SelfDualCode::length)).collect();
                wrong.push(format!(
                    "length {}: {got:?}\n{}",
                    code.length(),
                    text.chars().take(120).collect::<String>()
                ));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

/// A random piece, and the code that it holds unless it is damaged.
fn random_piece(random: &mut Random, codes: &[SelfDualCode]) -> (String, Option<SelfDualCode>) {
    let is_damaged = random.below(3) == 0;
    let slipped = |text: &str| {
        if is_damaged {
            text.replacen("01230200", "0123020", 1).replacen("0110100110", "0110100111", 1)
        } else {
            text.into()
        }
    };
    let four = "a = (0110100110), b = (0001001110)";
    let (text, code) = match random.below(8) {
        0 => (slipped("4 1 3 (01230200) (13010312) (22003002) (102232) 2 28 1 2"), named("C68,4")),
        1 => (slipped(&link::write(recipe("C68,4"))), named("C68,4")),
        2 => (slipped(four), code_of(four)),
        _ => {
            let code = &codes[random.below(codes.len())];
            let mut rows = rows(code);
            if is_damaged {
                let (i, j) = (random.below(rows.len()), code.dimension() + random.below(code.dimension()));
                let flipped = if &rows[i][j..=j] == "0" { "1" } else { "0" };
                rows[i].replace_range(j..=j, flipped);
            }
            let forms = forms(&rows);
            (forms[random.below(forms.len())].clone(), code.clone())
        }
    };
    (text, Some(code).filter(|_| !is_damaged))
}

#[test]
fn a_random_mixture_gives_every_code_or_its_refusal_at_its_line() {
    let asides = [
        "",
        "Next:",
        "# a comment",
        "(1,5,2)(3,4)\n(1,2)(7,8)",
        "print(len(G))",
        "12",
        "[ <0, 1>, <8, 759>, <12, 2576> ]",
        "f(*args)",
    ];
    let (mut random, codes) = (Random::new(11), standard_codes());
    for _ in 0..400 {
        let (mut text, mut expected) = (String::new(), Vec::new());
        for _ in 0..=random.below(6) {
            let (piece, code) = random_piece(&mut random, &codes);
            text += &format!("{}\n\n", asides[random.below(asides.len())]);
            let first = text.lines().count() + 1;
            expected.push((first..first + piece.lines().count(), code));
            text += &format!("{piece}\n\n");
        }
        let found = read(&text).unwrap();
        let agrees = |((lines, code), found): (
            &(std::ops::Range<usize>, Option<SelfDualCode>),
            &selfdual_core::formats::Found,
        )| {
            lines.contains(&found.line) && found.code.as_ref().ok().map(|(_, code)| code) == code.as_ref()
        };
        let told: Vec<_> =
            found.iter().map(|found| (found.line, &found.recognised, found.code.as_ref().err())).collect();
        assert!(
            found.len() == expected.len() && expected.iter().zip(&found).all(agrees),
            "{:?}\n{told:?}\n{text}",
            Vec::from_iter(expected.iter().map(|(lines, code)| (lines, code.is_some())))
        );
    }
}

#[test]
fn what_a_text_declares_binds() {
    let e8 = lists(&rows(&named("e8")));
    for (text, cause) in [
        (format!("G := Matrix(GF(3), {e8});"), "GF(3)"),
        (format!("F := GF(5);\n\n// the code\nG := Matrix(F, {e8});"), "GF(5)"),
        (format!("G := {e8} * Z(3)^0;"), "Z(3)"),
        (format!("G := {e8};\nC := GeneratorMatCode(G, GF(8));"), "GF(8)"),
        (format!("matrix(Integers(4), {e8})"), "Integers(4)"),
        (format!("A ternary code has the generator matrix\n{e8}"), "GF(3)"),
        (format!("% over Z4\n{e8}"), "Z4"),
        (format!("{{\"q\": 3, \"generator\": {e8}}}"), "GF(3)"),
        ("[Mod(1, 3) Mod(1, 3) Mod(0, 3) Mod(0, 3)]\n[Mod(0, 3) Mod(0, 3) Mod(1, 3) Mod(1, 3)]".into(), "Z3"),
        ("matrix(GF(2), [[1, 0, 1, 2], [0, 1, 2, 1]])".into(), "declared to be binary"),
        ("matrix(GF(5), [[1, 0, 4, 4], [0, 1, 4, 3]])".into(), "GF(5)"),
        (format!("F2 = GF(2); F3 = GF(3)\nG = matrix(F3, {e8})"), "GF(3)"),
        (format!("p := 3;\nG := Matrix(GF(p), {e8});"), "GF(3)"),
        (format!("G = gf({e8}, 3);"), "GF(2^3)"),
        ("Some $\\mathbb{Z}_4$-codes.\n\nThe first is next.\n\n1111\n0202\n0022".into(), "Z4"),
        ("1111\n0202\n0022\nThis is a code over Z4.".into(), "Z4"),
        ("ring = Z4, a = (0111)".into(), "Z4"),
        ("Table 2. Codes over F5\ni rA rB\n1 (0110100110) (0001001110)".into(), "F5"),
        ("n = 12\na = 0110100110\nb = 0001001110".into(), "n = 12"),
        ("n = 25, g(x) = 1+x^2+x^4+x^5+x^6+x^10+x^11".into(), "the text says 25"),
    ] {
        let got = outcomes(&text);
        assert!(matches!(&got[..], [Err(refusal)] if refusal.contains(cause)), "{text}\n{got:?}");
    }
    let lengths =
        |text: &str| outcomes(text).iter().map(|code| code.as_ref().ok().map(SelfDualCode::length)).collect::<Vec<_>>();
    for before in
        ["K<w> := GF(2^11);", "# from a GF(4) construction of a Z4-code", "F = GF(2)\nK = GF(4)", "q = 7 # seed"]
    {
        assert_eq!(lengths(&format!("{before}\n{e8}")), [Some(8)], "{before}");
    }
    assert_eq!(lengths(&format!("{e8}\n\n1111\n0202\n0022\n\nOrbits\n1 1 2 2\n1 1 1 3")), [Some(8), Some(8)]);
    assert_eq!(lengths(&format!("A code over F2+uF2:\n{e8}")), [Some(16)]);
    assert_eq!(lengths(&format!("matrix(GF(3), {e8})\n\nmatrix(GF(2), {e8})\n\n{e8}")), [None, Some(8), Some(8)]);
}

#[test]
fn first_rows_may_be_numbers_or_polynomials() {
    let golay = json(&named("golay"))["class"].clone();
    for text in [
        "n = 11, a = 267 (octal), border = 011",
        "n = 11, a = 0o267, border = 011",
        "n = 11, a = 183 (decimal), border = 011",
        "n = 11, a = B7, border = 011",
        "n = 11, a = 1 + x + x^2 + x^4 + x^5 + x^7, border = 011",
        "g(x) = 1+x^2+x^4+x^5+x^6+x^10+x^11",
        "n = 23\n$g(x) = x^{11} + x^9 + x^7 + x^6 + x^5 + x + 1$",
        "Table 1. [24,12,8] codes, with first rows in octal\ni a border\n1 267 011",
    ] {
        assert_eq!(json(&code_of(text))["class"], golay, "{text}");
    }
}

#[test]
fn a_neighbours_vector_may_be_a_support_and_may_follow_any_code() {
    let support = "33, 34, 37, 39, 42, 46, 47, 48, 49, 51, 52, 54";
    let parent = rows(&named("C54*,1")).join("\n");
    for text in [
        format!("{parent}\n\nsupp(x) = {{{support}}}"),
        format!("C54*,1\n$\\mathrm{{supp}}(x) = \\{{{support}\\}}$"),
        format!("C54*,1\nx = {{{support}}}"),
        format!("{}&x={}", link::write(recipe("C54*,1")), support.replace(' ', "")),
    ] {
        assert_eq!(
            link::read(&link::write(&selfdual_core::formats::read_one(&text).unwrap())).recipe.build(),
            Ok(named("C54,1")),
            "{text}"
        );
    }
    assert_eq!(
        outcomes(&format!("{parent}\n\nCode supp(x)\nN1 {{{support}}}")),
        [Ok(named("C54*,1")), Ok(named("C54,1"))]
    );
    assert!(
        outcomes("C54*,1\nsupp(x) = {0, 3, 40, 41}")[0].as_ref().is_err_and(|cause| cause.contains("from 1 to 54"))
    );
}

#[test]
fn the_papers_parent_is_assumed_only_for_the_papers_rows() {
    assert_eq!(code_of("8 1 (0101010011111010001101100011011100) 1 113 − 1"), named("C68,8"));
    for text in ["8 1 (1000010001111101010000100100100110) 1 113 − 1", "8 2 (0101010011111010001101100011011100)"] {
        assert!(outcomes(text)[0].as_ref().is_err_and(|cause| cause.contains("is not given")), "{text}");
    }
}

#[test]
fn readings_that_differ_are_offered_and_what_is_left_is_remarked_on() {
    let halves = each(&rows(&standard_codes()[0]), "\n", |_, row| format!("{}\n{}", &row[..12], &row[12..]));
    let found = read(&halves).unwrap().remove(0);
    assert!(found.other_readings[0].description.contains("columns"));
    assert_ne!(found.other_readings[0].recipe.build().unwrap(), found.code.unwrap().1);

    let golay = rows(&named("golay")).join("\n");
    let commented = format!("# {}", golay.replace('\n', "\n# "));
    for (aside, remark) in [
        (commented.as_str(), "comment"),
        ("1 0 0 0\n0 0 1 0\n0 1 0 0\n0 0 0 1", "permutation matrix"),
        ("Take the vector 110100100010000100001 instead", "21 entries was not used"),
        ("41 x 82 dense matrix over Finite Field of size 2", "summary"),
        ("Code α β\nC1 12 1\nC2 14 2", "does not give"),
    ] {
        let reading = read_all(&format!("{golay}\n\n\n\n{aside}")).unwrap();
        assert!(reading.codes.len() == 1 && reading.remarks.len() == 1, "{aside}: {:?}", reading.remarks);
        assert!(reading.remarks[0].line >= 16 && reading.remarks[0].text.contains(remark), "{:?}", reading.remarks);
    }
}

#[test]
fn no_fragment_of_a_damaged_matrix_is_taken_for_a_code() {
    let rows = rows(&standard_codes()[0]);
    let mut supports: Vec<String> = (1..=11).map(|i| format!("{{{i}, {}}}", i + 11)).collect();
    supports[0] = "{1, 12, 13, 14, 15}".into();
    let scanned = rows.join("\n").replace('0', "O");
    for text in [transposed(&rows[1..]).join("\n"), supports.join("\n"), scanned] {
        let got = outcomes(&format!("e8\n\n\nAnother\n{text}"));
        assert!(matches!(&got[..], [Ok(_), Err(_)]), "{text}\n{got:?}");
    }
}
