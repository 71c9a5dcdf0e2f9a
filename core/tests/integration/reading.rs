//! Text as people bring it.

use crate::support::*;
use selfdual_core::formats::{decode, link, read, read_all, read_one};
use selfdual_core::verification::{ReportFormat, Verification};
use selfdual_core::{Base, SelfDualCode};
use serde_json::Value;

fn refusal(text: &str) -> String {
    read_one(text).err().unwrap_or_else(|| panic!("accepted:\n{text}"))
}

#[test]
fn every_sample_gives_its_result() {
    let expected: serde_json::Map<String, Value> =
        serde_json::from_slice(&std::fs::read(data("inputs/expected.json")).unwrap()).unwrap();
    let causes: Value = serde_json::from_slice(&std::fs::read(data("refusals.json")).unwrap()).unwrap();
    for (name, result) in &expected {
        let text = decode(&std::fs::read(data("inputs").join(name)).unwrap()).unwrap();
        if let Some(id) = result["same_as"].as_str() {
            assert_eq!(json(&code_of(&text))["class"], json(&named(id))["class"], "{name}");
        } else if result["refuse"].is_string() {
            assert!(refusal(&text).contains(causes[name].as_str().unwrap()), "{name}: {}", refusal(&text));
        } else {
            let found = json(&code_of(&text));
            assert!(["d", "type", "aut_order"].iter().all(|&key| found[key] == result[key]), "{name}");
        }
    }
    assert_eq!(expected.len(), 34);
}

/// The rows with `entry` for each digit, joined by `between`, each inside `around`, joined by `rows_by`.
fn layout(code: &SelfDualCode, entry: [&str; 2], between: &str, around: [&str; 2], rows_by: &str) -> String {
    let row =
        |row: &String| row.bytes().map(|digit| entry[usize::from(digit - b'0')]).collect::<Vec<_>>().join(between);
    rows(code).iter().map(|text| format!("{}{}{}", around[0], row(text), around[1])).collect::<Vec<_>>().join(rows_by)
}

