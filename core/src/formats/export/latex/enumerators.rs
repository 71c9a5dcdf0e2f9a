//! Whole enumerators as equations.

use crate::formats::export::common::{Item, one_line, terms};
use num_bigint::BigUint;

/// Each code's enumerator and shadow as an `align*` environment.
pub(crate) fn enumerators(items: &[Item]) -> String {
    let aligned = |counts: &[BigUint]| {
        let (mut text, mut width) = (String::new(), 0);
        for term in terms(counts, |w| if w == 1 { "x".into() } else { format!("x^{{{w}}}") }) {
            if !text.is_empty() {
                let wraps = width + term.len() > 56;
                text += if wraps { "\\\\\n&\\quad+" } else { "+" };
                width = if wraps { 0 } else { width };
            }
            width += term.len() - term.len().min(1);
            text += &term;
        }
        text
    };
    let one = |&(record, report): &Item| {
        let all = report.enumerator.as_ref()?;
        let title = one_line(&format!("{} {}", record.name, record.brackets()));
        Some(format!(
            "% {title}\n\\begin{{align*}}\nW(x)&={},\\\\\nS(x)&={}.\n\\end{{align*}}\n",
            aligned(&all.weights),
            aligned(&all.shadow)
        ))
    };
    items.iter().filter_map(one).collect::<Vec<_>>().join("\n")
}
