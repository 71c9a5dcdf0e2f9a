//! What a reader of a LaTeX table needs besides its rows.

use crate::construction::formula::statements::{is_in_name, spelt_out};
use crate::construction::formula::{Formula, Markup};
use crate::formats::export::common::AS_TYPED;

pub(super) const SPANNED: &str = "\nA code that is given by spanning vectors is the span of all their images under its symmetry, if it has one. \
    That is a group, given by generators; or a permutation whose type is written $p$-$(c,f)$, with $c$ consecutive cycles of \
    length $p$ and then $f$ fixed points. Where the cell is empty, it is that of the row above. A vector is written in \
    hexadecimal: the first coordinate is the highest bit of the first digit, and zeros fill the last digit.\n";

pub(super) const NEIGHBOURS: &str = "\nThe neighbour of a parent $\\mathcal{C}^*$ through $\\boldsymbol{x}$ is spanned by $\\boldsymbol{x}$ and the words of \
    $\\mathcal{C}^*$ that are orthogonal to it; $\\boldsymbol{x}_0$ is the second half of a vector whose first half is zero. \
    Where a heading says so, the parent is first put in standard form: the pivot columns of its reduced echelon form \
    move to the front, in their order, and stay there.\n";

/// A formula, set as mathematics and then as it is typed.
pub(super) fn formula(text: &str) -> String {
    let Ok(formula) = Formula::parse(text) else { return String::new() };
    let typed = formula
        .plain_text()
        .replace('ᵀ', "'")
        .replace(['’', '′'], "'")
        .replace(['·', '⋅', '∗'], "*")
        .replace(['−', '–'], "-")
        .replace('×', " x ");
    let typed = typed
        .split_inclusive(|c| !is_in_name(c))
        .map(spelt_out)
        .collect::<String>()
        .replace(|c: char| !c.is_ascii(), "?");
    format!(
        "\n\\clearpage\n\\begin{{gather*}}\n{}\n\\end{{gather*}}\n{AS_TYPED}\n\\begin{{verbatim}}\n{typed}\n\\end{{verbatim}}\n",
        formula.typeset(Markup::Latex).join("\\\\\n")
    )
}
