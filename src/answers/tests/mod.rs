//! The search, the kernel, the block theorem and the constructions, held against one another.

mod blocks;
mod cases;
mod depth;
