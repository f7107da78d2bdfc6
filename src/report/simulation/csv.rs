//! The estimates for a spreadsheet: one row for each point.

use super::curves::{Curve, Curves, rate_or_bound};
use crate::simulation::{Estimate, Point};

const HEADER: &str = "file,pam,receive,bits_per_channel_use,snr_db,codewords,codeword_errors,\
                      bit_errors,kind,ber,ber_low,ber_high,cer,cer_low,cer_high,mean_nodes,\
                      exhaustive_codewords\n";

impl Curves {
    pub fn csv(&self) -> String {
        let mut text = String::from(HEADER);
        for curve in &self.curves {
            text.extend(curve.points.iter().map(|point| row(curve, point)));
        }
        text
    }
}

fn row(Curve { name, link, .. }: &Curve, point: &Point) -> String {
    let with_ends =
        |rate: &Estimate| format!("{:.6e},{:.6e},{:.6e}", rate_or_bound(rate), rate.low, rate.high);
    let cells = [
        text_cell(name),
        link.alphabet.points().to_string(),
        link.receive.to_string(),
        link.bits_per_channel_use().to_string(),
        point.snr_db.to_string(),
        point.codewords.to_string(),
        point.codeword_errors.to_string(),
        point.bit_errors.to_string(),
        if point.codeword_errors == 0 { "upper_bound" } else { "estimate" }.into(),
        with_ends(&point.ber),
        with_ends(&point.cer),
        format!("{:.2}", point.mean_nodes),
        link.exhaustive_codewords().to_string(),
    ];
    cells.join(",") + "\n"
}

/// Quoted, and with an apostrophe before what a spreadsheet would take for a formula.
fn text_cell(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    let printable = text.replace(char::is_control, "\u{fffd}");
    format!("\"{guard}{}\"", printable.replace('"', "\"\""))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_stays_one_cell_of_text() {
        for name in ["=1+1", "+x", "-x", "@x", " =x"] {
            assert_eq!(text_cell(name), format!("\"'{name}\""));
        }
        assert_eq!(text_cell("a\",=b\n.m"), "\"a\"\",=b\u{fffd}.m\"");
    }
}
