//! The list of claims: what each says, what its printed argument uses, and which check it gets.
//!
//! No status is written here.

use super::Argument;
use super::checks::{
    basics, cases, determinant, examples, expansions, gain, notation, rates, ratios, solution,
    steps,
};
use super::inquiry::{Inquiry, Outcome};

type Ids = &'static [&'static str];
type Check = fn(&mut Inquiry) -> Outcome;

/// Where the paper proves a claim.
#[derive(Clone, Copy)]
pub enum Proof {
    /// On the spot.
    Given,
    /// In these claims, so a gap in one of them is a gap in this one.
    In(Ids),
    /// The same, and the statement too is these claims together.
    MadeOf(Ids),
    /// Nowhere.
    Absent(Argument),
    /// Nowhere, and the program does not prove it either.
    Assumed(Argument),
}

pub struct Entry {
    pub id: &'static str,
    pub place: &'static str,
    pub name: &'static str,
    pub says: &'static str,
    pub proof: Proof,
    pub check: Check,
    uses: Ids,
}

impl Entry {
    const fn new(id: &'static str, place: &'static str, name: &'static str, check: Check) -> Self {
        Self { id, place, name, says: "", proof: Proof::Given, check, uses: &[] }
    }

    const fn saying(self, says: &'static str) -> Self {
        Self { says, ..self }
    }

    const fn proved(self, proof: Proof) -> Self {
        Self { proof, ..self }
    }

    const fn using(self, uses: Ids) -> Self {
        Self { uses, ..self }
    }

    pub fn parts(&self) -> Ids {
        match self.proof {
            Proof::In(parts) | Proof::MadeOf(parts) => parts,
            _ => &[],
        }
    }

    pub fn premises(&self) -> impl Iterator<Item = &'static str> {
        self.uses.iter().chain(self.parts()).copied()
    }
}

