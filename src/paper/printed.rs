//! Reads the transcription of the paper's formulas.

use super::{AuditError, Formula};
use std::collections::BTreeMap;

/// The committed transcription.
pub const TRANSCRIPTION: &str = include_str!("../../proofs/paper/printed.txt");

/// By section and key: each entry, with its line number.
pub struct Printed<'a>(BTreeMap<(&'a str, &'a str), Vec<(usize, &'a str)>>);

/// The part of the transcription that belongs to one claim.
#[derive(Clone, Copy)]
pub struct Section<'a> {
    printed: &'a Printed<'a>,
    id: &'a str,
}

impl<'a> Printed<'a> {
    pub fn parse(text: &'a str) -> Result<Self, AuditError> {
        let mut printed: Self = Self(BTreeMap::new());
        let mut section: &str = "";
        for (number, line) in (1..).zip(text.lines().map(str::trim)) {
            if line.is_empty() || line.starts_with('#') {
                continue;
            }
            if let Some(id) = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
                section = id;
            } else {
                let (key, entries) = line
                    .split_once(':')
                    .ok_or_else(|| unreadable(number, "expected `key: formula`"))?;
                let entries = entries.split(';').map(|entry| (number, entry.trim()));
                printed.0.entry((section, key)).or_default().extend(entries);
            }
        }
        Ok(printed)
    }

    pub fn section(&'a self, id: &'a str) -> Section<'a> {
        Section { printed: self, id }
    }
}

fn unreadable(line: usize, cause: &str) -> AuditError {
    AuditError::Transcription(format!("line {line}: {cause}"))
}

impl<'a> Section<'a> {
    /// The entries under `key`, each read by `read`. There may be none.
    pub fn optional<T>(
        self,
        key: &'a str,
        read: impl Fn(&'a str) -> Result<T, String>,
    ) -> Result<Vec<T>, AuditError> {
        let entries = self.printed.0.get(&(self.id, key)).into_iter().flatten();
        entries.map(|&(line, text)| read(text).map_err(|cause| unreadable(line, &cause))).collect()
    }

    /// The formulas under `key`: at least one.
    pub fn all(self, key: &'a str) -> Result<Vec<Formula>, AuditError> {
        let formulas: Vec<Formula> = self.optional(key, Formula::parse)?;
        if formulas.is_empty() { Err(self.malformed(key)) } else { Ok(formulas) }
    }

    pub fn exactly<const N: usize>(self, key: &'a str) -> Result<[Formula; N], AuditError> {
        self.all(key)?.try_into().map_err(|_| self.malformed(key))
    }

    pub fn one(self, key: &'a str) -> Result<Formula, AuditError> {
        self.exactly(key).map(|[formula]| formula)
    }

    pub fn malformed(self, key: &str) -> AuditError {
        AuditError::Transcription(format!(
            "`{key}` in [{}] is missing or has the wrong shape",
            self.id
        ))
    }
}
