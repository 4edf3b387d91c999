//! The functions whose last digit depends on who computes them.
//!
//! The original programs use the C library's, which nearly always round correctly. WebAssembly has
//! no C library, and Rust's stand-in is off by one bit so often that `exp(1)` would print wrongly.
//! There they come from `pxfm`, which rounds correctly.

macro_rules! functions {
    ($($name:ident($($argument:ident),*) or $rounded:ident;)*) => {$(
        pub(crate) fn $name($($argument: f64),*) -> f64 {
            #[cfg(target_family = "wasm")]
            return pxfm::$rounded($($argument),*);
            #[cfg(not(target_family = "wasm"))]
            f64::$name($($argument),*)
        }
    )*};
}

functions! {
    sin(x) or f_sin;
    cos(x) or f_cos;
    tan(x) or f_tan;
    asin(x) or f_asin;
    acos(x) or f_acos;
    atan(x) or f_atan;
    ln(x) or f_log;
    exp(x) or f_exp;
    powf(base, exponent) or f_pow;
}
