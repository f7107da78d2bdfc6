//! `uwd explain`.

use super::failed_check;
use crate::cli::output::{Answer, Exit, Failure, Format};
use crate::report::Detail;
use crate::report::teaching::explain::{document, json};
use crate::teaching::topic::{Explanation, Unexplained, explain};

#[derive(clap::Args)]
pub struct Arguments {
    /// A lesson, a claim such as lemma-4, a node of the certificate's tree, a product such as
    /// 'F1F2*F2F3', or assumptions such as 'a21=0,a25!=0'. With none, lists the topics
    #[arg(allow_hyphen_values = true)]
    topic: Option<String>,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Arguments {
    pub fn run(self, detail: Detail) -> Result<Answer, Failure> {
        let explanation: Explanation =
            explain(self.topic.as_deref().unwrap_or("")).map_err(|cause| match cause {
                Unexplained::BadTopic(cause) => Failure::usage(cause),
                Unexplained::Failed(cause) => failed_check(cause),
            })?;
        Ok(Answer::new(
            self.format.render(|| document(&explanation, detail), || json(&explanation)),
            Exit::Answered,
        ))
    }
}
