//! Formulas in files: nothing that bears on the code is passed over, and programs are not taken for formulas.

use crate::support::*;
use selfdual_core::formats::read_all;
use selfdual_core::verification::Verification;
use selfdual_core::work::{Job, Kernel};

const HAMMING: &str = "[1 0 0 0 0 1 1 1; 0 1 0 0 1 0 1 1; 0 0 1 0 1 1 0 1; 0 0 0 1 1 1 1 0]";

fn headline(text: &str) -> String {
    let mut verification = Verification::new(read_all(text).unwrap());
    verification.finish(Kernel::default());
    Verification::headline(verification.rows())
}

/// The cause for which the last code of a text, or the whole text, is refused.
fn refusal(text: &str) -> String {
    read_all(text).and_then(|mut reading| reading.codes.pop().unwrap().code).unwrap_err()
}

#[test]
fn rows_with_no_decimal_digit_are_verified() {
    for (ring, good, spelt) in [
        ("F4", "(2,3)", "(w,w+1)"),
        ("F4", "(2,3)", "(ω,ω^2)"),
        ("F4", "(2,3)", r"$(\omega,\bar{\omega})$"),
        ("F4+uF4", "0111", "BAAA"),
        ("R2", "0111", "(1,uv,0,uv)"),
        ("R2", "0111", "BEEE"),
    ] {
        for (between, end) in [(" ", ""), (" & ", r"\\"), ("\t", "")] {
            let rows = [["i", "a", "d"], ["1", good, "4"], ["2", spelt, "9"], ["3", good, "4"]];
            let table = rows.map(|row| row.join(between) + end).join("\n");
            let text = format!("ring = {ring}\nG = [I, circ(a)]\n\n{table}");
            assert_eq!(headline(&text), "2 agree, line 6 differs", "{text}");
        }
    }
    assert!(refusal("G = [I, circ(a)]\n\ni,a,d\n1,0111,4\n2,olll,4").contains("entry 1 is “o”"));
}

#[test]
fn other_spellings_give_the_same_code() {
    for (plain, others) in [
        (
            "G = [I, circ(a) + J]\na = 1000",
            &[
                "G = [I, B]\nB = circ(a)\n  + J\na = 1000",
                "G = [I, B]\nB = circ(a) +\n  J\na = 1000",
                "G = [I_n | circulant(a) + J_4]\na: 1000",
                "G = [I4, ... the identity\n Circ(1,0,0,0) + J]",
                "a = [1 0 0 0];\nA = gallery('circul',a);\nG = mod([eye(4), A + ones(4)], 2);\n%{\na = 0111\n%}",
            ][..],
        ),
        ("ring = F4\nG = [I, circ(a)]\na = 23", &["ring = F4\nG = [I, circ(a)]\na = (ω, ω\u{304})"]),
        (
            "ring = F4+uF4\nG = [1 0 1 2; 0 1 2 1] * circ([1 0 0 0])",
            &["ring = F4+uF4\nBits = 1, w, u, uw\nG = [1 0 1 4; 0 1 4 1]"],
        ),
        (
            "G = [I, sigma(v, group((1,2,3,4), (2,4)))]\nv = 01110000",
            &[
                "gap> H := Group((1,2,3,4),(2,4));\nG = [I, sigma(v,H)]\nv = 01110000",
                "H := PermutationGroup<4 | \\[2,3,4,1], [1,4,3,2]>\nG = [I, sigma(v,H)]\nv = 01110000",
                "H = C8\nG = [I, sigma(v,H)]\n\nH & v\\\\\ngroup((1,2,3,4), (2,4)) & 01110000\\\\",
            ],
        ),
    ] {
        for text in others {
            let codes = read_all(text).unwrap().codes;
            assert_eq!(codes.len(), 1, "{text}");
            assert_eq!(codes[0].code.as_ref().map(|(_, code)| code), Ok(&code_of(plain)), "{text}");
        }
    }
}

