//! Anyone's table: its claims are read, checked, and reported.

use crate::support::*;
use selfdual_core::catalogue::{self, Entry};
use selfdual_core::formats::{Format, read, read_all};
use selfdual_core::verification::{ReportFormat, Row, Verdict, Verification, read_link, write_link};
use selfdual_core::{Base, Recipe};

/// The verdicts on a text with the same codes as `rows`, without computing them again.
fn rejudged(text: &str, rows: &[Row]) -> String {
    let found = read(text).unwrap();
    assert_eq!(found.len(), rows.len());
    Verification::headline(
        &found.into_iter().zip(rows).map(|(found, row)| Row::new(found, row.report.clone())).collect::<Vec<_>>(),
    )
}

#[test]
fn the_paper_verifies_from_its_own_tables_and_each_changed_claim_fails_its_row() {
    let Some(paper) = shared("paper/paper.tex") else { return };
    let rows = verified(&paper);
    assert_eq!((Verification::headline(&rows), rows.len()), ("45 agree".into(), 47));
    assert!(rows.iter().all(|row| !row.found.recognised.contains("paper") && row.found.other_readings.is_empty()));
    assert!(rows.iter().all(|row| row.checks().first().is_none_or(|check| check.name == "parameters")));
    assert_eq!(read_all(&paper).unwrap().remarks, []);
    let (mut stem, mut changes) = ("", 0);
    for line in paper.lines().filter(|line| line.contains(" & ")) {
        let cells: Vec<&str> = line.split("\\\\").next().unwrap().split(" & ").collect();
        stem = line.trim().strip_prefix("$\\mathcal{C}_{").map_or(stem, |rest| &rest[..3]);
        let Ok(index) = cells[0].trim().parse::<usize>() else { continue };
        for claim in cells.iter().rposition(|cell| cell.contains("texttt")).unwrap_or(0) + 1..cells.len() {
            let mut changed = cells.clone();
            changed[claim] = if changed[claim] == "3" {
                "2"
            } else if changed[claim].len() == 1 {
                "3"
            } else {
                "$77$"
            };
            let text = paper.replacen(line, &format!("{}\\\\", changed.join(" & ")), 1);
            assert_eq!(rejudged(&text, &rows), format!("44 agree, C{stem}{index} differs"), "{changed:?}");
            changes += 1;
        }
    }
    assert_eq!(changes, 3 + 44 * 4);
    assert_eq!(
        rejudged(&paper.replace("[82,41,14]$ codes from Theorem \\ref", "[82,41,16]$ codes from Theorem \\ref"), &rows),
        "27 agree, 18 differ"
    );
}

/// A row's cells under the headings `code λ μ a b c ξ family α β |Aut|`.
fn cells(entry: &Entry) -> Vec<String> {
    let (Recipe { base: Base::Construction { fields, .. }, .. }, Some(claims)) = (&entry.recipe, &entry.claims) else {
        panic!("{}", entry.id)
    };
    let unit = |name: &str| fields.get(name).map_or("1".into(), String::clone);
    let vectors = ["a", "b", "c", "xi"].map(|name| format!("({})", fields[name]));
    let beta = claims.beta.map_or("–".into(), |beta| beta.to_string());
    let figures = [
        claims.family[4..].into(),
        claims.alpha.to_string().replace('-', "−"),
        beta,
        claims.aut_order.to_string().replace("46", "2 · 23"),
    ];
    [entry.id[4..].into(), unit("lambda"), unit("mu")].into_iter().chain(vectors).chain(figures).collect()
}

/// A table in each syntax.
fn syntaxes(grid: &[Vec<String>]) -> Vec<String> {
    let lines = |write: &dyn Fn(&[String]) -> String| grid.iter().map(|cells| write(cells) + "\n").collect::<String>();
    let quoted = |cells: &[String]| cells.iter().map(|cell| format!("\"{cell}\"")).collect::<Vec<_>>();
    vec![
        lines(&|cells| cells.join(" ")),
        lines(&|cells| cells.join("\t")),
        lines(&|cells| quoted(cells).join(",")),
        lines(&|cells| cells.join(";")),
        lines(&|cells| format!("| {} |", cells.join(" | ").replace("|Aut|", "\\|Aut\\|"))).replacen(
            '\n',
            "\n|---|---|\n",
            1,
        ),
        format!(
            "\\begin{{tabular}}{{ccc}}\\hline\n{}\\end{{tabular}}",
            lines(&|cells| format!("${}$ \\\\ \\hline", cells.join("$ & $")))
        ),
        lines(&|cells| cells.join("\n")),
    ]
}

