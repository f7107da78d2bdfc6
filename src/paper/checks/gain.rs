//! Section IV's figures: the rotation, δ_u and the coding gain.

use super::{Table, number, numbers};
use crate::algebra::Rational;
use crate::design::gain::{
    CodeGain, Enclosure, Minimum, Pam, Rotation, constructed_gain, product_distance,
    product_distance_without_zeros,
};
use crate::paper::AuditError;
use crate::paper::inquiry::{Inquiry, Outcome};
use itertools::{Itertools, iproduct};
use num_traits::ToPrimitive;

/// Half a unit in the fourth decimal place, to which the paper rounds.
fn rounding() -> Rational {
    Rational::ratio(1, 20_000)
}

fn to_float(x: &Rational) -> f64 {
    x.to_big().to_f64().unwrap_or(f64::NAN)
}

fn magnitude(x: &Rational) -> Rational {
    x.clone().max(-x)
}

fn sum(terms: impl Iterator<Item = Rational>) -> Rational {
    terms.fold(Rational::ZERO, |sum, term| &sum + &term)
}

/// Whether some number that rounds to `printed` lies in `enclosure`.
fn may_round_to(enclosure: &Enclosure, printed: &Rational) -> bool {
    enclosure.low <= printed + &rounding() && printed - &rounding() <= enclosure.high
}

fn minimum(rotation: &Rotation, pam: Pam) -> Result<Minimum, AuditError> {
    product_distance(rotation, pam)
        .ok_or_else(|| AuditError::Inconsistent("δ_u has no enclosure".into()))
}

fn gain(a: usize, rotation: &Rotation) -> Result<CodeGain, AuditError> {
    constructed_gain(a, rotation, Pam::BINARY)
        .map_err(|cause| AuditError::Inconsistent(cause.to_string()))
}

pub fn theorem_5(inquiry: &mut Inquiry) -> Outcome {
    let rank_is_full =
        |rotation: Rotation| minimum(&rotation, Pam::BINARY).map(|least| least.has_rank(4));
    inquiry.check(
        "The condition can be met: Ψ is positive for the printed G_4 and points ±1.",
        rank_is_full(Rotation::printed())? == Some(true),
    );
    inquiry.check(
        "It is a real condition: plain ±1 symbols break it and lose rank.",
        rank_is_full(Rotation::none())? == Some(false),
    );
    Ok(())
}

pub fn rotation(inquiry: &mut Inquiry) -> Outcome {
    let g: Table<Rational> = numbers(inquiry.section(), "row")?;
    let is_near_identity = |(x, y): (usize, usize)| {
        let product: Rational = sum(g.iter().map(|row| &row[x] * &row[y]));
        let slack: Rational =
            &sum(g.iter().map(|row| &(&magnitude(&row[x]) + &magnitude(&row[y])) + &rounding()))
                * &rounding();
        magnitude(&(&product - &i64::from(x == y).into())) <= slack
    };
    inquiry.check(
        "G_4ᵀ·G_4 = I, within what rounding to four digits allows.",
        iproduct!(0..4, 0..4).all(is_near_identity),
    );
    inquiry.check(
        "It is the rounded transpose of the exact rotation `kruskemper` of `uwd gain`.",
        Rotation::kruskemper().transposed().lies_within(&Rotation::printed()),
    );
    Ok(())
}

fn image(matrix: &Table<Rational>, step: &[i32]) -> Vec<Rational> {
    let entry = |row: &Vec<Rational>| {
        sum(row.iter().zip(step).map(|(x, &step)| x * &i64::from(step).into()))
    };
    matrix.iter().map(entry).collect()
}

fn squared_product(matrix: &Table<Rational>, step: &[i32]) -> Rational {
    image(matrix, step).iter().fold(Rational::ONE, |product, x| &(&product * x) * x)
}

/// A guess at how the figure arose, if leaving out the differences that have a zero could give it.
fn likely_cause(g: &Table<Rational>, printed: &Rational) -> Option<String> {
    let enclosure: Enclosure =
        product_distance_without_zeros(&Rotation::printed(), Pam::BINARY)?.value;
    let steps = std::iter::repeat_n([-2, 2], 4).multi_cartesian_product();
    let least: Rational = steps.map(|step| squared_product(g, &step)).min()?;
    may_round_to(&enclosure, printed).then(|| {
        format!(
            "A likely cause, which is our guess: the search may have left out every Δv that has a \
             zero entry. Over the others, the printed digits on columns give {:.4}, and the rounding \
             of G_4 encloses the value in {enclosure}, which holds the printed figure.",
            to_float(&least).powf(0.25)
        )
    })
}

