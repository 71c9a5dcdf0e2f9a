//! Elements of a known group that fix the first points of a path, by sifting random elements (Schreier and Sims).
//!
//! They only let the search prune more children, so missing a few does no harm.

use super::orbits::Orbits;
use crate::algebra::permutation::{Permutation, composed, inverse, random_elements};

/// Sifting stops when this many consecutive elements have added nothing.
const PATIENCE: usize = 24;

pub(super) fn fixes(permutation: &[u8], points: &[u8]) -> bool {
    points.iter().all(|&point| permutation[usize::from(point)] == point)
}

/// Extra generators such that, for each prefix of `path`, the generators that fix the prefix have the orbits of its
/// whole stabiliser.
pub(super) fn missing_generators(generators: &[Permutation], path: &[u8]) -> Vec<Permutation> {
    let length = generators.first().map_or(0, Vec::len);
    // For each point of the path: elements that fix the earlier points, by the point that they take to it.
    let mut levels: Vec<Vec<Option<Permutation>>> = vec![vec![None; length]; path.len()];
    let mut adds_to_levels = |mut element: Permutation| {
        for (&point, level) in path.iter().zip(&mut levels) {
            match (element[usize::from(point)] == point, &mut level[usize::from(element[usize::from(point)])]) {
                (true, _) => {}
                (false, Some(back)) => element = composed(&element, back),
                (false, unknown) => return unknown.replace(inverse(&element)).is_none(),
            }
        }
        false
    };
    let mut idle = 0;
    for element in random_elements(generators) {
        idle = if adds_to_levels(element) { 0 } else { idle + 1 };
        if idle == PATIENCE {
            break;
        }
    }
    let (mut orbits, mut missing) = (Orbits::singletons(length), Vec::new());
    for (depth, level) in levels.into_iter().enumerate().rev() {
        generators.iter().filter(|known| fixes(known, &path[..depth])).for_each(|known| _ = orbits.join(known));
        missing.extend(level.into_iter().flatten().filter(|element| orbits.join(element)));
    }
    missing
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_stabiliser_of_a_symmetric_group_moves_all_the_other_points() {
        let mut generators = vec![vec![1, 2, 3, 4, 5, 6, 0], vec![1, 0, 2, 3, 4, 5, 6]];
        let path = [3, 0, 5, 6, 1, 2];
        generators.extend(missing_generators(&generators, &path));
        for depth in 0..path.len() {
            let mut orbits = Orbits::singletons(7);
            generators.iter().filter(|it| fixes(it, &path[..depth])).for_each(|it| _ = orbits.join(it));
            assert!(path[depth..].iter().all(|&point| orbits.of(point) == orbits.of(4)), "{depth}");
        }
    }
}
