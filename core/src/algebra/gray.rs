//! The Gray map of F2+uF2 on many entries at once, for the searches of the built-in constructions.

use std::ops::BitXor;

/// For r = a + bu, the two halves of the image of r, and then those of u·r = au. `T` holds many bits side by side.
#[inline(always)]
pub(super) fn gray_image<T: Copy + BitXor<Output = T>>(a: T, b: T) -> [[T; 2]; 2] {
    [[b, a ^ b], [a, a]]
}
