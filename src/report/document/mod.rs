//! One report, laid out as terminal text or as Markdown.

mod markdown;
mod table;
mod text;
mod wrap;

pub use text::set_terminal_width;
pub use wrap::wrapped;

/// How much a report says. JSON always has everything.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// The answer, and one line on what it rests on.
    Brief,
    Verbose,
}

/// What kind of news some text is. The words always say it too; a terminal adds a colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Good,
    Caution,
    Bad,
}

impl Tone {
    pub fn of(self, text: impl Into<String>) -> Phrase {
        Phrase { text: text.into(), tone: self }
    }
}

/// Text with its tone.
#[derive(Clone, Debug)]
pub struct Phrase {
    text: String,
    tone: Tone,
}

impl<T: Into<String>> From<T> for Phrase {
    fn from(text: T) -> Self {
        Tone::Plain.of(text)
    }
}

#[derive(Clone, Debug)]
struct Row {
    cells: Vec<String>,
    tone: Tone,
}

#[derive(Clone, Debug)]
enum Block {
    Heading(Phrase),
    Paragraph(Phrase),
    List(Vec<Phrase>),
    /// The header comes first.
    Table(Vec<Row>),
    Verbatim(String),
}

/// A report under construction. Its text is plain, but for `code` between single backticks.
#[derive(Clone, Debug, Default)]
pub struct Document(Vec<Block>);

impl Document {
    /// The first heading is the title.
    pub fn heading(&mut self, text: impl Into<Phrase>) -> &mut Self {
        self.add(Block::Heading(text.into()))
    }

    pub fn paragraph(&mut self, text: impl Into<Phrase>) -> &mut Self {
        self.add(Block::Paragraph(text.into()))
    }

    /// An empty list leaves no trace.
    pub fn list(&mut self, items: impl IntoIterator<Item = impl Into<Phrase>>) -> &mut Self {
        let items: Vec<Phrase> = items.into_iter().map(Into::into).collect();
        if items.is_empty() { self } else { self.add(Block::List(items)) }
    }

    pub fn table(
        &mut self,
        header: &[&str],
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> &mut Self {
        self.toned_table(header, rows.into_iter().map(|cells| (Tone::Plain, cells)))
    }

    pub fn toned_table(
        &mut self,
        header: &[&str],
        rows: impl IntoIterator<Item = (Tone, Vec<String>)>,
    ) -> &mut Self {
        let header = (Tone::Plain, header.iter().map(ToString::to_string).collect());
        let rows = std::iter::once(header).chain(rows).map(|(tone, cells)| Row { cells, tone });
        self.add(Block::Table(rows.collect()))
    }

    /// Lines that keep their layout, such as formulas and matrices.
    pub fn verbatim(&mut self, text: impl Into<String>) -> &mut Self {
        self.add(Block::Verbatim(text.into()))
    }

    fn add(&mut self, block: Block) -> &mut Self {
        self.0.push(block);
        self
    }
}
