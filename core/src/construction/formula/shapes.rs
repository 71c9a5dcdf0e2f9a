//! Inferring every block's size. Known sizes propagate until nothing changes, and then a default is taken.

use super::error::{Result, fail_at};
use super::parsed::Formula;
use super::plan::{Id, Kind, Plan};
use crate::algebra::MAX_LENGTH;
use crate::text::excerpt;

const HEIGHT: usize = 0;
const WIDTH: usize = 1;
/// Limits on the entries of all matrices together, and on the multiplications of bits in all products.
const MOST_ENTRIES: usize = 1 << 20;
const MOST_WORK: usize = 1 << 24;
/// The limit on visits to nodes, all counted together.
const MOST_VISITS: usize = 1 << 20;

struct ShapeInference<'a> {
    formula: &'a Formula,
    plan: &'a mut Plan,
    has_changed: bool,
}

impl Plan {
    /// Gives every node its shape. Known lengths of parameters must already be set.
    pub(super) fn find_shapes(&mut self, formula: &Formula) -> Result<()> {
        let (count, mut shapes) = (self.nodes.len(), ShapeInference { formula, plan: self, has_changed: true });
        let mut visits = 0;
        while std::mem::take(&mut shapes.has_changed) || shapes.take_default()? {
            visits += count;
            if visits > MOST_VISITS {
                return shapes.refuse(0, "has sizes that take too long to work out; state some, as in I(4)");
            }
            (0..count).try_for_each(|id| shapes.propagate(id))?;
        }
        shapes.check_limits()
    }
}

