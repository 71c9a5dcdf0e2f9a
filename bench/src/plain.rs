//! The plain methods that serve as baselines. They share no code with the product.
//!
//! The search looks b up by the autocorrelation of a, takes λ = μ = 1, and rejects a candidate at
//! its first light word, trying sums of one row, then two, and so on, in both halves.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use selfdual_core::SelfDualCode;
use std::collections::HashMap;
use std::time::Instant;

/// Reduces to systematic form, with pivots among `allowed`. Returns the pivots.
fn reduce(rows: &mut [u128], allowed: u128) -> u128 {
    let mut pivots = 0;
    for i in 0..rows.len() {
        let row = rows[i];
        let pivot = row & allowed & (row & allowed).wrapping_neg();
        rows.iter_mut().for_each(|other| *other ^= if *other & pivot != 0 { row } else { 0 });
        (rows[i], pivots) = (row, pivots | pivot);
    }
    pivots
}

fn halves(mut rows: Vec<u128>) -> [Vec<u128>; 2] {
    let pivots = reduce(&mut rows, u128::MAX);
    let mut other = rows.clone();
    reduce(&mut other, !pivots);
    [rows, other]
}

/// Whether `visit` returns true for some sum of `size` rows that has weight below `bound`.
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "popcnt"))]
fn walk(rows: &[u128], size: usize, sum: u128, bound: u32, visit: &mut dyn FnMut(u128) -> bool) -> bool {
    if size == 1 {
        return rows.iter().any(|row| (sum ^ row).count_ones() < bound && visit(sum ^ row));
    }
    (size - 1..rows.len()).any(|i| walk(&rows[..i], size - 1, sum ^ rows[i], bound, visit))
}

#[allow(unsafe_code, unused_unsafe, reason = "the baseline would be unfairly slow without the popcnt instruction")]
fn any_light(rows: &[u128], size: usize, bound: usize, visit: &mut dyn FnMut(u128) -> bool) -> bool {
    #[cfg(target_arch = "x86_64")]
    assert!(is_x86_feature_detected!("popcnt"));
    // SAFETY: the feature has just been checked.
    unsafe { walk(rows, size, 0, bound as u32, visit) }
}

/// The words of the minimum weight.
pub(crate) fn words_of_weight(code: &SelfDualCode, weight: usize) -> Vec<u128> {
    let rows =
        code.generator().iter().map(|row| (0..code.length()).fold(0, |bits, i| bits | (u128::from(row.get(i)) << i)));
    let [first, second] = halves(rows.collect());
    let mut words = Vec::new();
    for (rows, deepest) in [(first, weight / 2), (second, weight / 2 - 1)] {
        for size in 1..=deepest {
            any_light(&rows, size, weight + 1, &mut |word| {
                words.push(word);
                false
            });
        }
    }
    words
}

/// A vector over F2+uF2, as its 1-part and its u-part.
type Vector = [u128; 2];

struct Circulants(usize);

impl Circulants {
    fn shifted(&self, v: Vector, by: usize) -> Vector {
        v.map(|bits| ((bits << by) | (bits >> (self.0 - by))) & ((1 << self.0) - 1))
    }

    fn transposed(&self, v: Vector) -> Vector {
        self.shifted(v.map(|bits| bits.reverse_bits() >> (128 - self.0)), 1)
    }

    fn times(&self, a: Vector, b: Vector) -> Vector {
        (0..self.0).fold([0, 0], |[one, u], i| {
            let ([b_one, b_u], [a_one, a_u]) = (self.shifted(b, i), a.map(|bits| ((bits >> i) & 1).wrapping_neg()));
            [one ^ (a_one & b_one), u ^ (a_one & b_u) ^ (a_u & b_one)]
        })
    }

    /// The binary generator of the paper's construction.
    fn generator(&self, [a, b, c]: [Vector; 3], xi: [Vector; 6], quaternary: bool) -> Vec<u128> {
        let n = self.0;
        let run = |symbol: Vector, from: usize, to: usize| symbol.map(|bit| bit * ((1 << to) - (1 << from)));
        let sum = |parts: &[Vector]| parts.iter().fold([0, 0], |sum, part| [sum[0] ^ part[0], sum[1] ^ part[1]]);
        let v =
            sum(&[run(xi[0], 0, n - 1), run(xi[1], n - 1, n), run(xi[2], n, 2 * n - 2), run(xi[3], 2 * n - 2, 2 * n)]);
        let mut rows = vec![sum(&[v, run(xi[4], 4 * n, 4 * n + 1), run(xi[5], 4 * n + 1, 4 * n + 2)])];
        for (block, [left, right]) in
            [[self.times(a, c), b], [self.times(self.transposed(b), c), self.transposed(a)]].into_iter().enumerate()
        {
            for i in 0..n {
                let (at, placed) =
                    (block * n + i, |part, column: usize| self.shifted(part, i).map(|bits| bits << column));
                rows.push(sum(&[
                    [1 << at, 0],
                    placed(left, 2 * n),
                    placed(right, 3 * n),
                    run(v.map(|bits| (bits >> at) & 1), 4 * n, 4 * n + 2),
                ]));
            }
        }
        let gray = |[one, u]: Vector| u | ((one ^ u) << (4 * n + 2));
        if quaternary {
            rows.iter().flat_map(|&row| [gray(row), gray([0, row[0]])]).collect()
        } else {
            rows.iter().map(|row| row[0]).collect()
        }
    }
}

/// Candidates a second and the share that are hits, on one thread. Building the tables is not timed.
pub(crate) fn search(n: usize, quaternary: bool, distance: usize, seconds: f64) -> (f64, f64) {
    let ring = Circulants(n);
    let unpack = |number: u32| [u128::from(number) % (1 << n), u128::from(number) >> n];
    let norm = |number: u32| ring.times(unpack(number), ring.transposed(unpack(number)));
    let count = 1u32 << (if quaternary { 2 * n } else { n });
    let mut by_norm: HashMap<Vector, Vec<u32>> = HashMap::new();
    (0..count).for_each(|number| by_norm.entry(norm(number)).or_default().push(number));
    let all_xi = (0..4096u128).map(|bits| std::array::from_fn(|i| [(bits >> i) & 1, (bits >> (6 + i)) & 1]));
    let borders: Vec<[Vector; 6]> = all_xi
        .filter(|xi: &[Vector; 6]| quaternary || xi.iter().all(|symbol| symbol[1] == 0))
        .filter(|xi| xi[4][0] != xi[5][0] && xi[2 * (n % 2)][0] != xi[1][0] && xi[4][1] == xi[5][1])
        .collect();

    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut below = |bound: usize| random.next_u32() as usize % bound;
    let (start, mut tried, mut hits) = (Instant::now(), 0.0, 0.0);
    while start.elapsed().as_secs_f64() < seconds {
        let a = below(count as usize) as u32;
        let [one, u] = norm(a);
        let (Some(partners), unitary) = (by_norm.get(&[one ^ 1, u]), &by_norm[&[1, 0]]) else { continue };
        let vectors = [a, partners[below(partners.len())], unitary[below(unitary.len())]].map(unpack);
        let both = halves(ring.generator(vectors, borders[below(borders.len())], quaternary));
        let mut passes =
            (1..distance / 2).flat_map(|size| both.iter().map(move |rows| (rows, size))).take(distance - 3);
        hits += f64::from(!passes.any(|(rows, size)| any_light(rows, size, distance, &mut |_| true)));
        tried += 1.0;
    }
    (tried / seconds, hits / tried)
}
