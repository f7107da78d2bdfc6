//! `uwd report`.

use super::failed_check;
use crate::cli::output::{Answer, Exit, Failure, Format, require_extension, require_folder, save};
use crate::report::Document;
use crate::report::teaching::page::{SECTIONS, html};
use crate::teaching::Course;
use serde_json::json;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// Where to write the page, or - for standard output
    #[arg(long, value_name = "FILE.html", default_value = "proof.html")]
    out: PathBuf,
    /// The format of the summary; the page itself is always HTML
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Arguments {
    pub fn run(self) -> Result<Answer, Failure> {
        let to_stdout: bool = self.out == Path::new("-");
        if to_stdout && self.format != Format::Text {
            return Err(Failure::usage(
                "with --out - the page takes standard output, so there is no summary to format; name a file",
            ));
        }
        require_extension(&self.out, &["html", "htm"])?;
        require_folder(&self.out)?;
        let page: String = html(&Course::checked().map_err(failed_check)?);
        if to_stdout {
            return Ok(Answer::new(page, Exit::Answered));
        }
        save(&self.out, page.as_bytes(), "the page")?;
        let document = || {
            let mut document: Document = Document::default();
            document.paragraph(format!(
                "The page has {} kB. Open it in a browser; it needs no network.",
                page.len().div_ceil(1000)
            ));
            document
        };
        let json = || json!({ "out": self.out.to_string_lossy(), "bytes": page.len(), "sections": SECTIONS.map(|section| section.0) });
        Ok(Answer::new(self.format.render(document, json), Exit::Answered))
    }
}
