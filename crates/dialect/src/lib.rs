//! The four languages, as data. Each has one file, which fills in a [`Spec`].
//!
//! The phases below this crate each take their part of a spec, and never ask which dialect it is.

mod desk;
mod expr;
mod ourc;
mod rb;
mod spec;

use std::fmt;
use std::str::FromStr;

pub use spec::{Classic, ErrorKind, Predefined, Recovery, Spec, Stream};

/// One of the languages that `ourc` speaks.
///
/// It parses from, and displays as, the name that `ourc -d` takes.
// The `ourc` crate exports this and `UnknownDialect`, so they must stay compatible.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// OurC: ints and floats, `:=`, comparisons, and a `;` after each command.
    #[default]
    OurC,
    /// The desk calculator of Stroustrup's *The C++ Programming Language*.
    Desk,
    /// The scientific calculator of *A C++ Expression Parser Tutorial*.
    Expr,
    /// rb-calculator, with `**`, `list` and `clear`.
    Rb,
}

impl Dialect {
    /// Every dialect.
    pub const ALL: &[Self] = &[Self::OurC, Self::Desk, Self::Expr, Self::Rb];
}

impl Spec {
    /// The description of `dialect`.
    pub fn of(dialect: Dialect) -> &'static Self {
        match dialect {
            Dialect::OurC => &ourc::SPEC,
            Dialect::Desk => &desk::SPEC,
            Dialect::Expr => &expr::SPEC,
            Dialect::Rb => &rb::SPEC,
        }
    }

    /// The description of every dialect.
    pub fn all() -> impl Iterator<Item = &'static Self> + Clone {
        Dialect::ALL.iter().copied().map(Self::of)
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Spec::of(*self).name)
    }
}

impl FromStr for Dialect {
    type Err = UnknownDialect;

    fn from_str(name: &str) -> Result<Self, UnknownDialect> {
        let found = Self::ALL.iter().find(|&&dialect| Spec::of(dialect).name == name);
        found.copied().ok_or_else(|| UnknownDialect(name.to_owned()))
    }
}

/// A name that no [`Dialect`] has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no dialect named {0:?}; try {names}", names = Spec::all().map(|spec| spec.name).collect::<Vec<_>>().join(", "))]
pub struct UnknownDialect(String);
