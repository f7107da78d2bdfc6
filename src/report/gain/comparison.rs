//! Several codes in one table.

use super::design::DesignReport;
use super::figures::bits;
use crate::design::analysis::{Code, Decoding};
use crate::design::gain::Pam;
use crate::input::Reading;
use crate::report::guesses::{add_guesses, guesses_json};
use crate::report::proofs::wording::joined;
use crate::report::{Detail, Document, Tone};
use itertools::Itertools;
use num_rational::Ratio;
use serde_json::{Value, json};

pub struct Compared<'a> {
    pub name: String,
    pub reading: &'a Reading,
    pub decoding: Decoding,
    /// Or why the gain was not computed.
    pub gain: Result<DesignReport<'a>, String>,
}

pub struct Comparison<'a> {
    pub pam: Pam,
    pub codes: Vec<Compared<'a>>,
}

impl Compared<'_> {
    fn code(&self) -> &Code {
        &self.reading.code
    }

    fn bits_per_channel_use(&self, pam: Pam) -> f64 {
        pam.bits_per_channel_use(self.code().symbols.len(), self.code().shape().0)
    }

    fn row(&self, pam: Pam) -> (Tone, Vec<String>) {
        let depth = [self.decoding.least_depth, self.decoding.depth];
        let mut cells: Vec<String> = vec![
            self.name.clone(),
            bits(self.bits_per_channel_use(pam)),
            depth.iter().dedup().join(" to "),
        ];
        let Ok(report) = &self.gain else {
            cells.extend(["undecided", "-", "-"].map(String::from));
            return (Tone::Caution, cells);
        };
        let minimum = &report.gain.minimum;
        cells.extend([report.least_rank(), minimum.value.to_string(), report.least_determinant()]);
        let tone: Tone = match minimum.has_rank(self.code().shape().1) {
            Some(true) => Tone::Plain,
            Some(false) => Tone::Bad,
            None => Tone::Caution,
        };
        (tone, cells)
    }

    /// What qualifies its row.
    fn remarks(&self) -> Vec<String> {
        let (time_slots, antennas) = self.code().shape();
        let verdict = self.gain.as_ref().map(|report| report.gain.minimum.has_rank(antennas));
        let diversity: Option<String> = match verdict {
            Ok(Some(true)) => None,
            Ok(Some(false)) if time_slots < antennas => {
                Some("no full diversity, with fewer time slots than antennas.".into())
            }
            Ok(Some(false)) => {
                Some("no full diversity; `uwd code FILE` looks for a signal set.".into())
            }
            Ok(None) => Some("its entries have too few digits to decide full diversity.".into()),
            Err(cause) => Some(format!("{cause}.")),
        };
        let numerical = (self.code().tolerance())
            .map(|tolerance| format!("numerical, to a relative tolerance of {tolerance:.1e}."));
        let better = self.gain.as_ref().ok().and_then(|report| report.better_transpose.as_ref());
        let better = better.map(|gain| format!("the transpose of G gives {}.", gain.minimum.value));
        let all =
            [diversity, numerical, better].into_iter().flatten().chain(self.reading.notes.clone());
        all.map(|remark| format!("{}: {remark}", self.name)).collect()
    }

    fn json(&self, pam: Pam) -> Value {
        let own: Value = json!({
            "file": self.name,
            "decoding_depth": { "low": self.decoding.least_depth, "high": self.decoding.depth },
        });
        let gain: Value = match &self.gain {
            Ok(report) => report.json(),
            Err(cause) => json!({
                "bits_per_channel_use": self.bits_per_channel_use(pam),
                "full_diversity": null,
                "coding_gain": null,
                "undecided": cause,
                "guesses": guesses_json(&self.reading.guesses),
            }),
        };
        joined(own, gain)
    }
}

impl Comparison<'_> {
    fn have_one_bit_rate(&self) -> bool {
        let rate = |one: &Compared| Ratio::new(one.code().symbols.len(), one.code().shape().0);
        self.codes.iter().map(rate).all_equal()
    }

    pub fn document(&self, detail: Detail) -> Document {
        let mut document: Document = Document::default();
        document.heading(format!("{} codes with {}-PAM", self.codes.len(), self.pam.points()));
        document.toned_table(
            &["code", "bits/use", "depth", "diversity", "gain", "least det"],
            self.codes.iter().map(|one| one.row(self.pam)),
        );
        if !self.have_one_bit_rate() {
            document.paragraph(Tone::Caution.of(
                "The bit rates differ, so the gains are not like for like: a code that carries \
                 more bits has closer codewords.",
            ));
        }
        if !self.codes.iter().map(|one| one.code().shape().1).all_equal() {
            document.paragraph(Tone::Caution.of(
                "The numbers of antennas differ, so the gains belong to different diversities.",
            ));
        }
        for one in self.codes.iter().filter(|one| !one.reading.guesses.is_empty()) {
            document.paragraph(format!("In {}:", one.name));
            add_guesses(&mut document, &one.reading.guesses);
        }
        document.list(self.codes.iter().flat_map(Compared::remarks));
        document.paragraph(
            "Depth is the most real symbols that are searched jointly, and diversity the least rank \
             of a difference. The least det(ΔXᴴΔX) is scaled as in papers, where an entry has the \
             energy of one QAM symbol spaced by 2; the gain is for energy 1.",
        );
        let used = self.codes.iter().find_map(|one| one.gain.as_ref().ok()?.rotation);
        if let Some(used) = used {
            document.paragraph(format!("G is {}, in each group of its size.", used.name));
            if detail == Detail::Verbose {
                used.show(&mut document);
            }
        }
        document
    }

    pub fn json(&self) -> Value {
        json!({
            "pam": self.pam.points(),
            "same_bit_rate": self.have_one_bit_rate(),
            "codes": self.codes.iter().map(|one| one.json(self.pam)).collect_vec(),
        })
    }
}
