//! Why a certificate is rejected.

/// The first line of a certificate that does not check, and the cause.
///
/// ```
/// let rejection = uwd::check_certificate("uwd-certificate 7").unwrap_err();
/// assert_eq!(rejection.line(), 1);
/// assert!(rejection.to_string().contains("uwd-certificate 1"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct Rejection {
    pub(crate) line: usize,
    pub(crate) cause: Cause,
}

impl Rejection {
    /// The line's number, from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    #[error("expected {0}, found {1}")]
    Expected(String, String),
    #[error("past the limit of {1} for {0}")]
    Limit(&'static str, usize),
    #[error("bad claim: {0}")]
    Claim(&'static str),
    #[error("the certificate ends before every case is closed")]
    Unfinished,
    #[error("the case before this line is not closed")]
    OpenCase,
    #[error("every case is closed already")]
    Finished,
    #[error("there is no {0} {1} in this case")]
    Missing(&'static str, usize),
    #[error("the unknown v{0}_{1} does not exist in this case")]
    NoUnknown(usize, usize),
    #[error("the number {0} is not fresh")]
    Reused(usize),
    #[error("fact #{0} is not of the form {1}")]
    WrongForm(usize, &'static str),
    #[error("the stated fact does not follow by `{0}`")]
    DoesNotFollow(&'static str),
    #[error("the rule does not apply: {0}")]
    SideCondition(&'static str),
}

/// `Ok` if the side condition `holds`; otherwise `complaint` says what is amiss.
pub fn require(holds: bool, complaint: &'static str) -> Result<(), Cause> {
    holds.then_some(()).ok_or(Cause::SideCondition(complaint))
}

/// `value`, unless it is past `limit`.
pub fn within(value: usize, limit: usize, what: &'static str) -> Result<usize, Cause> {
    (value <= limit).then_some(value).ok_or(Cause::Limit(what, limit))
}
