//! The programs of `examples/` run, and their assertions hold.

#[path = "../../examples/convert.rs"]
mod convert;
#[path = "../../examples/invariants.rs"]
mod invariants;
#[path = "../../examples/neighbours.rs"]
mod neighbours;
#[path = "../../examples/search.rs"]
mod search;
#[path = "../../examples/verify.rs"]
mod verify;

#[test]
fn every_example_runs() {
    convert::main().unwrap();
    invariants::main().unwrap();
    neighbours::main().unwrap();
    search::main().unwrap();
    verify::main().unwrap();
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
    assert_eq!(std::fs::read_dir(folder).unwrap().count(), 5, "an example is not run here");
}