#[test]
fn columns_are_told_by_their_headings_in_any_syntax_and_order() {
    let headings = ["Code", "λ", "μ", "a", "b", "c", "ξ", "Wj", "α", "β", "|Aut|"].map(String::from).to_vec();
    let grid: Vec<Vec<String>> = [headings]
        .into_iter()
        .chain(["C68,1", "C68,4", "C94,2"].map(|id| cells(catalogue::find(id).unwrap())))
        .collect();
    let picked = |grid: &[Vec<String>], columns: &[usize]| -> Vec<Vec<String>> {
        grid.iter().map(|cells| columns.iter().map(|&j| cells[j].clone()).collect()).collect()
    };
    let rows = verified(&syntaxes(&grid)[0]);
    let mut false_grid = grid.clone();
    false_grid[2][9] = "2".into();
    for (grid, expected) in [(&grid, "3 agree"), (&false_grid, "2 agree, line")] {
        let mut texts = [syntaxes(grid), syntaxes(&picked(grid, &[0, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1]))].concat();
        let (first, mut second) = (picked(grid, &[0, 1, 2, 3, 4, 5, 6]), picked(grid, &[0, 7, 8, 9, 10]));
        second.swap(1, 3);
        texts.extend(
            syntaxes(&first)
                .into_iter()
                .zip(syntaxes(&second))
                .map(|(first, second)| format!("{first}\n\nTable 1 (continued)\n{second}")),
        );
        for text in texts {
            assert!(rejudged(&text, &rows).starts_with(expected), "{}\n{text}", rejudged(&text, &rows));
            assert!(read(&text).unwrap().iter().all(|found| found.claims.check(None).len() == 4), "{text}");
        }
    }
}

#[test]
fn claims_are_read_wherever_they_stand() {
    let (golay, e8) = (rows(&named("golay")).join("\n"), rows(&named("e8")).join("\n"));
    for (text, right, wrong) in [
        ("4 1 3 (01230200) (13010312) (22003002) (102232) 2 @ 1 2".to_owned(), "28", "22"),
        ("a = 01230200, b = 13010312, c = 22003002, μ = 3, ξ = 102232, β = @, γ = 1".into(), "28", "22"),
        (format!("? 12 24 2\n{golay}\nAUT: @\n? 4 8 2\n{e8}\nAUT: 1344"), "244823040", "1344"),
        (format!("? 12 24 2 |Aut| = @\n{golay}"), "2^10·3^3·5·7·11·23", "2^9·3^3·5·7·11·23"),
        (format!("? 12 24 2\n{golay}\n1+@z^8+2576z^12"), "759", "758"),
        (format!("[24, 12, @] Linear Code over GF(2)\nGenerator matrix:\n{golay}"), "8", "6"),
        (format!("{golay}\n[ <0, 1>, <8, 759>, <12, @> ]"), "2576", "2575"),
        (format!("# A Type @ code\n{golay}"), "II", "I"),
        (format!("{golay}\n\nThis code has minimum distance @."), "8", "4"),
        (format!("n = 24, k = 12, d = @\n{golay}"), "8", "4"),
        (format!("{{\"d\": @, \"generator\": {:?}}}", rows(&named("golay"))), "8", "4"),
        ("name;a;b;a8;Aut\nC2;0001001001;0110110101;285;@".into(), "245.760", "245.76"),
        ("Code\u{A0}rA\u{A0}rB\u{A0}A8\nC1\u{A0}(0110100110)\u{A0}(0001001110)\u{A0}@".into(), "１２５", "126"),
        (format!("{golay}\n(A8, A12) = (@, 2576)"), "759", "760"),
        (format!("{golay}\n1z^0+759z^8+@z^12"), "2576", "2577"),
        (format!("{golay}\nW = 1 + @y8 + 2576y12"), "759", "758"),
        (format!("{golay}\n> MinimumWeight(C);\n@"), "8", "6"),
        (format!("{golay}\n> #AutomorphismGroup(C);\n@"), "244823040", "999"),
        (format!("{e8}\nWeight distribution: [1, 0, 0, 0, @, 0, 0, 0, 1]"), "14", "15"),
        (format!("{e8}\nIt has an automorphism group of order 64 · @."), "21", "22"),
        (format!("G1 =\n{golay}\n\nG2 =\n{e8}\n\n|Aut(G1)| = @\n|Aut(G2)| = 1344"), "244823040", "1344"),
        ("i rA rB\n1 (0110100110) (0001001110)\n\ni A8\n1 @".into(), "125", "126"),
        (
            "C & rA & rB\\\\\n\\multicolumn{3}{c}{$[40,20,@]$}\\\\\n1 & (0110100110) & (0001001110)\\\\".into(),
            "8",
            "10",
        ),
        ("Code rA rB A8\nC40,1 (0110100110) (0001001110) @".into(), "125", "285"),
    ] {
        let failing = |value| {
            verified(&text.replace('@', value))
                .iter()
                .map(Row::verdict)
                .filter(|&verdict| verdict != Verdict::Agrees)
                .collect::<Vec<_>>()
        };
        assert_eq!((failing(right), failing(wrong)), (vec![], vec![Verdict::Differs]), "{text}");
    }
}

