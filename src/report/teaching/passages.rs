//! Prose kept in the files of `text`, with slots for what the program computes.
//!
//! A passage starts at `<!-- name -->`, and blank lines part its blocks. A block is a paragraph,
//! `### Title {#anchor}`, items after `- `, small print after `> `, formulas after `$$ `, or a slot
//! alone, which stands for a block such as a table. A slot is written `<name>`.

use super::prose::{Block, blocks, inline};
use itertools::Itertools;
use maud::Markup;
use std::fmt::Display;

/// The contents of one file.
pub struct Passages(pub &'static str);

pub struct Passage {
    source: &'static str,
    /// Each slot as it is written, and what fills it.
    words: Vec<(String, String)>,
    inserts: Vec<(String, Block)>,
}

impl Passages {
    /// The files are part of the program, so a name or a slot that is not there is a bug.
    pub fn get(&self, name: &str) -> Passage {
        let (_, rest) = (self.0.split_once(&format!("<!-- {name} -->\n")))
            .unwrap_or_else(|| panic!("there is no passage {name}"));
        let source: &str = rest.split("\n<!-- ").next().unwrap_or(rest).trim();
        Passage { source, words: Vec::new(), inserts: Vec::new() }
    }
}

impl Passage {
    fn slot(&self, name: &str) -> String {
        let slot: String = format!("<{name}>");
        assert!(self.source.contains(&slot), "there is no slot {slot} in: {}", self.source);
        slot
    }

    pub fn with(mut self, name: &str, value: impl Display) -> Self {
        self.words.push((self.slot(name), value.to_string()));
        self
    }

    pub fn with_block(mut self, name: &str, block: Block) -> Self {
        self.inserts.push((self.slot(name), block));
        self
    }

    fn filled(&self, lines: &str) -> String {
        let prose: String = lines.split_whitespace().join(" ");
        self.words.iter().fold(prose, |prose, (slot, value)| prose.replace(slot, value))
    }

    fn block(&self, lines: &'static str) -> Block {
        let parts = |marker: &str| -> Vec<String> {
            format!("\n{lines}").split(marker).skip(1).map(|part| self.filled(part)).collect()
        };
        if let Some((_, block)) = self.inserts.iter().find(|(slot, _)| slot == lines) {
            return block.clone();
        }
        match lines.split_once(' ') {
            Some(("###", rest)) => {
                let (title, anchor) = rest.rsplit_once(" {#").expect("a heading has an anchor");
                Block::Heading(anchor.trim_end_matches('}'), title)
            }
            Some(("-", _)) => Block::List(parts("\n- ")),
            Some((">", _)) => Block::Aside(parts("\n> ").join(" ")),
            Some(("$$", _)) => Block::Display(parts("\n$$ ")),
            _ => Block::Text(self.filled(lines)),
        }
    }

    pub fn blocks(&self) -> Vec<Block> {
        self.source.split("\n\n").map(|lines| self.block(lines)).collect()
    }

    /// For a passage of one paragraph.
    pub fn line(&self) -> String {
        self.filled(self.source)
    }

    pub fn html(&self) -> Markup {
        blocks(&self.blocks())
    }

    /// The one paragraph, with no element around it.
    pub fn inline(&self) -> Markup {
        inline(&self.line())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: Passages = Passages(
        "<!-- one -->\n\n### T {#t}\n\nA <n>\nb\n\n- c\n  d\n- e\n\n> f\n> g\n\n$$ x\n$$ y\n\n\
         <more>\n\n<!-- two -->\n\nLast.\n",
    );

    #[test]
    fn every_kind_of_block_is_read() {
        let one = TEXT.get("one").with("n", 7).with_block("more", Block::List(Vec::new()));
        assert_eq!(
            format!("{:?}", one.blocks()),
            r#"[Heading("t", "T"), Text("A 7 b"), List(["c d", "e"]), Aside("f g"), Display(["x", "y"]), List([])]"#
        );
        assert_eq!(TEXT.get("two").line(), "Last.");
    }

    #[test]
    #[should_panic = "no slot <n>"]
    fn a_value_that_would_not_be_shown_is_a_bug() {
        TEXT.get("two").with("n", 7);
    }
}