impl ShapeInference<'_> {
    fn get(&self, id: Id, axis: usize) -> Option<usize> {
        self.plan.nodes[id].shape[axis]
    }

    fn refuse<T>(&self, id: Id, cause: &str) -> Result<T> {
        let span = &self.plan.nodes[id].span;
        fail_at(span, format!("{} {cause}", excerpt(&self.formula.source(span))))
    }

    fn described(&self, id: Id) -> String {
        match self.plan.nodes[id].shape {
            [Some(height), Some(width)] => format!("{height} × {width}"),
            [Some(height), None] => format!("{height} high"),
            [_, width] => format!("{} wide", width.unwrap_or(0)),
        }
    }

    /// Sets a node's size along an axis. On a conflict, `why` explains why that size is needed.
    fn set(&mut self, id: Id, axis: usize, size: Option<usize>, why: &dyn Fn(usize) -> String) -> Result<()> {
        match (self.get(id, axis), size) {
            (_, Some(size)) if size > 4 * MAX_LENGTH => {
                self.refuse(id, &format!("would have {size} rows or columns, past the length limit of {MAX_LENGTH}"))
            }
            (Some(own), Some(size)) if own != size => {
                self.refuse(id, &format!("is {}, but {}", self.described(id), why(size)))
            }
            (None, Some(_)) => {
                (self.plan.nodes[id].shape[axis], self.has_changed) = (size, true);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn require(&mut self, id: Id, axis: usize, size: Option<usize>) -> Result<()> {
        self.set(id, axis, size, &|size| format!("here it must be {size} {}", ["high", "wide"][axis]))
    }

    /// Makes two sizes equal. If they conflict, the error points at the second node.
    fn equate(&mut self, (first, from): (Id, usize), (second, to): (Id, usize)) -> Result<()> {
        self.require(second, to, self.get(first, from))?;
        self.require(first, from, self.get(second, to))
    }

    fn equate_both(&mut self, first: Id, second: Id) -> Result<()> {
        [HEIGHT, WIDTH].into_iter().try_for_each(|axis| self.equate((first, axis), (second, axis)))
    }

    fn propagate(&mut self, id: Id) -> Result<()> {
        match &self.plan.nodes[id].kind {
            Kind::Constant(rows) => [rows.len(), rows[0].len()]
                .into_iter()
                .enumerate()
                .try_for_each(|(axis, size)| self.require(id, axis, Some(size))),
            Kind::Parameter(_) => self.require(id, HEIGHT, Some(1)),
            Kind::Zero | Kind::Ones => Ok(()),
            Kind::Identity | Kind::Reversal => self.equate((id, HEIGHT), (id, WIDTH)),
            &Kind::Same(inner) => self.equate_both(inner, id),
            &Kind::Transposed(inner) => {
                self.equate((inner, WIDTH), (id, HEIGHT)).and_then(|()| self.equate((inner, HEIGHT), (id, WIDTH)))
            }
            &Kind::Sum([left, right]) => self.equate_both(left, right).and_then(|()| self.equate_both(left, id)),
            &Kind::Product(sides) => self.propagate_product(id, sides),
            &Kind::Kronecker([left, right]) => [HEIGHT, WIDTH].into_iter().try_for_each(|axis| {
                self.require(id, axis, self.get(left, axis).zip(self.get(right, axis)).map(|(a, b)| a * b))
            }),
            &Kind::Circulant { row, twist, .. } => {
                self.require(row, HEIGHT, Some(1))?;
                twist
                    .into_iter()
                    .flat_map(|twist| [(twist, HEIGHT), (twist, WIDTH)])
                    .try_for_each(|(twist, axis)| self.require(twist, axis, Some(1)))?;
                [HEIGHT, WIDTH].into_iter().try_for_each(|axis| self.equate((row, WIDTH), (id, axis)))
            }
            &Kind::GroupRing { row, group } => {
                let order = Some(self.plan.groups[group].1.order());
                self.set(row, WIDTH, order, &|order| format!("the group has {order} elements"))?;
                [(row, HEIGHT, Some(1)), (id, HEIGHT, order), (id, WIDTH, order)]
                    .into_iter()
                    .try_for_each(|(id, axis, size)| self.require(id, axis, size))
            }
            &Kind::Repeated(row, count) => self
                .equate((row, HEIGHT), (id, HEIGHT))
                .and_then(|()| self.require(id, WIDTH, self.get(row, WIDTH).map(|width| width * count))),
            Kind::Entries(row, range) => {
                let (row, range) = (*row, range.clone());
                if let Some(width) = self.get(row, WIDTH).filter(|&width| width < range.end) {
                    return self.refuse(id, &format!("lies past the last of {width} entries"));
                }
                [(row, HEIGHT, 1), (id, HEIGHT, 1), (id, WIDTH, range.len())]
                    .into_iter()
                    .try_for_each(|(id, axis, size)| self.require(id, axis, Some(size)))
            }
            Kind::Blocks(rows) => self.propagate_blocks(id, &rows.clone()),
        }
    }

    /// Propagates sizes through a product, once it is known whether either factor is a scalar.
    fn propagate_product(&mut self, id: Id, [left, right]: [Id; 2]) -> Result<()> {
        let is_scalar = |id: Id| self.plan.nodes[id].shape == [Some(1); 2];
        let is_matrix = |id: Id| {
            let mut own = self.plan.resolved(id);
            while let Kind::Transposed(inner) = self.plan.nodes[own].kind {
                own = self.plan.resolved(inner);
            }
            self.plan.nodes[id].shape.iter().flatten().any(|&size| size != 1)
                || matches!(self.plan.nodes[own].kind, Kind::Identity | Kind::Reversal | Kind::Ones | Kind::Zero)
        };
        match (is_scalar(left), is_scalar(right)) {
            (true, _) => self.equate_both(right, id),
            (_, true) => self.equate_both(left, id),
            _ if is_matrix(left) && is_matrix(right) => {
                self.set(right, HEIGHT, self.get(left, WIDTH), &|width| {
                    format!("the factor before it is {width} wide")
                })?;
                self.require(left, WIDTH, self.get(right, HEIGHT))?;
                self.equate((left, HEIGHT), (id, HEIGHT)).and_then(|()| self.equate((right, WIDTH), (id, WIDTH)))
            }
            _ => Ok(()),
        }
    }

    /// The sum of some sizes if all are known. If the total and all but one are, that one follows.
    fn add_up(&mut self, parts: &[Id], axis: usize, total: Option<usize>) -> Result<Option<usize>> {
        let known: usize = parts.iter().filter_map(|&part| self.get(part, axis)).sum();
        match parts.iter().copied().filter(|&part| self.get(part, axis).is_none()).collect::<Vec<_>>()[..] {
            [] => Ok(Some(known)),
            [unknown] if total.is_some_and(|total| total < known) => {
                self.refuse(unknown, "has no room left beside the other blocks")
            }
            [unknown] => self.require(unknown, axis, total.map(|total| total - known)).map(|()| None),
            _ => Ok(None),
        }
    }

    fn propagate_blocks(&mut self, id: Id, rows: &[Vec<Id>]) -> Result<()> {
        for (i, row) in rows.iter().enumerate() {
            let heights: Vec<usize> = row.iter().filter_map(|&block| self.get(block, HEIGHT)).collect();
            let usual = heights
                .iter()
                .take(8)
                .rev()
                .max_by_key(|&height| heights.iter().filter(|&other| other == height).count())
                .copied();
            row.iter().try_for_each(|&block| {
                self.set(block, HEIGHT, usual, &|height| format!("its block row is {height} high"))
            })?;
            match (self.add_up(row, WIDTH, self.get(id, WIDTH))?, self.get(id, WIDTH)) {
                (Some(own), Some(width)) if own != width => {
                    return fail_at(
                        &self.plan.nodes[row[0]].span,
                        format!("block row {} is {own} wide, but the matrix is {width} wide", i + 1),
                    );
                }
                (width, _) => self.require(id, WIDTH, width)?,
            }
        }
        let height = self.add_up(&rows.iter().map(|row| row[0]).collect::<Vec<_>>(), HEIGHT, self.get(id, HEIGHT))?;
        self.require(id, HEIGHT, height)
    }

    /// A block whose width is unknown, with the width of another block in its block column.
    fn width_from_column(&self) -> Option<(Id, usize, usize)> {
        self.plan.nodes.iter().find_map(|node| {
            let Kind::Blocks(rows) = &node.kind else { return None };
            rows.iter().flat_map(|row| row.iter().enumerate().map(move |(j, &block)| (row.len(), j, block))).find_map(
                |(count, j, block)| {
                    let mut column =
                        rows.iter().filter(|other| other.len() == count && self.get(block, WIDTH).is_none());
                    Some((block, WIDTH, column.find_map(|other| self.get(other[j], WIDTH))?))
                },
            )
        })
    }

    /// Sets one size that nothing forces, and returns whether there was one. The size is 1 unless the block's
    /// column gives it.
    fn take_default(&mut self) -> Result<bool> {
        let unknown = |is_wanted: &dyn Fn(Id) -> bool| {
            let ids = (0..self.plan.nodes.len()).filter(|&id| is_wanted(id));
            ids.flat_map(|id| [(id, HEIGHT, 1), (id, WIDTH, 1)]).find(|&(id, axis, _)| self.get(id, axis).is_none())
        };
        let kind = |id: Id| &self.plan.nodes[id].kind;
        let is_parameter = |id: Id| matches!(kind(id), Kind::Parameter(_));
        let factor = self.plan.nodes.iter().find_map(|node| {
            let Kind::Product([left, right]) = node.kind else { return None };
            let is_square = matches!(kind(right), Kind::Transposed(_)) || matches!(kind(left), Kind::Transposed(_));
            let mut sides = [left, right].into_iter().map(|side| self.plan.resolved(side));
            sides
                .find(|&side| !is_square && is_parameter(side) && self.get(side, WIDTH).is_none())
                .map(|side| (side, WIDTH, 1))
        });
        let default = factor.or_else(|| self.width_from_column()).or_else(|| unknown(&is_parameter));
        let default = default
            .or_else(|| unknown(&|id| matches!(kind(id), Kind::Zero)))
            .or_else(|| unknown(&|id| matches!(kind(id), Kind::Ones)));
        match (default, unknown(&|_| true)) {
            (Some((id, axis, size)), _) => self.require(id, axis, Some(size)).map(|()| true),
            (None, Some((id, ..))) => self.refuse(id, "has a size that nothing tells; state it, as in I(4)"),
            (None, None) => Ok(false),
        }
    }

    fn check_limits(&self) -> Result<()> {
        let (bits, mut entries, mut work) = (self.formula.ring.bits(), 0, 0);
        let [height, width] = self.plan.shape(self.plan.generator);
        if width * bits > MAX_LENGTH || height > MAX_LENGTH || height * width == 0 {
            return self.refuse(
                self.plan.generator,
                &format!("is {height} × {width}, which gives length {}; the limit is {MAX_LENGTH}", width * bits),
            );
        }
        for (id, node) in self.plan.nodes.iter().enumerate() {
            let [height, width] = self.plan.shape(id);
            if width == 0 && matches!(node.kind, Kind::Parameter(_)) {
                return self.refuse(id, "has no room left for any entry");
            }
            entries += if matches!(node.kind, Kind::Same(_)) { 0 } else { height * width };
            if let Kind::Product([left, right]) = node.kind {
                work += (height * width)
                    .saturating_mul(self.plan.shape(left)[WIDTH].min(self.plan.shape(right)[HEIGHT]) * bits * bits)
                    .min(MOST_WORK + 1);
            }
            if entries > MOST_ENTRIES || work > MOST_WORK {
                return self.refuse(
                    id,
                    &format!(
                        "takes the formula past its limits of {MOST_ENTRIES} entries and {MOST_WORK} multiplications"
                    ),
                );
            }
        }
        Ok(())
    }
}
