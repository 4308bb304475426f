//! Whether a line may break between two classes, where nothing else matters.

use super::traits::Class::{self, *};
use crate::gnu::GnuVersion;

fn is_letter(class: Class) -> bool {
    matches!(class, Al | Hl | Less | DottedCircle)
}

fn is_ideograph(class: Class) -> bool {
    matches!(class, Id | Eb | Em | Jl | Jv | Jt | H2 | H3)
}

pub(super) fn is_quote(class: Class) -> bool {
    matches!(class, Qu | OpenQuote | CloseQuote)
}

/// With spaces between the two.
pub(super) fn breaks_after_spaces(left: Class, right: Class, version: GnuVersion) -> bool {
    match (left, right) {
        (Op, _) | (_, Cl | Cp | Ex | Is | Sy | Wj) | (Cl, Ns) | (B2, B2) => false,
        (Qu, Op) => version > GnuVersion::V0_21,
        (Cp, Ns) => version == GnuVersion::V0_21,
        _ => true,
    }
}

/// With nothing between the two.
pub(super) fn breaks_directly(
    left: Class,
    right: Class,
    right_is_east_asian: bool,
    version: GnuVersion,
) -> bool {
    let is_old = version == GnuVersion::V0_21;
    match (left, right) {
        (Op | Gl | Bb | Wj | Qu | OpenQuote | CloseQuote, _)
        | (_, Cl | Cp | Ex | Is | Sy | Wj | Qu | OpenQuote | CloseQuote)
        | (_, Ba | Hy | Hyphen | Ns | In)
        | (B2, B2)
        | (Eb, Em)
        | (Jl, Jl | Jv | H2 | H3)
        | (Jv | H2, Jv | Jt)
        | (Jt | H3, Jt)
        | (Ak | As | DottedCircle, Vi | Vf)
        | (Ap, Ak | As | DottedCircle)
        | (Hy | Is, Nu)
        | (Sy, Hl) => false,
        (_, Gl) => matches!(left, Ba | Hy | Hyphen),
        // From 0.23, these depend on whether a number is near.
        (Sy, Nu) | (Cl | Cp, Pr | Po) | (Pr | Po, Op) => !is_old,
        (Is, Al | Hl | DottedCircle) => is_old,
        (Pr, _) if is_ideograph(right) => false,
        (_, Po) if is_ideograph(left) => false,
        (Pr | Po | Cp, _) => !is_letter(right) && right != Nu,
        _ if is_letter(left) || left == Nu => match right {
            Op => right_is_east_asian,
            Nu | Pr | Po => false,
            _ => !is_letter(right),
        },
        _ => true,
    }
}
