//! Small primes.

/// The distinct prime factors, in increasing order. This is trial division, so the second largest should be below 2¹⁶.
pub(crate) fn prime_factors(mut number: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    while let Some(prime) = (2..=number.isqrt()).chain([number]).find(|&p| p > 1 && number.is_multiple_of(p)) {
        primes.push(prime);
        number /= prime;
    }
    primes.dedup();
    primes
}

pub(crate) fn is_prime(number: usize) -> bool {
    prime_factors(number as u64) == [number as u64]
}

pub(crate) fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}