fn layouts(code: &SelfDualCode) -> Vec<String> {
    let (n, k, digits) = (code.length(), code.dimension(), ["0", "1"]);
    let simple = |between: &str, rows_by: &str| layout(code, digits, between, ["", ""], rows_by);
    let lists = layout(code, digits, ", ", ["[", "]"], ",\n");
    let each = |line: &dyn Fn(usize, &str) -> String| {
        rows(code).iter().enumerate().map(|(i, row)| line(i, row)).collect::<String>()
    };
    let spaced = |row: &str, by: &str| row.chars().map(String::from).collect::<Vec<_>>().join(by);
    let blocks = |word: &str| {
        (0..n)
            .step_by(6)
            .map(|from| {
                let to = n.min(from + 6);
                format!(
                    " Columns {} {word} {to}:\n\n{}\n",
                    from + 1,
                    each(&|_, row| format!("   {}\n", spaced(&row[from..to], "   ")))
                )
            })
            .collect::<String>()
    };
    let mut all = vec![
        simple("", "\r"),
        layout(code, ["0x00", "0x01"], "  ", [" ", ""], "\n"),
        simple("", "\r\n\r\n"),
        simple("\t", "\n"),
        simple("\u{A0}", "\u{2028}"),
        simple(" | ", "\n"),
        simple(";", ";\n"),
        simple(" ", "; "),
        simple("", " "),
        format!("{k} {n}\n{}", simple("", "\n")),
        format!("{n} {k} 4\n\n{}\n\nd = 4\n", simple(" ", "\n")),
        format!("11\n{}", simple("", "\n")),
        format!("Code 3 of 10, found on 2021-03-01 (see table 2)\n=====\n{}\n|Aut| = 1320", simple("", "\n")),
        format!("/* a\n1 1\n*/\n{}", simple("", " // 1 1\n# more\n")),
        format!("{k}×{n} Matrix{{Int64}}:\n{}", layout(code, digits, "  ", [" ", ""], "\n")),
        format!(
            "julia> G\n{k}×{n} SparseMatrixCSC{{Int64, Int64}} with 90 stored entries:\n{}",
            layout(code, ["⋅", "1"], "  ", [" ", ""], "\n")
        ),
        format!("G = [{}]", simple(" ", "\n")),
        format!("G = gf([{}], 1);", simple(", ", "; ...\n")),
        format!("G =\n\n{}", blocks("through")),
        format!("Out[12]= {{{}}} (* 1 1 *)", layout(code, digits, ", ", ["{", "}"], ", \n")),
        format!("gap> G := [ {lists} ] * Z(2);;\ngap> C := GeneratorMatCode(G, GF(2));"),
        format!("sage: G = matrix(GF(2), {k}, {n}, [{lists}])"),
        format!("M := KMatrixSpace(GF(2), {k}, {n}) ! [{}];", simple(",", ",\n")),
        format!("V := VectorSpace(GF(2), {n});\nC := sub<V | {}>;", layout(code, digits, ",", ["V![", "]"], ",\n")),
        format!(
            "Vector space of degree {n} and dimension {k} over Finite Field of size 2\nBasis matrix:\n{}",
            layout(code, digits, " ", ["[", "]"], "\n")
        ),
        format!("[\n{}\n]", layout(code, digits, ", ", ["(", ")"], ",\n")),
        format!("array([{}])", layout(code, ["False", " True"], ", ", ["[", "]"], ",\n")),
        layout(code, ["0.000000000000000000e+00", "1.000000000000000000e+00"], " ", ["", ""], "\n"),
        layout(code, ["0,0", "1,0"], ";", ["", ""], "\n"),
        layout(code, ["\"0\"", "\"1\""], ",", ["", ""], "\n"),
        layout(code, [".", "1"], "", ["", ""], "\n"),
        format!("[{}]", layout(code, digits, "", ["\"", "\""], ", ")),
        format!(
            "$G=\\left[\\begin{{array}}{{*{{{k}}}{{c}}|*{{{k}}}{{c}}}}\n{}\n\\end{{array}}\\right]$",
            simple("&", " \\\\[2pt] \\hline\n")
        ),
        format!(
            ",{}\n{}",
            (0..n).map(|j| j.to_string()).collect::<Vec<_>>().join(","),
            each(&|i, row| format!("{i},{}\n", spaced(row, ",")))
        ),
        each(&|i, row| format!("{}: {row}\n", i + 1)),
        each(&|i, row| format!("r{i} = vector(GF(2), [{}])\n", spaced(row, ","))),
        each(&|_, row| format!("{}\n{}\n", &row[..n - 2], &row[n - 2..])),
        each(&|_, row| format!("{}\n{}\n", &row[..k], &row[k..])),
        each(&|_, row| format!("{} {}\n", &row[..k], &row[k..])),
        format!("? {k} {n} 2 name\n{}", simple(" ", "\n")),
        format!(
            "%%MatrixMarket matrix array real general\n{k} {n}\n{}",
            (0..n).map(|j| each(&|_, row| format!("{}.0\n", &row[j..=j]))).collect::<String>()
        ),
    ];
    all.extend([
        format!("G := Matrix(GF(2), {k}, {n}, [ GF(2) | {} ]);\n[ <0, 1>, <8, 759>, <12, 2576> ]", simple(", ", ",\n")),
        format!("Out[5]//MatrixForm= {}", simple("   ", "\n")),
        format!("In [1]: G = np.array([{}])", lists.replace('\n', "\n   ...: ")),
        format!("{}\n\n11\n", simple("", "\n")),
        simple("", "\n").replacen('\n', "\n10\n", 1),
    ]);
    all.push(format!("{{\"generator\": [{lists}]}}"));
    all
}

