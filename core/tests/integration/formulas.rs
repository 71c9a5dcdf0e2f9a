//! Constructions as formulas: their codes, their mistakes, and drawing their parameters.

use crate::support::*;
use selfdual_core::construction::ALL;
use selfdual_core::construction::formula::{Formula, Markup, TEMPLATES, Template};
use selfdual_core::formats::{link, read, read_all};
use selfdual_core::search::{Search, Setup, Space};
use selfdual_core::verification::Verification;
use selfdual_core::work::{Job, Kernel};
use selfdual_core::{Alphabet, Base, Fields, Recipe, Ring, Step, StepKind};
use serde_json::Value;
use std::collections::BTreeSet;

fn typed(text: &str) -> Recipe {
    Base::Formula { text: text.into(), fields: Fields::new() }.into()
}

fn sample(name: &str) -> String {
    std::fs::read_to_string(data("formulas").join(name)).unwrap()
}

fn over(id: &str, ring: &str) -> String {
    Formula::text_over(Template::find(id).unwrap().text, ring.parse().unwrap())
}

#[test]
fn every_sample_gives_its_distribution_and_its_printed_values() {
    let expected: serde_json::Map<String, Value> = serde_json::from_str(&sample("expected.json")).unwrap();
    for (name, result) in &expected {
        let mut recipe = read(&sample(name)).unwrap().remove(0).code.unwrap().0;
        assert_eq!(typed(&sample(name)).build(), recipe.build(), "{name}");
        recipe
            .steps
            .extend(result["flags"][1].as_str().map(|x| Step { kind: StepKind::StandardNeighbour, text: x.into() }));
        let code = json(&link::read(&link::write(&recipe)).recipe.build().unwrap());
        assert_eq!(code["weights"], result["weights"], "{name}");
        for (key, value) in result["published"].as_object().into_iter().flatten() {
            assert_eq!(code.get(key).unwrap_or(&code["parameters"][key]), value, "{name}");
        }
    }
    assert_eq!(expected.len(), 12);
}

#[test]
fn the_extension_gives_the_published_code_and_refuses_what_it_cannot_extend() {
    let extended = |base: &Recipe, text: &str| {
        Recipe { base: base.base.clone(), steps: vec![Step { kind: StepKind::Extend, text: text.into() }] }.build()
    };
    let (base, x) = (typed(&sample("published-F4u.txt")), "3u0u01u103103030u01u0u0301u10013");
    let code = json(&extended(&base, &format!("1, {x}")).unwrap());
    assert_eq!(
        (&code["family"], &code["parameters"]["alpha"], &code["parameters"]["beta"], &code["aut_order"]),
        (&"W68,2".into(), &40.into(), &0.into(), &"2".into())
    );
    assert_eq!(extended(&base, x), extended(&base, &format!("1,{x}")));
    assert!(extended(&base, &format!("2,{x}")).unwrap_err().message.contains("must be a unit"));
    assert!(extended(&base, &x.replacen('3', "0", 1)).unwrap_err().message.contains("⟨X, X⟩ is 0"));
    assert!(extended(recipe("C54,1"), &"1".repeat(27)).unwrap_err().message.contains("not the Gray image"));
}

#[test]
fn each_built_in_construction_equals_its_formula() {
    for (construction, ring) in
        ALL.iter().flat_map(|construction| [(construction, Ring::F2), (construction, Ring::F2u)])
    {
        let recipes: Vec<Recipe> =
            (12..100).filter_map(|length| Recipe::random(construction.id, ring, length, length as u64).ok()).collect();
        assert!(recipes.len() > 5);
        for recipe in recipes {
            let rows = |recipe: &Recipe| recipe.inspect().layout.unwrap().rows;
            assert_eq!(rows(&recipe.as_formula().unwrap()), rows(&recipe), "{recipe:?}");
        }
    }
}

#[test]
fn the_notation_has_what_matlab_users_expect() {
    let plain =
        typed("G = [I, [circ(a), circ(b); circ(b)', circ(a)']]\na = 0110100110\nb = 0001001110").build().unwrap();
    for text in [
        "a = (0,1,1,0,1,0,0,1,1,0); b = [0 0 0 1 0 0 1 1 1 0]; A := circ(a); B = circ(b)\nG = [eye(2*n) [A B\n -B.' Aᵀ]] % done",
        "G = (I | X)\nX = [A, B; transpose(B), R*A*R]\nA = circ(r_A, λ)\nB = circ(y(1:n))\nr_A = 0110100110, y = 0001001110",
        "G = [I, kron([1 0; 0 0], A) + kron([0 1; 0 0], B) + ...\n kron([0 0; 1 0], B') + kron([0 0; 0 1], A')]\nA = sigma(a, C10)\nB = circ(b)*circ([0, 1, rep(0, m)])^10\nm = 8\na = 0110100110\nb = 0001001110",
    ] {
        assert_eq!(typed(text).build().as_ref(), Ok(&plain), "{text}");
        assert_eq!(code_of(text), plain, "{text}");
    }
    let reordered = sample("published-F4u.txt").replace("0921", "0941").replace("00A4", "00C2").replace("3C33", "5A55")
        + "\nbits = 1, w, u, uw";
    assert_eq!(code_of(&reordered), code_of(&sample("published-F4u.txt")));
    assert_eq!(
        code_of(&sample("theorem-F4.txt").replace("21032", "(w, 1, 0, w^2, w)")),
        code_of(&sample("theorem-F4.txt"))
    );
}