/// In the paper's order.
#[rustfmt::skip]
pub const LEDGER: &[Entry] = &[
    Entry::new("lemma-1", "Section II", "Lemma 1", basics::lemma_1)
        .saying("Multiplying every weight by one unitary keeps the conditions and the coding gain.")
        .proved(Proof::Assumed(Argument::Cited)),
    Entry::new("normalisation", "Section II", "the normalisation", basics::normalisation)
        .saying("Multiplying by the adjoint of the first weight turns that weight into I.")
        .using(&["lemma-1"]),
    Entry::new("eq-6", "Section II", "(6)", basics::eq_6)
        .saying("Once the first weight is I, the weights of the other groups are anti-Hermitian.")
        .using(&["normalisation"]),
    Entry::new("eq-7", "Section II", "(7)", basics::eq_7)
        .saying("The form that condition (4) takes between group 0 and any other group.")
        .using(&["eq-6"]),
    Entry::new("eq-8", "Section II", "(8)", basics::eq_8)
        .saying("Weights of two different groups, neither of them group 0, anticommute.")
        .using(&["eq-6"]),
    Entry::new("lemma-2", "Section III", "Lemma 2", basics::lemma_2)
        .saying("At most 2a+1 invertible matrices of size 2^a anticommute, and the products of 2a are a basis.")
        .proved(Proof::Assumed(Argument::Cited)),
    Entry::new("lemma-3", "Section III", "Lemma 3", basics::lemma_3)
        .saying("The sign of the square of a product of s generators.")
        .proved(Proof::Absent(Argument::Cited)),
    Entry::new("lemma-4", "Section III", "Lemma 4", basics::lemma_4)
        .saying("When two products of generators commute.")
        .proved(Proof::Absent(Argument::Cited)),
    Entry::new("lemma-5", "Section III", "Lemma 5", rates::lemma_5)
        .saying("With two weights in each group, the largest number of groups is 2a.")
        .proved(Proof::Absent(Argument::Cited)),
    Entry::new("normal-form", "Section III", "the choice of first weights", basics::normal_form)
        .saying("The first weights of 2a−1 groups can be taken to be I, F1, …, F(2a−2).")
        .proved(Proof::Assumed(Argument::None)),
    Entry::new("theorem-1", "Section III", "Theorem 1", rates::theorem_1)
        .saying("For a ≥ 2, there are at most 2a−1 groups of three, and that is not reached.")
        .proved(Proof::In(&["appendix-a"])),
    Entry::new("theorem-2", "Section III", "Theorem 2", rates::theorem_2)
        .saying("For a ≥ 2, a design with 2a−2 groups of four exists."),
    Entry::new("corollary-1", "Section III", "Corollary 1", rates::corollary_1)
        .saying("For a ≥ 2, a design with 2a−2 groups of three exists.")
        .using(&["corollary-1-proof"]),
    Entry::new("corollary-1-proof", "Section III", "the proof of Corollary 1", notation::removed_weight)
        .saying("One weight is taken out of each group of Theorem 2's design.")
        .using(&["theorem-2"]),
    Entry::new("theorem-3", "Section III", "Theorem 3", rates::theorem_3)
        .saying("For a ≥ 2, the largest rate with groups of three is 3(a−1)/2^a.")
        .proved(Proof::In(&["appendix-b"]))
        .using(&["theorem-1", "corollary-1"]),
    Entry::new("theorem-3-range", "Section III", "the range of a", rates::range_of_a)
        .saying("The bounds are for a ≥ 2, as the introduction states.")
        .proved(Proof::Absent(Argument::None)),
    Entry::new("theorem-4", "Section III", "Theorem 4", rates::theorem_4)
        .saying("For a ≥ 2, the largest rate with groups of four is 4(a−1)/2^a.")
        .proved(Proof::In(&["appendix-c"])),
    Entry::new("example-1", "Section III", "Example 1", examples::example_1)
        .saying("A diagonal design on 4 antennas, with two groups of four or of three."),
    Entry::new("example-2", "Section III", "Example 2", examples::example_2)
        .saying("A design on 8 antennas, with four groups of four or of three."),
    Entry::new("eq-9", "Section IV", "(9)", determinant::eq_9)
        .saying("The condition Ψ > 0, which gives a difference in one group full rank.")
        .using(&["eq-30"]),
    Entry::new("theorem-5", "Section IV", "Theorem 5", gain::theorem_5)
        .saying("Theorem 2's code has full diversity if Ψ is positive on every non-zero difference.")
        .proved(Proof::In(&["appendix-d"]))
        .using(&["eq-9"]),
    Entry::new("eq-10", "Section IV", "(10)", determinant::eq_10)
        .saying("The coding gain is the least geometric mean of the squared entries of P·Δx.")
        .using(&["appendix-d"]),
    Entry::new("rotation", "Section IV", "G_4", gain::rotation)
        .saying("The printed G_4 is an orthogonal matrix, to four digits.")
        .proved(Proof::Absent(Argument::Cited)),
    Entry::new("energy", "Section IV", "the energies", examples::energy)
        .saying("A signal point has energy e², and an entry of either example has e²/2 on average.")
        .using(&["rotation", "example-1", "example-2"]),
    Entry::new("delta-u", "Section IV", "δ_u", gain::delta_u)
        .saying("With the printed G_4 and points ±1, δ_u is 0.6503.")
        .proved(Proof::Absent(Argument::None))
        .using(&["rotation"]),
    Entry::new("example-3-block-form", "Section IV", "the block form in Example 3", examples::block_form)
        .saying("For Example 2, ΔS·ΔSᴴ has two blocks Φ, whose determinants factor.")
        .using(&["example-2"]),
    Entry::new("example-3", "Section IV", "Example 3", gain::example_3)
        .saying("Both examples have full diversity and a coding gain of 1.3006.")
        .using(&["eq-10", "energy", "delta-u", "example-3-block-form"]),
    Entry::new("appendix-a", "Appendix A", "Appendix A", rates::appendix_a)
        .saying("For a ≥ 2, there is no design with 2a groups of three.")
        .using(&["lemma-5"]),
    Entry::new("appendix-b", "Appendix B", "Appendix B", rates::appendix_b)
        .saying("For a ≥ 2, there is no design with 2a−1 groups of three.")
        .proved(Proof::In(&["step-1", "step-2", "step-3", "step-4", "step-5"]))
        .using(&["normal-form"]),
    Entry::new("step-1", "Appendix B, Step 1", "Step 1", expansions::step)
        .saying("The equations for the coefficients a of group 1 and c of group 2.")
        .proved(Proof::MadeOf(&["monomials-a", "eq-11", "sign-p", "square-a", "square-c", "eq-12",
            "eq-13", "reality-a-c", "eq-14"])),
    Entry::new("monomials-a", "Appendix B, Step 1", "the expansion of A_1k", expansions::monomials_a)
        .saying("A weight of group 1 is a sum of eight listed monomials.")
        .using(&["eq-8", "lemma-2", "lemma-4", "normal-form"]),
    Entry::new("eq-11", "Appendix B, Step 1", "(11)", expansions::eq_11)
        .saying("A weight of group 2 is a sum of eight listed monomials.")
        .using(&["eq-8", "lemma-2", "lemma-4", "normal-form"]),
    Entry::new("sign-p", "Appendix B, Step 1", "the sign p", expansions::sign_p)
        .saying("The product of all generators squares to p = (−1)^a.")
        .using(&["lemma-3"]),
    Entry::new("square-a", "Appendix B, Step 1", "the square of A_1k", expansions::square_a)
        .saying("The square of A_1k, monomial by monomial.")
        .using(&["monomials-a", "sign-p"]),
    Entry::new("square-c", "Appendix B, Step 1", "the square of A_2k", expansions::square_c)
        .saying("The square of A_2k, monomial by monomial.")
        .using(&["eq-11", "sign-p"]),
    Entry::new("eq-12", "Appendix B, Step 1", "(12)", expansions::eq_12)
        .saying("The coefficient of I in each square is −1.")
        .using(&["eq-6", "square-a", "square-c"]),
    Entry::new("eq-13", "Appendix B, Step 1", "(13)", expansions::eq_13)
        .saying("The other coefficients of each square vanish.")
        .using(&["eq-6", "square-a", "square-c"]),
    Entry::new("reality-a-c", "Appendix B, Step 1", "the real and imaginary a and c", expansions::reality_a_c)
        .saying("Which coefficients a and c are real, and which imaginary.")
        .using(&["eq-6", "lemma-3", "monomials-a", "eq-11"]),
    Entry::new("eq-14", "Appendix B, Step 1", "(14)", expansions::eq_14)
        .saying("The conditions for A_1i and A_2j to anticommute.")
        .using(&["monomials-a", "eq-11"]),
    Entry::new("step-2", "Appendix B, Step 2", "Step 2", expansions::step)
        .saying("The equations that tie the coefficients b of group 0 to a and c.")
        .proved(Proof::MadeOf(&["step-2-table", "monomials-b", "square-b", "eq-15", "reality-b",
            "eq-16", "eq-17"])),
    Entry::new("step-2-table", "Appendix B, Step 2", "the table of Step 2", expansions::table)
        .saying("Multiplying by −F1 exchanges groups 0 and 1, and gives 2a new generators.")
        .using(&["lemma-1", "normal-form"]),
    Entry::new("monomials-b", "Appendix B, Step 2", "the expansion of A′_1k", expansions::monomials_b)
        .saying("A weight of the new group 1 is a sum of eight listed monomials.")
        .using(&["eq-8", "lemma-2", "lemma-4", "step-2-table"]),
    Entry::new("square-b", "Appendix B, Step 2", "the square of A′_1k", expansions::square_b)
        .saying("The square of A′_1k, monomial by monomial.")
        .using(&["monomials-b", "sign-p"]),
    Entry::new("eq-15", "Appendix B, Step 2", "(15)", expansions::eq_15)
        .saying("The conditions for A′_1k to square to −I.")
        .using(&["eq-6", "square-b"]),
    Entry::new("reality-b", "Appendix B, Step 2", "the real and imaginary b", expansions::reality_b)
        .saying("Which coefficients b are real, and which imaginary.")
        .using(&["eq-6", "lemma-3", "monomials-b"]),
    Entry::new("eq-16", "Appendix B, Step 2", "(16)", expansions::eq_16)
        .saying("The conditions for A′_1k and A′_2j to anticommute.")
        .using(&["monomials-b", "eq-11"]),
    Entry::new("eq-17", "Appendix B, Step 2", "(17)", expansions::eq_17)
        .saying("Condition (4) for A′_1k and A′_0i.")
        .using(&["monomials-b", "monomials-a"]),
    Entry::new("step-3", "Appendix B, Step 3", "Step 3", steps::step_3)
        .saying("Only seven support patterns are possible for a_2, a_3, c_2 and c_3.")
        .proved(Proof::MadeOf(&["eq-18", "eq-19", "eq-20", "eq-21", "eq-21-indices",
            "step-3-constants", "eq-22", "eq-23", "eq-24", "eq-25", "worked-vectors",
            "step-3-case-1", "step-3-case-1-trace", "step-3-case-1-ratios", "eq-26",
            "step-3-case-2", "step-3-case-3", "step-3-case-4", "step-3-case-5", "step-3-case-6",
            "step-3-case-7", "step-3-case-8"]))
        .using(&["step-1"]),
    Entry::new("eq-18", "Appendix B, Step 3", "(18)", ratios::eq_18)
        .saying("Each weight's own equations, as ratios.")
        .using(&["eq-13", "eq-15"]),
    Entry::new("eq-19", "Appendix B, Step 3", "(19)", ratios::eq_19)
        .saying("The equations between a and c, as ratios.")
        .using(&["eq-13", "eq-14"]),
    Entry::new("eq-20", "Appendix B, Step 3", "(20)", ratios::eq_20)
        .saying("The equations between a and b, as ratios.")
        .using(&["eq-13", "eq-15", "eq-17"]),
    Entry::new("eq-21", "Appendix B, Step 3", "(21)", ratios::eq_21)
        .saying("The equations between b and c, as ratios.")
        .using(&["eq-13", "eq-15", "eq-16"]),
    Entry::new("eq-21-indices", "Appendix B, Step 3", "the indices of (21)", notation::indices_of_21)
        .saying("The ratios between b and c hold for the second and third weight of each.")
        .using(&["eq-21"]),
    Entry::new("step-3-constants", "Appendix B, Step 3", "the range of the constant ratios", ratios::constants)
        .saying("The ratios z_i between two groups are the same for all their weights.")
        .using(&["eq-19", "eq-20", "eq-21"]),
    Entry::new("eq-22", "Appendix B, Step 3", "(22)", solution::eq_22)
        .saying("With no zero coefficient, a_i and c_j follow from a_i2, c_j2 and five ratios.")
        .using(&["eq-18", "eq-19"]),
    Entry::new("eq-23", "Appendix B, Step 3", "(23)", solution::eq_23)
        .saying("Two expressions for z_4.")
        .using(&["eq-22"]),
    Entry::new("eq-24", "Appendix B, Step 3", "(24)", solution::eq_24)
        .saying("The last equation of (14), in terms of the ratios.")
        .using(&["eq-14", "eq-22", "eq-23"]),
    Entry::new("eq-25", "Appendix B, Step 3", "(25)", solution::eq_25)
        .saying("Equation (12), in terms of the ratios.")
        .using(&["eq-12", "eq-24"]),
    Entry::new("worked-vectors", "Appendix B, Step 3", "the worked vectors", solution::worked_vectors)
        .saying("Four vectors with no zero coefficient that solve the equations for p = 1.")
        .using(&["eq-22", "eq-25"]),
    Entry::new("step-3-case-1", "Appendix B, Step 3", "Case 1", cases::case_1)
        .saying("No solution has a_21 = 0.")
        .using(&["step-3-case-1-trace", "step-3-case-1-ratios", "eq-26", "eq-19", "eq-20", "eq-21",
            "reality-a-c"]),
    Entry::new("step-3-case-1-trace", "Appendix B, Step 3", "the first branch of Case 1", notation::lone_coefficient)
        .saying("Once its coefficients 2, 3, 5 and 8 are zero, so is the first coefficient of c_j.")
        .using(&["eq-13"]),
    Entry::new("step-3-case-1-ratios", "Appendix B, Step 3", "the ratios in Case 1", ratios::case_1)
        .saying("Six ratios between a and c.")
        .using(&["eq-14"]),
    Entry::new("eq-26", "Appendix B, Step 3", "(26)", ratios::eq_26)
        .saying("The last equation of (14) when c_j5 = 0.")
        .using(&["eq-14"]),
    Entry::new("step-3-case-2", "Appendix B, Step 3", "Case 2", cases::case)
        .saying("Given Case 1, no solution has a_25 = 0.")
        .using(&["step-3-case-1"]),
    Entry::new("step-3-case-3", "Appendix B, Step 3", "Case 3", cases::case)
        .saying("Given the earlier cases, if a_22 = 0, coefficients 2 and 6 vanish in all four vectors.")
        .using(&["step-3-case-1", "step-3-case-2"]),
    Entry::new("step-3-case-4", "Appendix B, Step 3", "Case 4", cases::case)
        .saying("Given the earlier cases, if a_23 = 0, coefficients 3 and 7 vanish in all four vectors.")
        .using(&["step-3-case-1", "step-3-case-2"]),
    Entry::new("step-3-case-5", "Appendix B, Step 3", "Case 5", cases::case)
        .saying("Given the earlier cases, if a_24 = 0, coefficients 4 and 8 vanish in all four vectors.")
        .using(&["step-3-case-2"]),
    Entry::new("step-3-case-6", "Appendix B, Step 3", "Case 6", cases::case)
        .saying("Given the earlier cases, if a_26 = 0, coefficients 2 and 6 vanish in all four vectors.")
        .using(&["step-3-case-2", "step-3-case-3"]),
    Entry::new("step-3-case-7", "Appendix B, Step 3", "Case 7", cases::case)
        .saying("Given the earlier cases, if a_27 = 0, coefficients 3 and 7 vanish in all four vectors.")
        .using(&["step-3-case-2", "step-3-case-4"]),
    Entry::new("step-3-case-8", "Appendix B, Step 3", "Case 8", cases::case)
        .saying("Given the earlier cases, if a_28 = 0, coefficients 4 and 8 vanish in all four vectors.")
        .using(&["step-3-case-1", "step-3-case-5"]),
    Entry::new("step-4", "Appendix B, Step 4", "Step 4", steps::step_4)
        .saying("A solution with three groups of three has one of seven support patterns.")
        .using(&["step-2", "step-3"]),
    Entry::new("step-5", "Appendix B, Step 5", "Step 5", steps::step_5)
        .saying("None of the seven patterns leaves room for three groups of three.")
        .using(&["eq-19", "eq-20", "eq-21", "step-3-case-1", "step-3-case-2", "step-4"]),
    Entry::new("appendix-c", "Appendix C", "Appendix C", rates::appendix_c)
        .saying("For a ≥ 2, the largest number of groups of four is 2a−2.")
        .using(&["theorem-2", "theorem-3"]),
    Entry::new("appendix-d", "Appendix D", "Appendix D", determinant::appendix_d)
        .saying("The least determinant of Theorem 2's code is the least n-th power of Ψ.")
        .proved(Proof::MadeOf(&["eq-27", "eq-28", "eq-29", "eq-30", "eq-31"])),
    Entry::new("eq-27", "Appendix D", "(27)", determinant::eq_27)
        .saying("Products of two weights of one group reduce to those of group 0.")
        .using(&["theorem-2"]),
    Entry::new("eq-28", "Appendix D", "(28)", determinant::gram_forms)
        .saying("ΔSᴴΔS is a sum with one term for each group.")
        .using(&["theorem-2"]),
    Entry::new("eq-29", "Appendix D", "(29)", determinant::gram_forms)
        .saying("That sum, multiplied out.")
        .using(&["eq-27", "eq-28"]),
    Entry::new("eq-30", "Appendix D", "(30)", determinant::eq_30)
        .saying("The determinant is a product of four sums of squares.")
        .using(&["eq-29"]),
    Entry::new("eq-31", "Appendix D", "(31)", determinant::eq_31)
        .saying("The least determinant is reached by a difference in one group.")
        .using(&["eq-30"]),
];
