//! The page's own maths font: STIX Two Math, with the outlines that the page can use, as WOFF.
//!
//! A browser places subscripts and stretches brackets by a font's MATH table, and many machines have
//! no font with one.

use crate::algebra::InOrder;
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use itertools::Itertools;
use latex_rust::STIX_TWO_MATH_OTF;
use latex_rust::ttf_parser::{Face, GlyphId, RawFace, Tag, name_id};
use miniz_oxide::deflate::compress_to_vec_zlib;
use subsetter::{Profile, subset};

/// The letters into which a browser turns a lone Latin or Greek letter of a formula.
const ITALICS: [std::ops::RangeInclusive<char>; 3] = ['𝐴'..='𝑧', 'ℎ'..='ℎ', '𝛢'..='𝜛'];

fn face() -> Face<'static> {
    Face::parse(STIX_TWO_MATH_OTF, 0).expect("the dependency holds a font")
}

/// The font's own notices of copyright and licence, less their addresses.
pub fn notice() -> String {
    let record = |id: u16| {
        face()
            .names()
            .into_iter()
            .filter(|name| name.name_id == id)
            .find_map(|name| name.to_string())
    };
    let first_part = |text: String| text.split(" (").next()?.split(". ").next().map(String::from);
    [name_id::COPYRIGHT_NOTICE, name_id::LICENSE]
        .into_iter()
        .filter_map(record)
        .filter_map(first_part)
        .join(". ")
}

/// The CSS rule that embeds the font for a page with this text.
pub fn rule(text: &str) -> String {
    let subset: Vec<u8> =
        subset(STIX_TWO_MATH_OTF, 0, Profile::pdf(&glyphs(text))).expect("the font is whole");
    let kept: RawFace = RawFace::parse(&subset, 0).expect("a subset is a font");
    // The subset has every glyph in its old place, so the MATH table that it drops still fits.
    let math: Tag = Tag::from_bytes(b"MATH");
    let tables =
        (kept.table_records.into_iter().map(|record| (record.tag, kept.table(record.tag))))
            .chain([(math, face().raw_face().table(math))])
            .filter_map(|(tag, table)| Some((tag, table?)));
    let woff: Vec<u8> = woff(&tables.in_order_of(|table| table.0).collect_vec());
    format!(
        "@font-face {{ font-family: \"Page Math\"; src: url(data:font/woff;base64,{}); }}\n",
        BASE64_STANDARD.encode(woff)
    )
}

/// Those of the text and of the italics, each with its larger sizes and the parts that stretch it.
fn glyphs(text: &str) -> Vec<u16> {
    let face: Face = face();
    let characters = (' '..='~')
        .chain(ITALICS.into_iter().flatten())
        .chain(text.chars().filter(|c| !c.is_ascii()));
    let mut glyphs: Vec<GlyphId> =
        characters.unique().filter_map(|c| face.glyph_index(c)).collect();
    let variants = face.tables().math.and_then(|math| math.variants);
    let tables =
        variants.iter().flat_map(|all| [all.vertical_constructions, all.horizontal_constructions]);
    for (table, glyph) in tables.cartesian_product(glyphs.clone()) {
        if let Some(construction) = table.get(glyph) {
            glyphs.extend(construction.variants.into_iter().map(|variant| variant.variant_glyph));
            glyphs.extend(
                construction.assembly.iter().flat_map(|all| all.parts).map(|part| part.glyph_id),
            );
        }
    }
    glyphs.into_iter().map(|glyph| glyph.0).chain([0]).collect()
}

/// WOFF 1.0: a header, a directory in the order of the tags, and each table compressed on its own.
fn woff(tables: &[(Tag, &[u8])]) -> Vec<u8> {
    let word = |number: usize| u32::try_from(number).expect("the font is small").to_be_bytes();
    let start: usize = 44 + 20 * tables.len();
    let (mut directory, mut data): (Vec<u8>, Vec<u8>) = (Vec::new(), Vec::new());
    for &(tag, table) in tables {
        let packed: Vec<u8> = compress_to_vec_zlib(table, 6);
        let stored: &[u8] = if packed.len() < table.len() { &packed } else { table };
        let sizes = [start + data.len(), stored.len(), table.len()].map(word);
        directory.extend(
            [&[tag.to_bytes()][..], &sizes, &[checksum(tag, table).to_be_bytes()]]
                .concat()
                .concat(),
        );
        data.extend(stored);
        data.resize(data.len().next_multiple_of(4), 0);
    }
    let unpacked: usize =
        12 + tables.iter().map(|table| 16 + table.1.len().next_multiple_of(4)).sum::<usize>();
    let mut header: Vec<u8> =
        [*b"wOFF", *b"OTTO", word(start + data.len()), word(tables.len() << 16), word(unpacked)]
            .concat();
    header.resize(44, 0);
    [header, directory, data].concat()
}

fn checksum(tag: Tag, table: &[u8]) -> u32 {
    // The third word of `head` is the checksum of the whole font.
    let words = table
        .chunks(4)
        .enumerate()
        .filter(|(place, _)| *place != 2 || tag != Tag::from_bytes(b"head"));
    let value = |bytes: &[u8]| {
        u32::from_be_bytes(std::array::from_fn(|k| bytes.get(k).copied().unwrap_or(0)))
    };
    words.map(|(_, bytes)| value(bytes)).fold(0, u32::wrapping_add)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_glyph_is_kept_only_if_the_text_can_show_it() {
        let tensor = face().glyph_index('⊗').unwrap().0;
        assert!(glyphs("X ⊗ Y").contains(&tensor) && !glyphs("X Y").contains(&tensor));
        assert!(notice().contains("The STIX Fonts Project Authors. This Font Software is licensed under the SIL Open Font License"));
    }

    #[test]
    fn checksums_are_those_that_the_font_records() {
        let raw = *face().raw_face();
        for record in raw.table_records {
            assert_eq!(
                checksum(record.tag, raw.table(record.tag).unwrap()),
                record.check_sum,
                "{}",
                record.tag
            );
        }
    }
}
