//! Bytes into text, whatever editor saved them.

use crate::input::detect::is_json;
use crate::input::diagnostic::{Amend, Outcome, ensure, error};
use crate::input::documents::notebook;
use crate::input::pattern::regex;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// Ends a name that is written under a bar.
pub const BAR: char = '\u{304}';

/// How many bytes tell whether a file without a byte-order mark is in UTF-16.
const SAMPLED_BYTES: usize = 4096;
/// The letters that Unicode has with a bar, and the same without.
const BARRED: &str = "āēīōūȳḡᾱ";
const UNBARRED: &str = "aeiouygα";

/// The text of a file, with look-alike characters replaced by the plain ones.
///
/// A notebook becomes Markdown. Every line keeps its number.
pub fn decode(bytes: &[u8]) -> Outcome<String> {
    let text = characters(bytes)?;
    // Old editors pad a file, or end it with Ctrl-Z.
    let text = text.trim_end_matches(['\0', '\x1a']);
    ensure!(!text.contains('\0'), "this is a binary file, and neither .npy nor .mat");
    let may_be_notebook = is_json(text) && text.contains("\"cells\"");
    if may_be_notebook && let Some(markdown) = notebook(text) {
        return Ok(normalised(&markdown));
    }
    Ok(normalised(&unfenced(text)))
}

fn characters(bytes: &[u8]) -> Outcome<Cow<'_, str>> {
    let is_utf_32 = bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff");
    ensure!(!is_utf_32, error("the file is in UTF-32").help("save it as UTF-8"));
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let body = &bytes[mark..];
    let (text, is_malformed) = encoding.decode_without_bom_handling(body);
    Ok(if is_malformed && encoding == UTF_8 { with_legacy_letters(body).into() } else { text })
}

/// UTF-16 without a mark shows itself by the zero half of each ASCII character.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(SAMPLED_BYTES)];
    let zeros_from = |start| head.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros_from(0), zeros_from(1)) {
        (even, odd) if odd > head.len() / 8 && even < odd / 4 => UTF_16LE,
        (even, odd) if even > head.len() / 8 && odd < even / 4 => UTF_16BE,
        _ => UTF_8,
    }
}

/// Only comments hold letters of a legacy code page, so which page it is does not matter.
fn with_legacy_letters(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        let (legacy, _) = WINDOWS_1252.decode_without_bom_handling(chunk.invalid());
        text += chunk.valid();
        text += &legacy;
    }
    text
}

/// A fence that was pasted around the whole goes, and leaves its lines.
fn unfenced(text: &str) -> Cow<'_, str> {
    let is_fenced =
        regex!(r"(?s)^\s*```.*```\s*$").is_match(text) && text.matches("```").count() == 2;
    if is_fenced { regex!("```[^\r\n]*").replace_all(text, "") } else { text.into() }
}

fn normalised(text: &str) -> String {
    if text.is_ascii() && !text.contains(['\r', '\t', '\u{c}']) {
        return text.into();
    }
    let mut text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    // A letter with a bar becomes the letter and the bar, which is how others must be typed.
    for (barred, letter) in BARRED.chars().zip(UNBARRED.chars()) {
        text = text.replace(barred, &format!("{letter}{BAR}"));
    }
    text.chars().filter_map(plain).collect()
}

/// The plain character that `c` looks like; nothing if it is invisible.
fn plain(c: char) -> Option<char> {
    let shifted = |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32);
    match c {
        '\u{feff}' | '\u{2060}' | '\u{ad}' => None,
        '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' => None,
        '\n' | '\r' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '−' | '\u{2010}'..='\u{2014}' => Some('-'),
        '‘' | '’' | '′' | '´' => Some('\''),
        '“' | '”' => Some('"'),
        '∗' | '⋆' => Some('*'),
        '×' | '⋅' | '∙' => Some('·'),
        '⁄' | '∕' => Some('/'),
        '\u{305}' => Some(BAR),
        'ϕ' => Some('φ'),
        'ϑ' => Some('θ'),
        'µ' => Some('μ'),
        '₀'..='₉' => shifted('₀', '0'),
        '！'..='～' => shifted('！', '!'),
        '𝑎'..='𝑧' => shifted('𝑎', 'a'),
        '𝐴'..='𝑍' => shifted('𝐴', 'A'),
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c),
    }
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let wide: Vec<u8> = "x = [a é]".encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [&wide[..], b"x = [a \xe9]\x1a", "\u{feff}x = [a é]".as_bytes()] {
            assert_eq!(decode(bytes).unwrap(), "x = [a é]");
        }
    }

    #[test]
    fn look_alikes_become_plain_and_lines_keep_their_numbers() {
        assert_eq!(decode("```m\r\n−x₁′\r\n```".as_bytes()).unwrap(), "\n-x1'\n");
    }
}
