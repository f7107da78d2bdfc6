//! Lists of words between spaces.

/// Whether `word` is among those that `list` holds between spaces.
pub fn among(list: &str, word: &str) -> bool {
    !word.is_empty() && list.as_bytes().split(|&c| c == b' ').any(|x| x == word.as_bytes())
}

/// Whether one of the fragments in `list` is inside `name`, in either case.
pub fn hints(list: &str, name: &str) -> bool {
    let name = name.to_lowercase();
    list.split(' ').any(|fragment| name.contains(fragment))
}
