//! Where a formula stands in the prose, and how two such places stand to each other.

use crate::input::cues::prose;
use crate::input::latex::token::Token::{Char, End, Word};
use crate::input::latex::token::{Division, Token};

/// What the words of a sentence have said, up to a formula.
#[derive(Clone, Copy, Default)]
pub struct Wording {
    /// It supposes something, or stands in a passage headed "Example" or "Remark".
    pub is_remark: bool,
    /// It says more than that it defines something. This goes by the whole sentence.
    pub has_comment: bool,
    /// It is a remark by more than "now".
    pub is_hypothetical: bool,
    /// It orders a value, as "set" does. This goes by the whole sentence.
    pub commands: bool,
    /// It starts by naming a case, as "For BPSK" does.
    pub names_a_case: bool,
    /// It has announced an equivalent channel.
    pub announces_channel: bool,
    /// It has had nothing but links since a matrix.
    follows_matrix: bool,
    has_where: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Place {
    /// The number of its formula in the text.
    pub formula: usize,
    pub sentence: usize,
    pub section: usize,
    /// How many matrices stand before it.
    pub matrices: usize,
    /// Whether its section is an example or a remark, whose definitions end with it.
    pub is_apart: bool,
    /// Whether it only defines, in a section that has no matrix of its own.
    pub is_sequel: bool,
    pub wording: Wording,
    /// Whether "Example" or "Remark" has begun a passage since the last matrix.
    is_headed: bool,
}

/// How a definition stands to a formula that uses its name, from the closest on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// In its sentence: just before it, or tied to it as by "where".
    Attached,
    Before,
    After,
    EarlierSection,
    /// In a later remark, another example or a later section.
    Remote,
}

impl Place {
    /// Whether it belongs to the matrix before it.
    pub fn is_tied(self) -> bool {
        (self.wording.follows_matrix || self.wording.has_where) && !self.wording.is_remark
    }

    /// Whether no matrix but the user's own stands before it and after `user`.
    pub fn is_before_next_matrix(self, user: Self) -> bool {
        self.matrices <= user.matrices + 1
    }

    /// How a definition here stands to the formula at `user`.
    pub fn standing(self, user: Self) -> Standing {
        let is_before = self.formula < user.formula;
        let shares_sentence = self.sentence == user.sentence;
        let shares_section = self.section == user.section;
        let is_next = self.matrices >= user.matrices && self.is_before_next_matrix(user);
        let is_joined = if is_before { is_next } else { self.is_tied() };
        if shares_section && shares_sentence && is_joined {
            Standing::Attached
        } else if self.wording.is_remark && !shares_sentence && !(is_before && is_next) {
            Standing::Remote
        } else if shares_section {
            if is_before { Standing::Before } else { Standing::After }
        } else if self.is_apart {
            Standing::Remote
        } else if is_before {
            Standing::EarlierSection
        } else if is_next && self.is_sequel {
            Standing::After
        } else {
            Standing::Remote
        }
    }

    /// Moves past a token of prose, or past the end of a matrix.
    pub fn pass(&mut self, token: Token, previous: Token) {
        match token {
            Token::Division(division) => {
                self.begin_sentence();
                self.section += 1;
                self.is_apart = division == Division::Example;
                self.is_headed &= self.is_apart;
            }
            End(_) => {
                self.wording = Wording { follows_matrix: true, ..Wording::default() };
                self.matrices += 1;
                self.is_headed = false;
            }
            Char('。') => self.begin_sentence(),
            Word(word) => self.pass_word(word, previous),
            _ => {}
        }
        self.wording.is_remark |= self.is_headed;
        self.wording.is_hypothetical |= self.is_headed;
        self.wording.has_comment |= self.is_headed;
    }

    fn begin_sentence(&mut self) {
        self.sentence += 1;
        self.wording = Wording::default();
    }

    fn pass_word(&mut self, word: &str, previous: Token) {
        let follows_word = matches!(previous, Word(_));
        if prose::opens_definitions(word) && !follows_word
            || prose::points_back(word) && self.wording.follows_matrix
        {
            self.wording.has_where = true;
        } else if prose::is_capitalised(word) && !follows_word && previous != Char(',') {
            self.begin_sentence();
        } else {
            self.wording.follows_matrix &= prose::is_link(word);
        }
        self.is_headed |= prose::heads_example(word);
        let wording = &mut self.wording;
        wording.is_remark |= prose::supposes(word, wording.has_where);
        wording.is_hypothetical |= prose::is_hypothetical(word);
        wording.commands |= prose::commands(word);
        wording.names_a_case |= prose::names_a_case(word);
        wording.has_comment |= prose::comments(word);
        if let Word(before) = previous {
            wording.announces_channel |= prose::announces_channel(before, word);
        }
    }
}
