//! A module, given by the matrices of the group's generators.

use super::square::Square;
use crate::algebra::Basis;
use crate::algebra::word::ones;

#[derive(Clone, Debug)]
pub(crate) struct Module {
    pub(crate) dimension: usize,
    pub(crate) generators: Vec<Square>,
}

/// The image of basis vector number `from` under a generator.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Image {
    pub(crate) from: usize,
    pub(crate) generator: usize,
}

/// A presentation of the submodule that one vector generates. Any vector that satisfies the relations generates a
/// homomorphic image of that submodule.
#[derive(Clone, Debug, Default)]
pub(crate) struct Presentation {
    /// The basis vectors that follow the generating vector.
    pub(crate) basis: Vec<Image>,
    /// The images that are not basis vectors, each with its coordinates.
    relations: Vec<(Image, u128)>,
}

impl Module {
    pub(crate) fn of_permutations(length: usize, generators: &[Vec<u8>]) -> Self {
        Self { dimension: length, generators: generators.iter().map(|it| Square::of_permutation(it)).collect() }
    }

    pub(super) fn map(&self, dimension: usize, change: impl Fn(&Square) -> Square) -> Self {
        Self { dimension, generators: self.generators.iter().map(change).collect() }
    }

    pub(super) fn transposed(&self) -> Self {
        self.map(self.dimension, Square::transposed)
    }

    pub(crate) fn dual(&self) -> Self {
        self.map(self.dimension, |matrix| matrix.inverse().transposed())
    }

    /// A basis of the submodule that a nonzero vector generates, and its presentation.
    pub(crate) fn spin(&self, vector: u128) -> (Vec<u128>, Presentation) {
        let (mut span, mut vectors, mut presentation) = (Basis::of([vector]), vec![vector], Presentation::default());
        let mut from = 0;
        while let Some(&vector) = vectors.get(from) {
            for (generator, matrix) in self.generators.iter().enumerate() {
                let image = matrix.apply(vector);
                if let Some(coordinates) = span.insert(image) {
                    presentation.relations.push((Image { from, generator }, coordinates));
                } else {
                    presentation.basis.push(Image { from, generator });
                    vectors.push(image);
                }
            }
            from += 1;
        }
        (vectors, presentation)
    }

    /// This module, which must be simple, in the basis that [`Self::spin`] makes from its first unit vector.
    pub(crate) fn in_spun_basis(&self) -> Self {
        let [whole, _] = self.split(&self.spin(1).0);
        whole
    }

    /// The submodule with this basis, and the quotient by it.
    pub(super) fn split(&self, vectors: &[u128]) -> [Self; 2] {
        let mut span = Basis::of(vectors.iter().copied());
        let rest: Vec<u128> = (0..self.dimension).map(|i| 1 << i).filter(|&unit| span.insert(unit).is_none()).collect();
        [(vectors, 0), (&rest, vectors.len())].map(|(basis, skipped)| {
            self.map(basis.len(), |g| Square(basis.iter().map(|&v| span.reduce(g.apply(v)).1 >> skipped).collect()))
        })
    }
}

impl Presentation {
    pub(crate) fn dimension(&self) -> usize {
        self.basis.len() + 1
    }

    /// For each basis vector, the matrix on `module` that takes a generating vector to it.
    pub(crate) fn words(&self, module: &Module) -> Vec<Square> {
        let mut words = vec![Square::identity(module.dimension)];
        self.basis.iter().for_each(|image| words.push(words[image.from].times(&module.generators[image.generator])));
        words
    }

    /// The relations as matrices on `module`. Each must take the image of the generating vector to zero.
    pub(crate) fn relations(&self, module: &Module) -> Vec<Square> {
        let words = self.words(module);
        let relation = |&(Image { from, generator }, coordinates): &(Image, u128)| {
            ones(coordinates).fold(words[from].times(&module.generators[generator]), |sum, j| sum.plus(&words[j]))
        };
        self.relations.iter().map(relation).collect()
    }

    /// The dimension of the space of homomorphisms from the presented module to `module`.
    pub(crate) fn maps_to(&self, module: &Module) -> usize {
        module.dimension - Basis::of(self.relations(module).iter().flat_map(|relation| relation.transposed().0)).rank()
    }
}
