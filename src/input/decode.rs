//! Bytes into text, whatever editor saved them.

use super::*;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Ends a name that is written under a bar.
pub const BAR: char = '\u{304}';

/// Decodes, and replaces look-alike characters by the plain ones.
pub fn decode(bytes: &[u8]) -> Outcome<String> {
    let is_wide = bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff");
    ensure!(!is_wide, error("the file is in UTF-32").help("save it as UTF-8"));
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    // Only comments hold letters of a legacy code page, so which page it is does not matter.
    let legacy = |odd: &[u8]| WINDOWS_1252.decode_without_bom_handling(odd).0.into_owned();
    let mend = |chunk: std::str::Utf8Chunk| chunk.valid().to_owned() + &legacy(chunk.invalid());
    let text = match encoding.decode_without_bom_handling(&bytes[mark..]) {
        (_, true) if encoding == UTF_8 => bytes[mark..].utf8_chunks().map(mend).collect(),
        (text, _) => text,
    };
    let text = text.trim_end_matches(['\0', '\x1a']);
    ensure!(!text.contains('\0'), "this is a binary file, and neither .npy nor .mat");
    let is_notebook = detect::is_json(text) && text.contains("\"cells\"");
    let notebook = is_notebook.then(|| documents::notebook(text)).flatten();
    // A fence that was pasted around the whole goes, and leaves its lines.
    let is_fenced = regex!(r"(?s)^\s*```.*```\s*$").is_match(text) && text.split("```").count() < 4;
    let unfenced = is_fenced.then(|| regex!("```[^\r\n]*").replace_all(text, ""));
    let text = notebook.as_deref().or(unfenced.as_deref()).unwrap_or(text);
    if text.is_ascii() && !text.contains(['\r', '\t', '\u{c}']) {
        return Ok(text.into());
    }
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    // A letter with a bar becomes the letter and the bar, which is how others must be typed.
    let pairs = "āēīōūȳḡᾱ".chars().zip("aeiouygα".chars());
    let text = pairs.fold(text, |all, (old, letter)| all.replace(old, &format!("{letter}{BAR}")));
    Ok(text.chars().filter_map(plain).collect())
}

/// UTF-16 without a mark shows itself by the zero half of each ASCII character.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let head: &[u8] = &bytes[..bytes.len().min(4096)];
    let zeros = |offset: usize| head.iter().skip(offset).step_by(2).filter(|&&b| b == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > head.len() / 8 && even < odd / 4 => UTF_16LE,
        (even, odd) if even > head.len() / 8 && odd < even / 4 => UTF_16BE,
        _ => UTF_8,
    }
}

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
