//! Views of diversity and coding gain.
