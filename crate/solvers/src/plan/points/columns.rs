//! Short vectors stored four abreast, so that their products with one row are quick.

use wide::f64x4;

/// Smaller products are dropped, before they become subnormal and slow.
const FLOOR: f64 = 1e-150;

/// Vectors of one length. The last is repeated to fill its four.
#[derive(Clone, Default)]
pub struct Columns {
    entries: Vec<[f64; 4]>,
    count: usize,
}

impl Columns {
    pub fn len(&self) -> usize {
        self.count
    }

    pub fn push(&mut self, column: impl IntoIterator<Item = f64>) {
        let lane = self.count % 4;
        if lane == 0 {
            self.entries.extend(column.into_iter().map(|entry| [entry; 4]));
        } else {
            let start = self.entries.len() - self.entries.len() / self.count.div_ceil(4);
            self.entries[start..].iter_mut().zip(column).for_each(|(four, entry)| four[lane..].fill(entry));
        }
        self.count += 1;
    }

    /// The column at `index`.
    pub fn get(&self, index: usize) -> impl Iterator<Item = f64> {
        let length = self.entries.len() / self.count.div_ceil(4);
        self.entries[index / 4 * length..][..length].iter().map(move |four| four[index % 4])
    }

    /// The products of `row` with the four columns from `first` on.
    fn products(&self, first: usize, row: &[f64]) -> f64x4 {
        let terms = self.entries[first / 4 * row.len()..].iter().zip(row);
        terms.fold(f64x4::ZERO, |sum, (&four, &factor)| sum + f64x4::from_array(four) * factor)
    }

    /// Writes the product of `row` with each column, or 0 where that is negative or tiny.
    pub fn multiply(&self, row: &[f64], products: &mut [f64]) {
        for (index, part) in products.chunks_mut(4).enumerate() {
            for (product, sum) in part.iter_mut().zip(self.products(4 * index, row).to_array()) {
                *product = if sum > FLOOR { sum } else { 0.0 };
            }
        }
    }

    /// The largest product of `row` with a column, and the first column that has it.
    pub fn best(&self, row: &[f64]) -> (f64, usize) {
        let mut best = (f64::NEG_INFINITY, 0);
        for first in (0..self.count).step_by(4) {
            let products = self.products(first, row);
            if products.simd_gt(f64x4::splat(best.0)).any() {
                for (index, product) in (first..).zip(products.to_array()) {
                    best = if product > best.0 { (product, index) } else { best };
                }
            }
        }
        best
    }
}

impl<C: IntoIterator<Item = f64>> FromIterator<C> for Columns {
    fn from_iter<I: IntoIterator<Item = C>>(columns: I) -> Self {
        let mut all = Self::default();
        columns.into_iter().for_each(|column| all.push(column));
        all
    }
}
