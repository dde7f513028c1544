//! The notation of the listings. Each entry becomes code that compiles only while the item is as listed.

pub use std::convert::Infallible;
pub use std::fmt::{Debug, Display};
pub use std::hash::Hash;
pub use std::io::{Read, Write};
pub use std::iter::Sum;
pub use std::ops::{Add, AddAssign, Div, Index, IndexMut, Mul, Neg, Sub, SubAssign};
pub use std::panic::{RefUnwindSafe, UnwindSafe};
pub use std::path::Path;
pub use std::str::FromStr;
pub use std::time::Duration;

pub use ndarray::ArrayRef2;

/// All the traits that the compiler gives to plain data.
pub trait Plain: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Plain for T {}

/// A type of another crate's, which implements our traits.
#[allow(dead_code)]
pub struct Outsider;

/// `path[generics](arguments) -> result;`
macro_rules! functions {
    ($($($path:ident)::+ $([$($generics:tt)*])? ($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        const _: () = {
            fn _kept$(<$($generics)*>)?($($argument: $type),*) $(-> $result)? {
                $($path)::+($($argument),*)
            }
        };
    )*};
}

macro_rules! constants {
    ($($($path:ident)::+: $type:ty;)*) => {$(
        const _: $type = $($path)::+;
    )*};
}

macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {
        const _: fn() = {
            fn kept<T: $($bounds)+>() {}
            kept::<$type>
        };
    };
}

macro_rules! implemented_by {
    ($bound:path: $($type:ty),*) => {$(
        implements!($type: $bound);
    )*};
}

/// Without `..`, a new field is a break too.
macro_rules! fields {
    ($struct:ty { $($field:ident: $type:ty),* $(, .. $($open:ident)?)? }) => {
        const _: fn($struct) = |value| {
            type Kept = $struct;
            let Kept { $($field),* $(, .. $($open)?)? } = value;
            $(let _: $type = $field;)*
        };
    };
}

/// Without `..`, a new variant is a break too.
macro_rules! variants {
    ($enum:ty {
        $($variant:ident
            $(($($item:ident: $item_type:ty),*))?
            $({ $($field:ident: $field_type:ty),* $(, .. $($open_fields:ident)?)? })?
        ),*
        $(, $(.. $($open:ident)?)?)?
    }) => {
        const _: fn($enum) = |value| {
            type Kept = $enum;
            match value {
                $(Kept::$variant $(($($item),*))? $({ $($field),* $(, .. $($open_fields)?)? })? => {
                    $($(let _: $item_type = $item;)*)?
                    $($(let _: $field_type = $field;)*)?
                })*
                $($(_ $($open)? => {})?)?
            }
        };
    };
}

pub(crate) use {constants, fields, functions, implemented_by, implements, variants};