#[test]
fn what_cannot_be_checked_is_never_said_to_agree() {
    assert_eq!(headline("Code rA rB A8\nC1 (0110100110) (0001001110) 12S"), "1 is only partly checked");
    assert_eq!(headline("a = 0110100110, b = 0001001110"), "1 is self-dual, with no claims");
    let table = "Code rA rB A8\nC1 (0110100110) (0001001110) 125\nC2 (0110100110) (000100111) 125\nC3 (0110100111) (0001001110) 125";
    assert_eq!(headline(table), "1 agrees, C3 is not self-dual, C2 could not be read");
}

#[test]
fn the_typo_that_makes_a_row_right_is_offered_and_not_applied() {
    let row = "4 1 3 (01230200) (13010312) (22003002) (102232) 2 28 1 2";
    for typo in ["13010302", "1301312", "130100312", "13013012", "l3010312"] {
        let rows = verified(&row.replace("13010312", typo));
        assert!(rows[0].verdict().is_failure(), "{typo}");
        assert!(
            rows[0].offers.iter().any(|offer| offer.recipe.build() == Ok(named("C68,4"))),
            "{typo}: {:?}",
            rows[0].offers
        );
    }
    assert!(verified(&row.replace("28 1", "1 28"))[0].offers[0].description.contains("exchanged"));
    assert_eq!(verified(&row.replace("28 1", "9999 1"))[0].offers, []);

    let (parent, x) = (disguised(&named("qr32"), 5), "1111110000000000");
    let text = |kind| format!("{}&{kind}={x}", selfdual_core::formats::link::write(&(&parent).into()));
    let [standing, standard] = ["x", "xs"].map(|kind| json(&code_of(&text(kind))));
    assert_ne!(standing["aut_order"], standard["aut_order"]);
    let claimed =
        format!("{}\n\nx0 = {x}, |Aut| = {}", rows(&parent).join("\n"), standard["aut_order"].as_str().unwrap());
    assert!(verified(&claimed)[0].offers[0].description.contains("standard form"));
}

#[test]
fn our_own_exports_verify() {
    let codes = ["C68,4", "C54,1", "golay", "C94,2", "qr48"].map(|id| analysed(recipe(id)));
    for format in Format::ALL.iter().filter(|format| format.id != "css") {
        let Ok(reading) =
            read_all(&format.write(&codes.iter().map(|(record, report)| (record, report)).collect::<Vec<_>>()))
        else {
            continue;
        };
        // A LaTeX document has its neighbours last.
        let judged = reading.codes.into_iter().map(|found| {
            let length = found.code.as_ref().unwrap().1.length();
            let (_, report) = codes.iter().find(|(record, _)| record.n == length).unwrap();
            Row::new(found, Some(report.clone()))
        });
        let verdicts: Vec<Verdict> = judged.map(|row| row.verdict()).collect();
        let expected =
            if ["plain", "csv", "alist"].contains(&format.id) { Verdict::Unclaimed } else { Verdict::Agrees };
        assert_eq!((verdicts, reading.remarks), (vec![expected; 5], vec![]), "{}", format.id);
    }
}

