//! Plain Rust, without branches in a strip so that compilers vectorise it.
//!
//! WebAssembly uses this kernel. SIMD128 can only count the bits of bytes, and in Chromium a kernel
//! written with it takes about 1.3 times as long as this one with the scalar `i64.popcnt`.

use super::lanes::Lanes;

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Lanes for Portable {
    const WIDTH: usize = 8;
    type Strip = [u64; 8];

    #[inline(always)]
    fn load(self, words: &[u64], offset: u64) -> Self::Strip {
        let words = &words[..Self::WIDTH];
        std::array::from_fn(|i| words[i] ^ offset)
    }

    #[inline(always)]
    fn any_within(self, strip: Self::Strip, word: u64, radius: u32) -> bool {
        // A difference is negative exactly for a close word, and the sign survives OR.
        let limit = i64::from(radius) + 1;
        strip.iter().fold(0, |signs, other| signs | (i64::from((other ^ word).count_ones()) - limit)) < 0
    }
}
