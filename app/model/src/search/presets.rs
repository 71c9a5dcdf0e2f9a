//! Set-ups that one button fills in.

use super::setup_fields::{SYMMETRY, SetupFields, TYPE, USUAL_KEEP};

/// The paper's four searches.
pub const PRESETS: [Preset; 4] = [
    Preset { ring: "F2", length: 54, distance: 10 },
    Preset { ring: "F2u", length: 68, distance: 12 },
    Preset { ring: "F2", length: 82, distance: 14 },
    Preset { ring: "F2", length: 94, distance: 16 },
];

#[derive(Clone, Copy)]
pub struct Preset {
    ring: &'static str,
    length: usize,
    distance: usize,
}

fn fields(length: usize, distance: usize, others: &[(&str, &str)]) -> SetupFields {
    let (length, distance) = (length.to_string(), distance.to_string());
    [("length", &*length), ("distance", &*distance), ("seed", "1"), USUAL_KEEP].iter().chain(others).copied().collect()
}

impl Preset {
    pub fn fields(self) -> SetupFields {
        fields(self.length, self.distance, &[("ring", self.ring)])
    }

    pub fn title(self) -> String {
        format!("[{},{},{}]", self.length, self.length / 2, self.distance)
    }
}

/// A code that is not known to exist, with one cycle type that the simple bounds leave possible.
pub struct OpenProblem {
    length: usize,
    distance: usize,
    code_type: &'static str,
    symmetry: &'static str,
}

pub const OPEN_PROBLEMS: [OpenProblem; 4] = [
    OpenProblem { length: 56, distance: 12, code_type: "I", symmetry: "3-(18,2)" },
    OpenProblem { length: 70, distance: 14, code_type: "", symmetry: "3-(22,4)" },
    OpenProblem { length: 72, distance: 16, code_type: "II", symmetry: "5-(14,2)" },
    OpenProblem { length: 96, distance: 20, code_type: "II", symmetry: "5-(18,6)" },
];

impl OpenProblem {
    pub fn fields(&self) -> SetupFields {
        fields(self.length, self.distance, &[(SYMMETRY, self.symmetry), (TYPE, self.code_type)])
    }

    pub fn title(&self) -> String {
        let code_type = if self.code_type.is_empty() { String::new() } else { format!("Type {} ", self.code_type) };
        format!("{code_type}[{},{},{}]", self.length, self.length / 2, self.distance)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use selfdual_core::search::Keep;

    #[test]
    fn every_button_gives_a_valid_set_up() {
        for fields in PRESETS.map(Preset::fields).into_iter().chain(OPEN_PROBLEMS.iter().map(OpenProblem::fields)) {
            let (setup, limit) = fields.read().unwrap();
            assert_eq!((setup.keep, setup.seed, limit), (Keep::Enumerators, 1, u64::MAX), "{}", fields.link());
        }
    }
}