#[test]
fn every_layout_reads_at_every_size() {
    let mut wrong = Vec::new();
    for code in ["e8", "golay", "C68,8", "qr104"].map(|id| disguised(&named(id), 2)) {
        for (number, text) in layouts(&code).into_iter().enumerate() {
            let result = read_one(&text).map(|recipe| recipe.build() == Ok(code.clone()));
            if result != Ok(true) {
                wrong.push(format!(
                    "layout {number} at length {}: {result:?}\n{}",
                    code.length(),
                    text.chars().take(150).collect::<String>()
                ));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "Générateur\r\n1100\r\n0011\r\n";
    let marked = format!("\u{FEFF}{text}");
    let mut files: Vec<Vec<u8>> = vec![marked.clone().into_bytes(), text.chars().map(|c| c as u8).collect()];
    for source in [text, &marked] {
        files.push(source.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(source.encode_utf16().flat_map(u16::to_be_bytes).collect());
        files.push(source.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
    }
    files.iter().for_each(|bytes| assert_eq!(decode(bytes).as_deref(), Ok(text)));
    assert_eq!(decode(&["λ ξ α".as_bytes(), &[0xE9]].concat()).as_deref(), Ok("λ ξ α\u{FFFD}"));
    assert!(
        decode(b"PK\x03\x04\x14\0\x06\0\x08\x01\x02\x03\x04\x05\x06\x07\x08\x09")
            .unwrap_err()
            .contains("not a text file")
    );
}

#[test]
fn parameters_are_read_as_the_paper_prints_them() {
    for (id, text) in [
        (
            "C68,4",
            "4 & \\texttt{1} & \\texttt{3} & \\texttt{(01230200)} & \\texttt{(13010312)} & \\texttt{(22003002)} & \\texttt{(102232)} & 2 & $28$ & $1$ & $2$\\\\",
        ),
        ("C68,4", "4\n1\n3\n(01230200)\n(13010312)\n(22003002)\n(102232)\n2\n28"),
        ("C68,4", "1 3 01230200 13010312 22003002 102232"),
        ("C68,4", "mu = 3\na = 01230200\nb = [1, 3, 0, 1,\n 0, 3, 1, 2]\nc: 22003002\n$\\xi = (102232)$"),
        ("C94,11", "11 (11010010011100001111011) (10001110000000010001110)\n(11101110011100011101000) (110010)"),
        ("C68,8", "8 1 (0101010011111010001101100011011100) 1 113 − 1"),
        ("C54,1", "1 & 1 & \\texttt{(000001100101001000111101101)} & 1 & $23$ & $3$\\\\\\midrule"),
        ("C54,1", "a=0111000101101 b=1101110000100 c=0101111110011 xi=001101 x0=000001100101001000111101101"),
        (
            "C68,1",
            "See https://example.org/selfdual/#/code?v=1&amp;ring=F2u&a=22120031&b=0233\n1100&c=33331213&xi=101132.",
        ),
        ("golay", " Golay\n"),
    ] {
        assert_eq!(code_of(text), named(id), "{text}");
    }
    let two = read("3 1 1 (01323103) (20022123) (00300222) (013332) 2 20 1 2\n4 1 3 (01230200) (13010312) (22003002) (102232) 2 28 1 2").unwrap();
    assert_eq!(
        two.into_iter().map(|found| found.code.unwrap().1).collect::<Vec<_>>(),
        [named("C68,3"), named("C68,4")]
    );
    assert_eq!(json(&code_of("a = 0x97, n = 11"))["aut_order"], "887040");
}

const PARENT: &str = "a = (0111000101101)\nb = (1101110000100)\nc = (0101111110011)\nξ = (001101)";
const X0: &str = "(000001100101001000111101101)";

fn outcomes(text: &str) -> Vec<Option<SelfDualCode>> {
    read(text).unwrap().into_iter().map(|found| found.code.ok().map(|(_, code)| code)).collect()
}

#[test]
fn a_neighbours_vector_is_never_dropped_or_given_to_another_code() {
    let [parent, neighbour] = ["C54*,1", "C54,1"].map(|id| Some(named(id)));
    for label in ["$\\vct{x}_0$", "x_{0}", "x1", "\\mathbf{x}_0", "x 0", "x₀", "neighbour"] {
        assert_eq!(code_of(&format!("{PARENT}\n{label} = {X0}")), named("C54,1"), "{label}");
    }
    assert!(refusal(&format!("{PARENT}\ny = {X0}")).contains("line 5: the vector “y”"));
    assert_eq!(outcomes(&format!("{PARENT}\n\nx0 = {X0}\n{PARENT}")), [parent.clone(), neighbour.clone()]);
    assert_eq!(outcomes(&format!("{PARENT}\nx0 = {X0}\n\n{PARENT}")), [neighbour.clone(), parent.clone()]);
    let tables = format!("7 (0111000101101) (1101110000100) (0101111110011) (001101)\n1 7 {X0} 1 23 3");
    assert_eq!(outcomes(&tables), [parent, neighbour]);
}

#[test]
fn no_code_vanishes_from_a_mixed_text() {
    let row = "4 1 3 (01230200) (13010312) (22003002) (102232)";
    let (link, matrix) = (link::write(recipe("C68,4")), rows(&named("golay")).join("\n"));
    let [code, golay] = ["C68,4", "golay"].map(|id| Some(named(id)));
    let typos = [row.into(), row.replace("102232", "10223"), row.replace("13010312", "l3010312")];
    assert_eq!(outcomes(&typos.join("\n")), [code.clone(), None, None]);
    assert_eq!(
        outcomes(&format!("{link} and {link}\nName\n{matrix}\n{row}")),
        [code.clone(), code.clone(), golay.clone(), code.clone()]
    );
    let by_rows = "V![1,1,0,0,0,0,1,1],\nV![0,1,1,0,0,1,1,0],\nV![0,0,0,0,1,1,1,1],\nV![0,1,0,1,0,1,0,1]";
    assert_eq!(code_of(by_rows).length(), 8);
    assert_eq!(outcomes("C68,4\nC68,99\ngolay"), [code, None, golay]);
}

#[test]
fn a_matrix_over_the_ring_gives_its_gray_image() {
    let matrix = recipe("C68,4").inspect().matrix.unwrap();
    for entry in [
        |symbol: selfdual_core::construction::Symbol| symbol.digit().to_string(),
        |symbol: selfdual_core::construction::Symbol| symbol.to_string(),
    ] {
        let text: String = (0..matrix.height())
            .map(|i| matrix.row(i).into_iter().map(entry).collect::<Vec<_>>().join(" ") + "\n")
            .collect();
        assert_eq!(code_of(&text), named("C68,4"));
        assert!(read(&text).unwrap()[0].recognised.starts_with("17 × 34 matrix over F2+uF2"));
    }
}

#[test]
fn one_bad_code_does_not_lose_the_others() {
    let [good, second, third] = [1, 2, 3].map(|seed| rows(&disguised(&named("golay"), seed)).join("\n"));
    let (flipped, short) = (second.replacen('1', "0", 1), &third[25..]);
    for before in [
        "\n\n",
        "\n",
        "\n24 12 8\n",
        "\n0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23\n",
        "\n\\end{verbatim}\n\\begin{verbatim}\n",
        "\nnext code\n",
        "\n? 12 24 2\n",
    ] {
        let text = [&good, &flipped, &good, short, &good].map(|matrix| format!("{before}{matrix}")).concat();
        let outcomes: Vec<bool> = read(&text).unwrap().iter().map(|found| found.code.is_ok()).collect();
        assert_eq!(outcomes, [true, false, true, false, true], "{before:?}");
    }
    assert_eq!(read(&[&good, &flipped, &good].map(String::as_str).join("\n")).unwrap().len(), 3);
}

#[test]
fn refusals_name_the_line_and_the_cause() {
    let golay = rows(&named("golay")).join("\n");
    for (text, cause) in [
        ("title\n1100\n0110\n".into(), "line 3: not self-dual: rows 1 and 2 are not orthogonal"),
        ("110\n011".into(), "length must be even"),
        (golay.replacen("\n01", "\n0l", 1), "line 2: entry 2 is “l”"),
        (golay.replacen("\n01", "\n07", 1), "line 2: entry 2 is 7"),
        (golay.replacen("\n01", "\n02", 1), "line 2: entry 2 is 2, so the matrix was read over F2+uF2"),
        (golay.replacen("10", "1", 1), "line 1: row 1 has 23 entries, the others 24"),
        ("1 1 0 0\n0 0 0.5 1".into(), "line 2: entry 3 is “0.5”"),
        ("1 -1 0 0\n0 0 1 1".into(), "line 1: entry 2 is “-1”"),
        ("Matrix(GF(3), [[1,0,1,1],[0,1,1,2]])".into(), "q = 3"),
        ("12×24 Matrix{Int64}:\n 1  0  0  …  0  1\n ⋮     ⋱  ⋮\n 0  0  1  …  1  1".into(), "left out"),
        ("<an immutable 41x82 matrix over GF2>".into(), "Display(G)"),
        ("[82, 41, 14] Linear Code over GF(2)".into(), "summary"),
        ("1".repeat(300), "past the limit of 256"),
        (
            "%%MatrixMarket matrix coordinate integer general\n4000000000 8 1\n1 1 1".into(),
            "line 2: 4000000000 rows are past the limit",
        ),
        ("%%MatrixMarket matrix coordinate integer general\n1 2 2\n1 3 1".into(), "line 3"),
        ("1 (0011001110000000011) (00100110011101010011) (00010010010001000001) (101010)".into(), "a: 19 entries"),
        (" \n".into(), "empty"),
        ("hello".into(), "no code was found"),
    ] {
        let text: String = text;
        assert!(refusal(&text).contains(cause), "{text}: {}", refusal(&text));
    }
}

#[test]
fn links_round_trip_and_damaged_ones_keep_what_they_can() {
    for entry in selfdual_core::catalogue::entries() {
        for recipe in [entry.recipe.clone(), (&entry.recipe.build().unwrap()).into()] {
            let opened = link::read(&link::write(&recipe));
            assert_eq!((opened.recipe, opened.problems), (recipe, Vec::new()));
        }
    }
    assert_eq!(link::write(recipe("C68,1")), "#/code?v=1&ring=F2u&a=22120031&b=02331100&c=33331213&xi=101132");
    for whole in [link::write(recipe("C68,4")), link::write(&(&named("golay")).into())] {
        (0..whole.len()).for_each(|cut| assert!(read_one(&whole[..cut]).is_err(), "{}", &whole[..cut]));
    }
    let whole = link::write(&(&named("C94,1")).into());
    let opened = link::read(&whole[..whole.len() / 2]);
    assert!(
        matches!(opened.recipe.base, Base::Matrix { rows, .. } if rows.len() > 15)
            && opened.problems[0].contains("cut off")
    );
    assert!(link::read("#/code?v=2&name=e8").problems[0].contains("version “2”"));
    assert!(link::read(&"#/code?v=1&a=".repeat(99_999)).problems[0].contains("past the limit"));
}

/// Mutates sound inputs at random. Nothing may panic, and whatever is accepted must be what its link makes.
#[test]
fn fuzzing_finds_no_panic() {
    let rounds = std::env::var("SELFDUAL_FUZZ_ROUNDS").map_or(30_000, |rounds| rounds.parse().unwrap());
    let mut seeds = layouts(&named("e8"));
    for folder in ["inputs", "reports", "v1"] {
        let files = std::fs::read_dir(data(folder)).unwrap().map(|file| std::fs::read(file.unwrap().path()).unwrap());
        seeds.extend(files.map(|bytes| decode(&bytes).unwrap().chars().take(700).collect::<String>()));
    }
    seeds.extend([
        link::write(recipe("C68,8")),
        link::write(&(&named("golay")).into()),
        "Table 1. [40,20,8] codes\nCi rA rB A8 |Aut|\n1 (0110100110) (0001001110) 125 2^2·5\n\nDi Cj supp(x)\n1 1 {1,2,3,4}".into(),
        "i,a,b,family,alpha\n1,646,116,\"W40,1\",−2\ng(x) = 1+x+x^3\nn = 11, a = x^2+x".into(),
        "W68,2 β = 1, α ∈ {2z : z = 3..9}".into(),
    ]);
    seeds.sort();
    let scraps: Vec<&str> = "[ ] ( ) { } ; , . ... \\ \\\\ \n \r \n\n ? # % /* (* = : & - − u 1+u 0 1 2 9 99999999999999999999 256 0x é … \u{FEFF} \\begin{array} Columns x= n= g= &sub= &up= %FF \"".split(' ').chain([" "]).collect();
    let mut random = Random::new(5);
    for _ in 0..rounds {
        let mut text: Vec<char> = seeds[random.below(seeds.len())].chars().collect();
        for _ in 0..=random.below(5) {
            let (at, length) = (random.below(text.len() + 1), random.below(9).pow(random.below(3) as u32));
            let other = &seeds[random.below(seeds.len())];
            let insert: Vec<char> = match random.below(4) {
                0 => Vec::new(),
                1 => other.chars().skip(random.below(other.len())).take(random.below(60)).collect(),
                _ => scraps[random.below(scraps.len())].chars().collect(),
            };
            text.splice(at..text.len().min(at + length * random.below(2)), insert);
        }
        let text: String = text.into_iter().collect();
        let outcome = std::panic::catch_unwind(|| {
            for (recipe, code) in read(&text).into_iter().flatten().filter_map(|found| found.code.ok()) {
                assert_eq!(link::read(&link::write(&recipe)).recipe.build(), Ok(code));
            }
            drop(read_all(&text).map(|reading| ReportFormat::ALL[2].write(Verification::new(reading).rows(), &[])));
            let opened = link::read(&text).recipe;
            assert_eq!(link::read(&link::write(&opened)).recipe.build().ok(), opened.build().ok());
            drop(link::read_search(&text).map(selfdual_core::search::Search::new));
            drop((selfdual_core::search::Known::read(&text), decode(text.as_bytes())));
        });
        assert!(outcome.is_ok(), "{text:?}");
    }
}

#[test]
fn a_construction_beside_a_matrix_in_json_is_no_second_code() {
    let record = r#"{"generator": ["1100", "0011"], "construction": {"kind": "bordered", "first_row": "0110"}}"#;
    assert_eq!(code_of(record), code_of("1100\n0011"));
}