#[test]
fn what_bears_on_a_formula_is_never_passed_over() {
    for (text, cause) in [
        ("G = [I, toeplitz(a) + J]\na = 0111", "line 1, column 9: there is no function toeplitz"),
        ("a = [1 0 0 0];\na(1) = 0;\nG = [eye(4) circ(a)];", "line 2, column 1: each line must be"),
        ("G = [I, circ(a)]\ncirc(a) = circ(a)'\na = 0111", "line 2, column 1: each line must be"),
        ("a = [1 0 0 0];\nA = circ(a);\nA = A + J;\nG = [eye(4) A];", "line 3, column 5: A is defined by means"),
        ("A = circ(a)\nM = [I, A + J]\na = 1000", "G, the generator matrix, is not defined"),
        ("ring = F4+uF4\nbits = 1, w, u, uw\n1 0 1 2\n0 1 2 1", "line 2: an order of bits holds only for a formula"),
        ("ring = F2+uF2\nG = [I, circ(a)]\n\nlambda a d\n3 0111 4", "has no lambda"),
        ("ring = F2+uF2\nG = [I, circ(a)]\n\nTable 2: codes over F4\na d\n0111 4", "speaks of F4"),
        ("ring = F2+uF2\nG = [I, circ(a)]\n\nring = F4\na d\n0111 4", "speaks of F4"),
        ("G = [I, circ(a)]\na = 0111\n\nG(:,[1 5]) = G(:,[5 1]);", "line 4, column 1: each line must be"),
        ("ring = F2+uF2\nG = [I, circ(a)]\na = 0 1 ... u 1", "“.”"),
        ("H = C8\nG = [I, sigma(v,H)]\n\nH,v,d\nD8,01110000,4\n,01110000,4", "the group H is missing"),
    ] {
        assert!(refusal(text).contains(cause), "{text}\n{}", refusal(text));
    }
    for stray in ["Lambda = 3", "b = 1000", "mu = 3"] {
        let remarks = read_all(&format!("ring = F2+uF2\nG = [I, circ(a, lambda)]\n{stray}\na = 0111")).unwrap().remarks;
        assert!(remarks.iter().any(|it| it.line == 3 && it.text.contains("G does not use it")), "{stray}");
    }
}

#[test]
fn a_later_formula_keeps_the_ring_and_the_blocks_of_the_one_before() {
    let codes = read_all("ring = R2\nA = circ(a)\nG = [I, A]\na = 0111\n\nG = [I, A + J]\na = 0111").unwrap().codes;
    assert_eq!(codes.len(), 2);
    assert_eq!(codes[1].code.as_ref().unwrap().1, code_of("ring = R2\nG = [I, circ(a) + J]\na = 0111"));
}

#[test]
fn a_block_or_a_group_that_is_defined_again_gives_another_code() {
    for (first, second, last) in [
        ("A = circ(a)\nG = [I, A]\na = 1000", "A = circ(a) + J\na = 1000", "G = [I, circ(0111)]"),
        ("H = C4\nG = [I, sigma(v, H)]\nv = 0111", "H = D8\nv = 01110000", "G = [I, sigma(01110000, D8)]"),
    ] {
        let codes = read_all(&format!("{first}\n\n{second}")).unwrap().codes;
        assert_eq!(Vec::from_iter(codes.into_iter().map(|it| it.code.unwrap().1)), [first, last].map(code_of));
    }
}

#[test]
fn words_and_checks_beside_a_formula_change_nothing() {
    for more in ["+ extremal", "+ it is extremal", "Require that it be extremal.", "G*G' == 0"] {
        assert_eq!(code_of(&format!("a = 0111\nG = [I, circ(a)]\n{more}")), code_of(HAMMING), "{more}");
    }
}

#[test]
fn programs_that_call_the_same_functions_are_no_formulas() {
    for more in [
        "K = kron(H, H);",
        "x = rev(1:4)",
        "w = rep(0,4);",
        "G = kron(np.eye(2), H)",
        "bits = w & 1",
        "G = np.hstack([I, circulant(r).T])",
    ] {
        let codes = read_all(&format!("H = {HAMMING};\n{more}")).unwrap().codes;
        assert_eq!(Vec::from_iter(codes.into_iter().map(|it| it.code.unwrap().1)), [code_of(HAMMING)], "{more}");
    }
    assert_eq!(code_of("A = circ(a), B = circ(b)\na = 0111\nb = 0000"), code_of("a = 0111\nb = 0000"));
}