pub fn delta_u(inquiry: &mut Inquiry) -> Outcome {
    let (printed, shown) = (number(inquiry.section(), "value")?, inquiry.section().one("value")?);
    let (as_written, transposed) = (
        minimum(&Rotation::printed(), Pam::BINARY)?,
        minimum(&Rotation::kruskemper(), Pam::BINARY)?,
    );
    let difference: String = as_written.difference.iter().join(", ");
    let holds: bool = inquiry.check(
        format!(
            "δ_u = {shown} for some matrix that rounds to the printed G_4, or to its transpose."
        ),
        may_round_to(&as_written.value, &printed)
            || may_round_to(
                &minimum(&Rotation::printed().transposed(), Pam::BINARY)?.value,
                &printed,
            ),
    );
    let g: Table<Rational> = numbers(inquiry.printed.section("rotation"), "row")?;
    let steps =
        std::iter::repeat_n([-2, 0, 2], 4).multi_cartesian_product().filter(|step| step != &[0; 4]);
    let fourth_power: Enclosure =
        [0; 3].iter().fold(as_written.value.clone(), |power, _| power.times(&as_written.value));
    if !steps
        .map(|step| squared_product(&g, &step))
        .min()
        .is_some_and(|least| fourth_power.contains(&least))
    {
        return Err(AuditError::Inconsistent(
            "the transcribed G_4 gives a δ_u outside the enclosure of `uwd gain`".into(),
        ));
    }
    if !holds {
        let entries: String = image(&g, &as_written.difference)
            .iter()
            .map(|x| format!("{:.4}", to_float(x)))
            .join(", ");
        inquiry.note(format!("The least value is at Δv = ({difference}), where the printed digits give exactly G_4·Δv = ({entries})."));
    }
    let exact: Rotation = Rotation::kruskemper();
    let rotations: [Rotation; 4] =
        [Rotation::printed(), exact.transposed(), Rotation::printed().transposed(), exact];
    let mut rows: Vec<Vec<String>> = Vec::new();
    for pam in ["2", "4", "8"].iter().filter_map(|points| points.parse::<Pam>().ok()) {
        let values = rotations
            .iter()
            .map(|rotation| minimum(rotation, pam).map(|least| least.value.to_string()));
        rows.push([Ok(pam.points().to_string())].into_iter().chain(values).try_collect()?);
    }
    inquiry.table(
        "δ_u by the number of PAM points, for every matrix that rounds to the printed one and for the exact rotation",
        &["points", "G_4·Δv, printed", "exact", "Δv·G_4, printed", "exact"],
        rows,
    );
    let values: String = format!(
        "We could not reproduce this figure. G_4 applied to columns, as written, gives {}. Applied \
         to rows, the exact rotation gives {}, which is better than the paper claims.",
        as_written.value,
        closed_form(&transposed)
    );
    inquiry.finding([values].into_iter().chain(likely_cause(&g, &printed)).join(" "));
    Ok(())
}

fn closed_form(least: &Minimum) -> String {
    least
        .exact
        .as_ref()
        .map_or_else(|| least.value.to_string(), |exact| format!("{exact} ≈ {}", least.value))
}

pub fn example_3(inquiry: &mut Inquiry) -> Outcome {
    let section = inquiry.section();
    let (scale, printed, shown) =
        (number(section, "e-squared")?, number(section, "gain")?, section.one("gain")?);
    let as_written: [CodeGain; 2] =
        [gain(2, &Rotation::printed())?, gain(3, &Rotation::printed())?];
    inquiry.note("By the block form, Example 2 has the same determinants for one group as Theorem 2's code on 8 antennas.");
    inquiry.check(
        format!("e² = {scale} gives both codes average energy 1."),
        as_written.iter().all(|code| code.energy_scale.contains(&scale)),
    );
    inquiry.check(
        "Both have full diversity.",
        as_written.iter().all(|code| code.delta_u.has_rank(4) == Some(true)),
    );

    let decibels: f64 = to_float(&number(section, "decibels")?);
    inquiry.step(
        format!("{shown} is e² times the printed δ_u, and is {decibels} dB."),
        &scale * &number(inquiry.printed.section("delta-u"), "value")? == printed
            && (10.0 * to_float(&printed).log10() - decibels).abs() <= to_float(&rounding()),
    );
    let turned =
        [gain(2, &Rotation::printed().transposed())?, gain(3, &Rotation::printed().transposed())?];
    let is_printed = |code: &CodeGain| may_round_to(&code.coding_gain, &printed);
    inquiry.check_with(
        "delta-u",
        format!("Their coding gain is {shown}, with G_4 or with its transpose."),
        as_written.iter().all(is_printed) || turned.iter().all(is_printed),
    );
    let with_decibels = |code: &CodeGain| match code.coding_gain.decibels() {
        Some((low, high)) => {
            format!("{} ({} dB)", code.coding_gain, [low, high].iter().dedup().join(" to "))
        }
        None => code.coding_gain.to_string(),
    };
    inquiry.finding(format!(
        "The figure comes from δ_u. With G_4 as written the coding gain is {}, reached at Δv = ({}) in one group; \
         with its transpose it is {}.",
        with_decibels(&as_written[0]),
        as_written[0].delta_u.difference.iter().join(", "),
        with_decibels(&gain(2, &Rotation::kruskemper())?)
    ));
    Ok(())
}
