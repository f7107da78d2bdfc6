//! The report: a table for each curve.

use super::curves::{Curve, Curves};
use super::numbers::{bit_rate, confidence, count, interval, mean_count, rate};
use crate::report::guesses::add_guesses;
use crate::report::{Detail, Document, Tone, counted};
use crate::simulation::{ORTHOGONAL, Point};
use itertools::Itertools;

impl Curves {
    pub fn document(&self, detail: Detail) -> Document {
        let mut document = Document::default();
        document.heading(self.headline());
        self.add_cautions(&mut document);
        for curve in &self.curves {
            document.heading(&curve.name);
            curve.add_results(&mut document, detail);
        }
        document.paragraph(format!(
            "Estimates, not proofs: maximum-likelihood decoding in Rayleigh fading, with {} and \
             seed {}.",
            counted(self.receive(), "receive antenna"),
            self.effort.seed()
        ));
        if detail == Detail::Verbose {
            document.list(self.conventions());
        }
        document
    }

    /// What a view without words would hide.
    pub fn cautions(&self) -> Document {
        let mut document = Document::default();
        self.add_cautions(&mut document);
        for curve in &self.curves {
            for remark in curve.remarks() {
                document.paragraph(format!("{}: {remark}", curve.name));
            }
        }
        document
    }

    /// The bit error rates at the highest SNR that every curve has.
    fn headline(&self) -> String {
        let shared = self.curves.iter().map(|curve| curve.points.len()).min().unwrap_or(0);
        let Some(last) = shared.checked_sub(1) else { return "Estimated error rates".into() };
        let rates = self.curves.iter().map(|curve| {
            let rate = rate(&curve.points[last].ber);
            if self.curves.len() == 1 { rate } else { format!("{rate} for {}", curve.name) }
        });
        let snr = self.curves[0].points[last].snr_db;
        format!("Estimated bit error rate at {snr} dB: {}", rates.format(", "))
    }

    fn add_cautions(&self, document: &mut Document) {
        if let Some(interruption) = self.interruption() {
            document.paragraph(Tone::Caution.of(interruption));
        }
        if self.bit_rates_differ() {
            let rates = self.curves.iter().map(|curve| {
                format!("{} for {}", bit_rate(curve.link.bits_per_channel_use()), curve.name)
            });
            document.paragraph(Tone::Caution.of(format!(
                "The bit rates differ, so the curves do not compare like with like. Per channel \
                 use they are {}. --pam takes one value for each file.",
                rates.format(", ")
            )));
        }
        for curve in self.curves.iter().filter(|curve| !curve.reading.guesses.is_empty()) {
            if self.curves.len() > 1 {
                document.paragraph(format!("In {}:", curve.name));
            }
            add_guesses(document, &curve.reading.guesses);
        }
    }

    fn conventions(&self) -> [String; 5] {
        [
            "Y = X·H + N, with a new H for each codeword, which the receiver knows. The SNR is \
             that of each receive antenna in each time slot. Bits are Gray-mapped."
                .into(),
            format!(
                "A point ends after {} codeword errors or {} codewords.",
                self.effort.errors(),
                self.effort.codewords()
            ),
            "The intervals count codewords as independent, and the bits of one as not. That of \
             the BER is approximate."
                .into(),
            "A node is one value of one real symbol that the decoder tried. The table has the \
             mean for a codeword."
                .into(),
            format!(
                "The decoder works in double precision. Weights that are not exact count as \
                 orthogonal only within {ORTHOGONAL:e}."
            ),
        ]
    }
}

impl Curve {
    fn add_results(&self, document: &mut Document, detail: Detail) {
        document.paragraph(self.description());
        for remark in self.remarks() {
            document.paragraph(Tone::Caution.of(remark));
        }
        let level = format!("{} interval", confidence());
        let rates = |point: &Point| {
            vec![
                point.snr_db.to_string(),
                rate(&point.ber),
                interval(&point.ber),
                rate(&point.cer),
                interval(&point.cer),
                mean_count(point.mean_nodes),
            ]
        };
        document
            .table(&["dB", "BER", &level, "CER", &level, "nodes"], self.points.iter().map(rates));
        if detail == Detail::Verbose {
            let counts = |point: &Point| {
                let counts = [point.codewords, point.codeword_errors, point.bit_errors];
                [point.snr_db.to_string()]
                    .into_iter()
                    .chain(counts.map(|n| n.to_string()))
                    .collect()
            };
            let header = ["dB", "codewords", "codeword errors", "bit errors"];
            document.table(&header, self.points.iter().map(counts));
        }
        self.reading.notes.iter().for_each(|note| _ = document.paragraph(note));
    }

    fn description(&self) -> String {
        let link = &self.link;
        let (slots, antennas) = link.shape();
        let sizes = link.groups.iter().map(Vec::len).sorted().dedup_with_count();
        let groups = sizes.map(|(many, size)| format!("{} of {size}", counted(many, "group")));
        let is_conditional = link.groups.iter().any(|group| group.len() > link.depth());
        let order = if is_conditional {
            format!(", with at most {} symbols searched jointly", link.depth())
        } else {
            String::new()
        };
        let by_group = match link.groups.len() {
            1 => String::new(),
            _ => format!(", or {} candidates group by group", count(link.exhaustive_by_group())),
        };
        format!(
            "{slots}×{antennas} at {}-PAM, {} per channel use, decoded in {}{order}. Exhaustive \
             search would try {} codewords{by_group}.",
            link.alphabet.points(),
            bit_rate(link.bits_per_channel_use()),
            groups.format(" and "),
            count(link.exhaustive_codewords()),
        )
    }

    fn remarks(&self) -> Vec<String> {
        let mut remarks = Vec::new();
        if let Some(groups) = self.link.looser_groups {
            remarks.push(format!(
                "The design has {groups} groups only within the tolerance of its entries. Those \
                 that are not quite orthogonal were searched together, to keep the decoder exact."
            ));
        }
        if !self.link.is_independent {
            remarks.push(
                "The weights are not independent. Where two messages share a codeword, the \
                 decoder's choice between them is arbitrary."
                    .into(),
            );
        }
        let (slots, antennas) = self.link.shape();
        if slots < antennas {
            remarks.push(
                "There are fewer time slots than antennas. If time runs along the columns, say \
                 --time columns."
                    .into(),
            );
        }
        remarks
    }
}
