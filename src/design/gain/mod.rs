//! Diversity and coding gain.
