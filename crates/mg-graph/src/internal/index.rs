//! Typed indices, and vectors that only they can index.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

/// A typed position in an [`IndexVec`].
pub trait Index: Copy + Ord {
    /// The index at this position.
    fn at(position: usize) -> Self;
    /// The position of this index.
    fn position(self) -> usize;
}

/// Declares a four-byte index type whose `Option` is four bytes too.
#[doc(hidden)]
#[macro_export]
macro_rules! index_type {
    ($(#[$attribute:meta])* $visibility:vis $name:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(std::num::NonZeroU32);

        impl $name {
            /// The one at this index, counting from 0. Panics if the index is `u32::MAX` or more.
            #[inline]
            $visibility const fn new(index: usize) -> Self {
                assert!(index < u32::MAX as usize, "an index must be below u32::MAX");
                Self(std::num::NonZeroU32::MIN.saturating_add(index as u32))
            }

            /// Its index, counting from 0.
            #[inline]
            $visibility const fn index(self) -> usize {
                self.0.get() as usize - 1
            }
        }

        impl $crate::internal::Index for $name {
            #[inline]
            fn at(position: usize) -> Self {
                Self::new(position)
            }

            #[inline]
            fn position(self) -> usize {
                self.index()
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, "{}({})", stringify!($name), self.index())
            }
        }
    };
}

/// A vector with one `T` for each `I`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IndexVec<I, T>(Vec<T>, PhantomData<fn(I)>);

impl<I: Index, T> IndexVec<I, T> {
    /// An empty vector with room for `capacity` items.
    pub fn with_capacity(capacity: usize) -> Self {
        Vec::with_capacity(capacity).into()
    }

    /// `len` copies of `value`.
    pub fn filled(value: T, len: usize) -> Self
    where
        T: Clone,
    {
        vec![value; len].into()
    }

    /// The results of `item` for the first `len` indices.
    pub fn from_fn(len: usize, item: impl FnMut(I) -> T) -> Self {
        (0..len).map(I::at).map(item).collect()
    }

    /// Appends an item and gives its index.
    pub fn push(&mut self, value: T) -> I {
        self.0.push(value);
        I::at(self.0.len() - 1)
    }

    /// Makes room for just so many more.
    pub fn reserve(&mut self, more: usize) {
        self.0.reserve_exact(more);
    }

    /// Removes every item, and keeps the room.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Every index, in order.
    pub fn indices(&self) -> impl ExactSizeIterator<Item = I> + DoubleEndedIterator + Clone + use<I, T> {
        (0..self.0.len()).map(I::at)
    }

    /// Every index with its item.
    pub fn entries(&self) -> impl Iterator<Item = (I, &T)> + Clone {
        self.indices().zip(&self.0)
    }

    /// The result of `convert` for each item.
    pub fn map<U>(&self, convert: impl FnMut(&T) -> U) -> IndexVec<I, U> {
        self.0.iter().map(convert).collect()
    }

    /// The plain vector.
    pub fn into_vec(self) -> Vec<T> {
        self.0
    }
}

impl<I, T> Default for IndexVec<I, T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<I, T> From<Vec<T>> for IndexVec<I, T> {
    fn from(items: Vec<T>) -> Self {
        Self(items, PhantomData)
    }
}

impl<I, T> FromIterator<T> for IndexVec<I, T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        Vec::from_iter(items).into()
    }
}

impl<I, T> Deref for IndexVec<I, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<I, T> DerefMut for IndexVec<I, T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<I: Index, T> std::ops::Index<I> for IndexVec<I, T> {
    type Output = T;

    #[inline]
    fn index(&self, index: I) -> &T {
        &self.0[index.position()]
    }
}

impl<I: Index, T> std::ops::IndexMut<I> for IndexVec<I, T> {
    #[inline]
    fn index_mut(&mut self, index: I) -> &mut T {
        &mut self.0[index.position()]
    }
}
