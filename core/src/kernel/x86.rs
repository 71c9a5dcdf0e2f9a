//! AVX-512 and AVX2. Each token can only be made by `detect`, which is what makes its methods safe.

use super::lanes::{Lanes, Routine};
use std::arch::x86_64::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Avx2(());

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Avx512(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        let scalar =
            is_x86_feature_detected!("popcnt") && is_x86_feature_detected!("bmi1") && is_x86_feature_detected!("bmi2");
        (scalar && is_x86_feature_detected!("avx2")).then_some(Self(()))
    }

    pub(super) fn run<T: Routine>(self, routine: T) -> T::Output {
        #[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
        fn compiled<T: Routine>(lanes: Avx2, routine: T) -> T::Output {
            routine.run(lanes)
        }
        // SAFETY: the token proves these features.
        unsafe { compiled(self, routine) }
    }
}

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        let wide = is_x86_feature_detected!("avx512vpopcntdq")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512bw");
        Avx2::detect().filter(|_| wide).map(|_| Self(()))
    }

    pub(super) fn run<T: Routine>(self, routine: T) -> T::Output {
        #[target_feature(enable = "avx512vpopcntdq,avx512vl,avx512bw,popcnt,bmi1,bmi2")]
        fn compiled<T: Routine>(lanes: Avx512, routine: T) -> T::Output {
            routine.run(lanes)
        }
        // SAFETY: the token proves these features.
        unsafe { compiled(self, routine) }
    }
}

impl Lanes for Avx512 {
    const WIDTH: usize = 16;
    const STEP: usize = 8;
    type Strip = [__m512i; 2];

    #[inline(always)]
    fn load(self, words: &[u64], offset: u64) -> Self::Strip {
        let words = words[..Self::WIDTH].as_ptr();
        // SAFETY: the token proves the features, and the slice holds both unaligned vectors.
        unsafe {
            let offset = _mm512_set1_epi64(offset.cast_signed());
            [
                _mm512_xor_si512(_mm512_loadu_si512(words.cast()), offset),
                _mm512_xor_si512(_mm512_loadu_si512(words.add(8).cast()), offset),
            ]
        }
    }

    #[inline(always)]
    fn any_within(self, [a, b]: Self::Strip, word: u64, radius: u32) -> bool {
        // SAFETY: the token proves the features.
        unsafe {
            let word = _mm512_set1_epi64(word.cast_signed());
            let a = _mm512_popcnt_epi64(_mm512_xor_si512(a, word));
            let b = _mm512_popcnt_epi64(_mm512_xor_si512(b, word));
            _mm512_cmple_epu64_mask(_mm512_min_epu64(a, b), _mm512_set1_epi64(radius.into())) != 0
        }
    }

    #[inline(always)]
    fn any_of_within(self, words: &[u64], word: u64, radius: u32) -> bool {
        // SAFETY: the token proves the features, and each chunk is one unaligned vector.
        unsafe {
            let (word, mut least) = (_mm512_set1_epi64(word.cast_signed()), _mm512_set1_epi64(-1));
            for chunk in words.as_chunks::<8>().0 {
                let differing = _mm512_xor_si512(_mm512_loadu_si512(chunk.as_ptr().cast()), word);
                least = _mm512_min_epu64(least, _mm512_popcnt_epi64(differing));
            }
            _mm512_cmple_epu64_mask(least, _mm512_set1_epi64(radius.into())) != 0
        }
    }
}

/// AVX2 counts bits by looking up nibbles, so a strip is held as its low and its high nibbles.
impl Lanes for Avx2 {
    const WIDTH: usize = 16;
    const STEP: usize = 4;
    type Strip = [[__m256i; 2]; 4];

    #[inline(always)]
    fn load(self, words: &[u64], offset: u64) -> Self::Strip {
        let words = words[..Self::WIDTH].as_ptr();
        // SAFETY: the token proves the features, and the slice holds all four unaligned vectors.
        unsafe {
            let mut strip = [[_mm256_setzero_si256(); 2]; 4];
            for (i, part) in strip.iter_mut().enumerate() {
                let loaded = _mm256_loadu_si256(words.add(4 * i).cast());
                *part = self.nibbles(_mm256_xor_si256(loaded, _mm256_set1_epi64x(offset.cast_signed())));
            }
            strip
        }
    }

    #[inline(always)]
    fn any_within(self, strip: Self::Strip, word: u64, radius: u32) -> bool {
        // SAFETY: the token proves the features.
        unsafe {
            let [word_low, word_high] = self.nibbles(_mm256_set1_epi64x(word.cast_signed()));
            let mut least = _mm256_set1_epi64x(64);
            for [low, high] in strip {
                least = _mm256_min_epu8(
                    least,
                    self.ones([_mm256_xor_si256(low, word_low), _mm256_xor_si256(high, word_high)]),
                );
            }
            self.any_at_most(least, radius)
        }
    }

    #[inline(always)]
    fn any_of_within(self, words: &[u64], word: u64, radius: u32) -> bool {
        // SAFETY: the token proves the features, and each chunk is one unaligned vector.
        unsafe {
            let (word, mut least) = (_mm256_set1_epi64x(word.cast_signed()), _mm256_set1_epi64x(64));
            for chunk in words.as_chunks::<4>().0 {
                let differing = _mm256_xor_si256(_mm256_loadu_si256(chunk.as_ptr().cast()), word);
                least = _mm256_min_epu8(least, self.ones(self.nibbles(differing)));
            }
            self.any_at_most(least, radius)
        }
    }
}

impl Avx2 {
    /// The popcount of each word. With 4 + count in one table and 4 − count in the other, one sum of absolute
    /// differences adds all sixteen nibbles.
    #[inline(always)]
    fn ones(self, [low, high]: [__m256i; 2]) -> __m256i {
        // SAFETY: the token proves the features.
        unsafe {
            let plus = _mm256_broadcastsi128_si256(_mm_setr_epi8(4, 5, 5, 6, 5, 6, 6, 7, 5, 6, 6, 7, 6, 7, 7, 8));
            let minus = _mm256_sub_epi8(_mm256_set1_epi8(8), plus);
            _mm256_sad_epu8(_mm256_shuffle_epi8(plus, low), _mm256_shuffle_epi8(minus, high))
        }
    }

    #[inline(always)]
    fn any_at_most(self, counts: __m256i, radius: u32) -> bool {
        // SAFETY: the token proves the features.
        unsafe { _mm256_movemask_epi8(_mm256_cmpgt_epi64(_mm256_set1_epi64x(i64::from(radius) + 1), counts)) != 0 }
    }

    #[inline(always)]
    fn nibbles(self, bytes: __m256i) -> [__m256i; 2] {
        // SAFETY: the token proves the features.
        unsafe {
            let mask = _mm256_set1_epi8(0x0F);
            [_mm256_and_si256(bytes, mask), _mm256_and_si256(_mm256_srli_epi16(bytes, 4), mask)]
        }
    }
}
