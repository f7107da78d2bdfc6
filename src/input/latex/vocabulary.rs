//! What the commands and environments of LaTeX mean to a reader of formulas.

/// Commands that only change how something looks.
#[rustfmt::skip]
pub const LOOKS: &[&str] = &[
    ",", "!", ">", "/", "-", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr", "biggl",
    "biggr", "Biggl", "Biggr", "bf", "rm", "it", "cal", "sf", "boldmath", "displaystyle",
    "textstyle", "scriptstyle", "scriptscriptstyle", "tiny", "scriptsize", "footnotesize", "small",
    "normalsize", "large", "Large", "nonumber", "notag", "limits", "nolimits", "hline", "hdashline",
    "noindent", "hfill", "thinspace", "smash", "negthinspace", "mathstrut", "strut", "centering",
    "arraystretch", "allowdisplaybreaks", "ensuremath", "lefteqn", "boxed", "fbox", "middle",
    "vline", "left", "right", "mathbf", "bm", "boldsymbol", "pmb", "vec", "underline",
];

/// Commands whose first argument is no part of the formula.
#[rustfmt::skip]
pub const LOOKS_WITH_ARGUMENT: &[&str] = &[
    "label", "tag", "hspace", "vspace", "phantom", "hphantom", "vphantom", "cline", "color",
    "textcolor", "stackrel", "overset", "noalign", "IEEEyesnumber", "cite", "ref", "eqref", "url",
    "scalebox", "setlength", "addtolength",
];

/// Commands that set their argument in a font, and may so make it a name or prose.
#[rustfmt::skip]
pub const FONTS: &[&str] = &[
    "mathrm", "mathit", "mathsf", "mathtt", "mathcal", "mathscr", "mathfrak", "mathbb",
    "operatorname", "mathop", "text", "textrm", "textbf", "textit", "textnormal", "mbox", "hbox",
    "intertext",
];

/// Environments that hold mathematics.
#[rustfmt::skip]
pub const DISPLAYS: &[&str] = &[
    "equation", "align", "alignat", "flalign", "gather", "multline", "eqnarray", "displaymath",
    "math", "IEEEeqnarray", "dmath",
];

/// Environments that set several formulas one below the other.
#[rustfmt::skip]
pub const LAYOUTS: &[&str] = &[
    "aligned", "split", "gathered", "cases", "alignedat",
];

/// Arrows, which may say what a symbol is replaced by.
#[rustfmt::skip]
pub const ARROWS: &[&str] = &[
    "to", "mapsto", "rightarrow", "leftarrow", "longrightarrow", "longmapsto",
];

/// Commands that end a formula.
#[rustfmt::skip]
pub const ENDINGS: &[&str] = &[
    "implies", "iff", "Rightarrow", "Longrightarrow", "Leftrightarrow", "Longleftrightarrow",
    "forall", "therefore", "eqno", "leqno", "colon", "item",
];

/// What begins a formula about a design, which cannot itself be one.
#[rustfmt::skip]
pub const MEASURES: &[&str] = &[
    "det", "tr", "Tr", "min", "max", "arg", "log", "ln", "rank", "Pr", "int", "prod", "lim",
];

/// Commands that stand for a letter.
#[rustfmt::skip]
const LETTERS: &[(&str, char)] = &[
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'),
    ("varepsilon", 'ε'), ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("vartheta", 'ϑ'),
    ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'),
    ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'), ("varrho", 'ϱ'), ("sigma", 'σ'),
    ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'φ'), ("varphi", 'ϕ'), ("chi", 'χ'),
    ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'),
    ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Sigma", 'Σ'), ("Phi", 'Φ'), ("Psi", 'Ψ'),
    ("Omega", 'Ω'), ("imath", 'i'), ("jmath", 'j'), ("ell", 'ℓ'),
];

/// The letter that a command such as `\theta` stands for.
pub fn letter_of(command: &str) -> Option<char> {
    LETTERS.iter().find(|&&(name, _)| name == command).map(|&(_, letter)| letter)
}

/// The command that stands for a letter.
pub fn command_of(letter: char) -> Option<&'static str> {
    LETTERS.iter().find(|&&(_, own)| own == letter).map(|&(name, _)| name)
}

/// The sign that a command stands for. Signs that need not be told apart share a character.
pub fn sign_of(command: &str) -> Option<char> {
    Some(match command {
        "{" | "lbrace" => '⟨',
        "}" | "rbrace" => '⟩',
        "lbrack" | "lgroup" => '[',
        "rbrack" | "rgroup" => ']',
        "cdot" | "times" => '·',
        "otimes" => '⊗',
        "ast" | "star" => '*',
        "prime" => '\'',
        "le" | "leq" => '≤',
        "ge" | "geq" => '≥',
        "gt" | "ne" | "neq" | "notin" => '>',
        "lt" => '<',
        "|" | "mid" | "vert" | "lvert" | "rvert" | "Vert" | "lVert" | "rVert" => '|',
        "triangleq" | "coloneqq" | "equiv" | "doteq" | "coloneq" | "eqqcolon" | "defeq"
        | "eqdef" | "approx" | "simeq" => '=',
        _ => return None,
    })
}