#[test]
fn matrices_and_tables_over_every_ring_are_read() {
    for name in ["theorem-F4.txt", "theorem-F4u.txt", "theorem-R2.txt"] {
        let (recipe, code) = read(&sample(name)).unwrap().remove(0).code.unwrap();
        let matrix = recipe.inspect().layout.unwrap();
        let text = |entry: &dyn Fn(u8) -> String, between: &str| {
            matrix
                .rows
                .iter()
                .map(|row| row.iter().map(|&digit| entry(digit)).collect::<Vec<_>>().join(between) + "\n")
                .collect::<String>()
        };
        for between in ["", " "] {
            assert_eq!(
                code_of(&format!("ring = {}\n{}", matrix.alphabet, text(&|digit| format!("{digit:X}"), between))),
                code,
                "{name}"
            );
        }
        if name.contains("F4.") {
            assert_eq!(code_of(&text(&|digit| ["0", "1", "w", "w^2"][usize::from(digit)].into(), " ")), code);
        }
        let values: String = sample(name)
            .lines()
            .filter(|line| !line.contains(['(', '[', '*']))
            .map(|line| format!("{line}\n"))
            .collect();
        assert_eq!(code_of(&values), code, "{values}");
    }
    let formula = Formula::parse(&sample("published-72.txt")).unwrap().text_without_values();
    let text = format!(
        "{formula}\n\nrB rC γ β |Aut|\nu0uuu1u31 1011301u1 0 192 36\nu0uuu1u31 1011301u1 0 193 36\nu0uuu1u31 1011310u1 0 192 36"
    );
    let mut verification = Verification::new(read_all(&text).unwrap());
    verification.finish(Kernel::default());
    assert_eq!(Verification::headline(verification.rows()), "1 agrees, line 9 differs, line 10 is not self-dual");
    assert!(verification.rows()[2].offers.iter().any(|offer| offer.told().contains("1011301")));
    assert!(
        read(&format!("{formula}\n1 (202221231) (101130121) 0")).unwrap()[0]
            .code
            .as_ref()
            .unwrap_err()
            .contains("needs a header")
    );
}

#[test]
fn mistakes_are_named_at_their_place() {
    let deep = format!("G = {}a{}", "[".repeat(100), "]".repeat(100));
    let doubling: String = (1..40).map(|i| format!("A{i} = [A{0}, A{0}; A{0}, A{0}]\n", i - 1)).collect();
    for (text, message) in [
        (
            "A = sigma(a, C9)\nB = circ(b)\nG = [A, B, A]\na = 100000000\nb = 10000000",
            "line 3, column 9: B is 8 × 8, but its block row is 9 high",
        ),
        ("G = [I, circ(a) + J(3)]\na = 1000", "line 1, column 19: J(3) is 3 × 3, but here it must be 4 high"),
        ("G = [I, circ(a)", "line 1, column 5: this “[” is never closed"),
        ("G = [I, cric(a)]", "line 1, column 9: there is no function cric"),
        ("A = circ(a)\nG = [I, AA]", "line 2, column 9: AA is not defined; for a product"),
        ("G = [I, A]\nA = B\nB = A'", "is defined by means of itself"),
        ("A = circ(a)", "G, the generator matrix, is not defined"),
        ("ring = Z4\nG = [I, circ(a)]", "line 1, column 8: the ring must be"),
        ("G = [I, circ(a, lambda)]\na = 1\nlamda = 1", "line 3, column 1: lamda has a value, but G does not use it"),
        (
            "G = [I, circ(a)*circ(b)*circ(c)]\na = 100\nb = 10\nc = 100",
            "b: 2 entries, but the circulants have size n = 3",
        ),
        ("G = [I, sigma(v, Q8)]\nv = 100", "v: 3 entries, but Q8 has 8 elements"),
        ("ring = F4\nG = [I, circ(a)]\na = 1400", "a: entry 2 is “4”; over F4 use the digits 0 to 3"),
        ("G = [I, circ(a)]\nrequire circ(a) = I\na = 110", "circ(a) = I fails: entry (1, 2) is 1, not 0"),
        ("G = [I, sigma(v, semidirect(7, 3, 3))]", "3^3 is not 1 modulo 7"),
        ("G = [I, sigma(v, group((1,2,3,4,5,6,7,8,9), (1,2)))]", "more elements than the limit of 128"),
        ("G = [I, J(200)]", "the limit is 256"),
        (&deep, "limit of 64 deep"),
        (&format!("A0 = 1\n{doubling}G = A39"), "limit"),
        (&"% x\n".repeat(5000), "past the limit of 16384"),
    ] {
        let error = typed(text).build().unwrap_err().message;
        assert!(error.contains(message), "{text}\n{error}");
    }
    assert!(
        read("\n\nsome words\nG = [I, cric(a), circ(a)]").unwrap()[0]
            .code
            .as_ref()
            .unwrap_err()
            .starts_with("line 4, column 9")
    );
}