#[test]
fn a_report_is_a_link_and_a_letter_in_which_names_stay_text() {
    let text = "name,a,b,A8\n=<b>$x_1|\\evil{}%,0110100110,0001001110,126";
    assert_eq!(read_link(&write_link(text).unwrap()).as_deref(), Ok(text));
    assert_eq!(
        read_link(std::fs::read_to_string(data("v2/verify-link.txt")).unwrap().trim()).as_deref(),
        Ok("C94,1\nC68,4")
    );
    assert!(read_link(&write_link(text).unwrap()[..40]).unwrap_err().contains("cut off"));
    let mut rows = verified(text);
    rows[0].found.name = "=<b>$x_1|\\evil{}%".into();
    let letter = |id: &str| id.parse::<&ReportFormat>().unwrap().write(&rows, &[]);
    assert!(
        letter("text").contains("126 ≠ 125") && letter("text").contains("A8 is given as 126, and is computed as 125.")
    );
    assert!(letter("markdown").contains("=\\<b\\>\\$x\\_1\\|\\\\evil"));
    assert!(letter("latex").contains("\\$x\\_1|\\textbackslash{}evil\\{\\}\\%"));
    assert!(letter("csv").contains("\n\"'=<b>") && letter("csv").contains("\"A8\",126,125,false"));
}

#[test]
fn a_claim_goes_to_no_code_that_it_is_not_about() {
    let (golay, e8) = (rows(&named("golay")).join("\n"), rows(&named("e8")).join("\n"));
    let (first, second) = ("1 (0110100110) (0001001110)", "2 (0001001001) (0110110101)");
    let parent = "a = (0111000101101), b = (1101110000100), c = (0101111110011), ξ = (001101)";
    for (text, expected) in [
        (format!("{e8}\nd = 4\n{golay}\nd = 8\n{e8}"), "2 agree"),
        (
            format!("There is no self-dual [24,12,10] code.\n{golay}\nIts shadow has minimum weight 7."),
            "1 is only partly checked",
        ),
        (format!("{golay}\nd = 8.5"), "1 is only partly checked"),
        (format!("{golay}\nW = 1 + 759y8 + (2576+β)y12"), "1 is only partly checked"),
        (format!("{golay}\n\nTable 1: Neighbours of the [24,12,8] code\ni supp(x) A4\n1 {{1,2,3,4}} 6"), "1 agrees"),
        (
            format!("Table 1\ni rA rB A8\n{first} 125\n\nTable 2: Best known parameters\ni n k d\n1 72 36 12"),
            "1 agrees",
        ),
        (
            format!(
                "Table 1\ni rA rB\n{first}\n{second}\n\nTable 2\ni rA rB\n1 (00000111) (11000110)\n\nTable 3: the codes in Table 1\ni A8\n1 125\n2 285"
            ),
            "2 agree",
        ),
        (
            format!(
                "{parent}\n\nCode & supp(x) & d\\\\\nN1 & \\{{33, 34, 37, 39, 42, 46, & 10\\\\\n & 47, 48, 49, 51, 52, 54\\}} & \\\\"
            ),
            "1 agrees",
        ),
        (format!("{parent}\n\nCode supp(x) α\nN1 {{33, 34, 37, 39, 42, 46, 23\n47, 48, 49, 51, 52, 54}}"), "1 agrees"),
        (format!("Code rA rB d wt8\n{first} 8 126"), "1 is only partly checked"),
    ] {
        assert_eq!(headline(&text), expected, "{text}");
    }
}

#[test]
fn a_link_to_too_much_text_is_not_called_damaged() {
    use base64::Engine;
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 5 << 20], 6);
    let link = format!("#/verify?v=1&z={}", base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packed));
    assert!(read_link(&link).unwrap_err().contains("larger than the limit of 4 MiB"));
    assert!(read_link(&link[..100]).unwrap_err().contains("cut off or damaged"));
}
