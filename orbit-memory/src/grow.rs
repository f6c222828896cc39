//! Vectors that grow with the input.

use crate::{Shortage, ensure, prefer_huge_pages};

/// A vector's ways to grow, which fail instead of aborting.
pub trait Grow<T> {
    /// As [`Vec::reserve`].
    fn make_room(&mut self, more: usize) -> Result<(), Shortage>;

    /// As [`Vec::push`].
    fn try_push(&mut self, item: T) -> Result<(), Shortage>;
}

impl<T> Grow<T> for Vec<T> {
    #[inline]
    fn make_room(&mut self, more: usize) -> Result<(), Shortage> {
        if self.capacity() - self.len() >= more { Ok(()) } else { grow(self, more) }
    }

    #[inline]
    fn try_push(&mut self, item: T) -> Result<(), Shortage> {
        self.make_room(1)?;
        self.push(item);
        Ok(())
    }
}

#[cold]
fn grow<T>(items: &mut Vec<T>, more: usize) -> Result<(), Shortage> {
    let needed = more.max(items.len()) as u128 * size_of::<T>() as u128;
    ensure(needed)?;
    items.try_reserve(more).map_err(|_| Shortage { needed, limit: None })?;
    prefer_huge_pages(items);
    Ok(())
}

/// As `vec![value; length]`, for a table that is used all over.
pub fn try_filled<T: Clone>(value: T, length: usize) -> Result<Vec<T>, Shortage> {
    let mut items = Vec::new();
    items.make_room(length)?;
    items.resize(length, value);
    Ok(items)
}

/// As [`Iterator::collect`].
pub fn try_collect<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>, Shortage> {
    let items = items.into_iter();
    let (least, most) = items.size_hint();
    ensure(least as u128 * size_of::<T>() as u128)?;
    if most == Some(least) {
        // This moves a vector, and copies nothing.
        return Ok(items.collect());
    }
    let mut collected = Vec::with_capacity(least);
    for item in items {
        collected.try_push(item)?;
    }
    Ok(collected)
}