/// The values of every parameter, with these numbers of entries, that give a self-dual code and meet the conditions.
fn exhaustive(text: &str, lengths: &[(&str, usize)]) -> BTreeSet<String> {
    let digits = Formula::parse(text).unwrap().alphabet().digits();
    let total: usize = lengths.iter().map(|(_, length)| length).sum();
    let recipe = |number: usize| {
        let mut all = (0..total as u32).map(|place| digits[number / digits.len().pow(place) % digits.len()].0);
        let fields = lengths.iter().map(|&(name, length)| (name.into(), all.by_ref().take(length).collect())).collect();
        Recipe::from(Base::Formula { text: text.into(), fields })
    };
    let holds = |recipe: &Recipe| {
        Some(recipe.inspect())
            .is_some_and(|it| it.code.is_ok() && it.checklist.iter().all(|condition| condition.failure.is_none()))
    };
    (0..digits.len().pow(total as u32)).map(recipe).filter(holds).map(|recipe| link::write(&recipe.tidied())).collect()
}

#[test]
fn every_solution_is_drawn_and_nothing_else() {
    let product = "G = [I, circ(a)*circ(b) + circ(a)*circ(a)*circ(b)' + circ(b)]";
    for (text, length, lengths) in [
        (over("four-circulant", "F2"), 28, &[("lambda", 1), ("a", 7), ("b", 7)][..]),
        (over("modified-bordered", "F2"), 10, &[("lambda", 1), ("mu", 1), ("a", 2), ("b", 2), ("c", 2), ("xi", 6)]),
        (over("double-circulant", "F2u"), 28, &[("lambda", 1), ("a", 7)]),
        (over("group-ring", "F4").replace("dihedral(n)", "C7"), 28, &[("v", 7)]),
        (over("group-ring", "F2u").replace("dihedral(n)", "S3"), 24, &[("v", 6)]),
        (over("double-circulant", "F4u"), 24, &[("lambda", 1), ("a", 3)]),
        ("ring = R2\nG = [I, [p, q; r, s]]".into(), 16, &[("p", 1), ("q", 1), ("r", 1), ("s", 1)]),
        ("G = sigma(v, dihedral(14))".into(), 14, &[("v", 14)]),
        (product.into(), 10, &[("a", 5), ("b", 5)]),
    ] {
        let all = exhaustive(&text, lengths);
        let mut missing = all.clone();
        assert!(!all.is_empty(), "{text}");
        for seed in 0..400_000 {
            let drawn = link::write(&Recipe::random_for(&text, &Fields::new(), length, seed).unwrap().tidied());
            assert!(all.contains(&drawn), "{drawn}");
            missing.remove(&drawn);
            if missing.is_empty() {
                break;
            }
        }
        assert!(missing.is_empty(), "{} of {} were never drawn: {:?}", missing.len(), all.len(), missing.first());
    }
}

#[test]
fn every_template_gives_codes_over_every_ring() {
    for (template, &ring) in
        TEMPLATES.iter().flat_map(|template| Alphabet::ALL.iter().map(move |ring| (template, ring)))
    {
        let text = Formula::text_over(template.text, ring);
        let lengths = Formula::parse(&text).unwrap().lengths(&Fields::new(), 128).unwrap();
        let length = lengths.into_iter().min_by_key(|length| length.abs_diff(template.length)).unwrap();
        let recipe =
            Recipe::random_for(&text, &Fields::new(), length, 7).unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert_eq!(link::read(&link::write(&recipe)).recipe.build().map(|code| code.length()), Ok(length), "{text}");
    }
}

fn search(text: &str, length: usize, distance: usize, fixed: &[(&str, &str)]) -> Result<Search, String> {
    let fixed = fixed.iter().map(|&(name, text)| (name.into(), text.into())).collect();
    let setup = Setup::new(Space::Formula { text: text.into(), length, fixed }, distance);
    assert_eq!(link::read_search(&link::write_search(&setup)).as_ref(), Ok(&setup));
    Search::new(setup).map_err(|error| error.message)
}

#[test]
fn a_search_keeps_what_is_fixed_and_says_why_it_cannot_start() {
    let mut running =
        search(&over("modified-bordered", "F2"), 54, 10, &[("c", "0101111110011")]).unwrap().limited_to(2000);
    running.finish(Kernel::default());
    let hits = running.take_hits();
    assert!(
        hits.len() > 5
            && hits.iter().all(|hit| link::write(&hit.recipe).contains("p.c=0101111110011")
                && hit.recipe.build().as_ref() == Ok(&hit.report.code))
    );
    for (text, length, cause) in [
        ("G = [I, circ(a) + circ(a)']", 20, "has no solution"),
        ("G = [I, circ(a)]\nRequire circ(a)*circ(a)' = 0", 24, "that meets its “require” lines"),
        ("G = [circ(a), circ(a)]\nrequire circ(a)*J = 0", 8, "no solution of length 8 was found"),
        ("G = [I, sigma(v, A4)]", 26, "allow only length 24"),
        ("G = [I, circ(a)]", 33, "the nearest possible length is 32 or 34"),
        ("G = [I, circ(a)]\na = 100", 6, "nothing is left to draw"),
        ("\n\nG = [I, X]", 8, "line 3, column 9"),
    ] {
        let refusal = search(text, length, 2, &[]).err().unwrap_or_default();
        assert!(refusal.contains(cause), "{text}: {refusal}");
    }
}

#[test]
fn a_product_is_searched_without_its_conditions() {
    let text = "A = circ(a)\nB = circ(b)\nC = circ(c)\nG = [I, [A*C, B; B'*C, A']]";
    let mut running = search(text, 64, 8, &[]).unwrap().limited_to(200);
    running.finish(Kernel::default());
    let hits = running.take_hits();
    assert!(hits.len() > 10 && hits.iter().all(|hit| hit.recipe.build().as_ref() == Ok(&hit.report.code)));
}

/// Mutates the samples at random. Nothing may panic, and markup holds none of the text's own marks.
#[test]
fn fuzzing_formulas_finds_no_panic() {
    let rounds = std::env::var("SELFDUAL_FUZZ_ROUNDS").map_or(20_000, |rounds| rounds.parse().unwrap());
    let names =
        std::fs::read_dir(data("formulas")).unwrap().map(|file| file.unwrap().file_name().into_string().unwrap());
    let seeds: BTreeSet<String> = names
        .filter(|name| name.ends_with(".txt"))
        .map(|name| sample(&name))
        .chain(TEMPLATES.iter().map(|template| template.text.into()))
        .collect();
    let seeds = Vec::from_iter(seeds);
    let scraps: Vec<&str> = "[ ] ( ) ; , ' * + - ^ : = \n % ... < > | x n 0 1 2 99 65536 I J R G u w é λ ⊗ I(0) J(0,3) rep(a,0) a(2:1) circ( sigma( kron( blockcirc( group( cyclic(0) S5 \"<b>\" require bits=".split(' ').chain([" "]).collect();
    let mut random = Random::new(12);
    for round in 0..rounds {
        let mut text: Vec<char> = seeds[random.below(seeds.len())].chars().collect();
        for _ in 0..=random.below(3) {
            let at = random.below(text.len() + 1);
            let end = text.len().min(at + random.below(3));
            text.splice(at..end, scraps[random.below(scraps.len())].chars().take(99 * random.below(4)));
        }
        let text = String::from_iter(text);
        let outcome = std::panic::catch_unwind(|| {
            drop(read(&text));
            assert_eq!(typed(&text).tidied().build().ok(), typed(&text).build().ok());
            let Ok(formula) = Formula::parse(&text) else { return };
            assert!(!formula.typeset(Markup::MathMl).concat().contains("<b>"));
            drop(formula.listings(&Fields::new()));
            if round % 16 == 0
                && let Some(&length) =
                    formula.lengths(&Fields::new(), 24).unwrap_or_default().iter().rfind(|&&length| length <= 24)
            {
                assert!(
                    Recipe::random_for(&text, &Fields::new(), length, 1)
                        .into_iter()
                        .all(|recipe| recipe.build().is_ok())
                );
            }
        });
        assert!(outcome.is_ok(), "{text:?}");
    }
}
