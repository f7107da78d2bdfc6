//! Starts Python, Octave or MATLAB on a driver. Paths and the expression reach it only as data.

use super::{C64, Run, Values, Vector};
use crate::input::Notation::{self, Matlab, Python};
use crate::input::{MAX_FILE_BYTES, layers, notebook, tree};
use itertools::Itertools;
use std::fs::{self, File};
use std::io::{Error, ErrorKind, Result};
use std::path::{Path, absolute};
use std::process::{Child, Command, Stdio};
use wait_timeout::ChildExt;

/// What would need a screen or a person in Octave or MATLAB, and is made to do nothing.
const SILENCED: &str = "figure plot plot3 semilogx semilogy loglog stem stairs scatter bar mesh \
    surf contour imagesc subplot hold grid axis xlim ylim xlabel ylabel zlabel title sgtitle text \
    legend box set gca gcf clf close colorbar colormap drawnow print saveas savefig waitbar \
    scatterplot pause input keyboard";
const EXIT: &str = "if nargin && ~isequal(varargin{1}, 0), error('exit with a failure'); end
error('uwd:exit', 'the file exits');";
const START: &str = "addpath(getenv('UWD_WORK')); uwd_driver";

/// Whether a program is Python, and its text.
type Code = (bool, Vec<u8>);

/// The program in a file: for a document, its Python or else its MATLAB.
pub fn program(file: &Path, bytes: &[u8], stated: Option<Notation>) -> Option<Code> {
    let text = String::from_utf8_lossy(bytes);
    let text = notebook(text.trim_start_matches('\u{feff}')).unwrap_or(text.into());
    if let Some(extension @ ("py" | "m")) = file.extension().and_then(|x| x.to_str()) {
        return Some((extension == "py", bytes.into()));
    }
    let mut parts = layers(&text, stated).into_iter();
    let (own, code) = parts.find(|layer| matches!(layer.0, Python | Matlab))?;
    let margin = code.lines().filter_map(|line| line.find(|c| c != ' ')).min()?;
    let lines = code.lines().map(|line| line.get(margin..).unwrap_or_default().trim_end());
    // IPython's magics and shell commands are not Python.
    let lifted = lines.map(|x| if x.starts_with(['%', '!']) { "" } else { x }).join("\n");
    Some((own == Python, if code == text { bytes.into() } else { lifted.into() }))
}

fn words(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| word.starts_with(char::is_alphabetic))
        .collect()
}

/// Gives each MATLAB function a file, in which its lines keep their numbers, so that a local one
/// can be called. What is left is the script.
fn lay_out(work: &Path, file: &Path, code: &str, expression: &str) -> Result<()> {
    let write = |name: &str, text: String| fs::write(work.join(format!("{name}.m")), text);
    let silent = words(SILENCED).into_iter().map(|name| (name, "varargout = cell(1, nargout);"));
    for (name, body) in silent.chain([("exit", EXIT), ("quit", EXIT)]) {
        write(name, format!("function varargout = {name}(varargin)\n{body}\nend\n"))?;
    }
    let tree = tree(code, crate::input::Language::Matlab).ok_or(ErrorKind::InvalidData)?;
    let (root, mut script, mut names) = (tree.root_node(), code.to_owned(), Vec::new());
    let is_function = |kind: &str| kind == "function_definition" && !root.has_error();
    for node in root.children(&mut root.walk()).filter(|node| is_function(node.kind())) {
        let name = node.child_by_field_name("name").ok_or(ErrorKind::InvalidData)?;
        let (name, own) = (&code[name.byte_range()], &code[node.byte_range()]);
        let sibling = file.with_file_name(format!("{name}.m"));
        if sibling != file && sibling.exists() && expression.contains(name) {
            return Err(Error::other(format!("`{name}` is both a local function and a file")));
        }
        write(name, "\n".repeat(node.start_position().row) + own)?;
        let blank: String = own.bytes().map(|x| if x == b'\n' { '\n' } else { ' ' }).collect();
        script.replace_range(node.byte_range(), &blank);
        names.push(name);
    }
    // A long simulation need not run for the sake of a function that stands under it.
    let (all, asked) = (words(&script), words(expression));
    let (own, others): (Vec<_>, Vec<_>) = asked.into_iter().partition(|x| names.contains(x));
    let is_used = others.iter().chain(&["global", "addpath"]).any(|x| *x != "s" && all.contains(x));
    let head = code.lines().find(|line| line.starts_with(char::is_alphanumeric)).unwrap_or("");
    let is_own_name = |word: &&str| file.file_stem() == Some(word.as_ref());
    let is_called = head.starts_with("function") && others.iter().any(is_own_name);
    let is_skipped = !own.is_empty() && !is_used || is_called || head.starts_with("classdef");
    let script = script.replace("mfilename('fullpath')", "getenv('UWD_FILE')");
    write("uwd_script", format!("1;{}", if is_skipped { "" } else { &script }))
}

impl Run {
    /// Starts the driver in `work`, and tells the language.
    fn start(&self, work: &Path, file: &Path, is_python: bool) -> Result<(&'static str, Child)> {
        let usual = if is_python { ["python3", "python"] } else { ["octave", "matlab"] };
        let binaries = self.interpreter.as_deref().map_or(usual.map(Path::new).into(), |x| vec![x]);
        let mut cause = Error::from(ErrorKind::NotFound);
        for &binary in &binaries {
            let path = if binary.iter().count() > 1 { absolute(binary)? } else { binary.into() };
            let name = binary.file_name().unwrap_or_default().to_string_lossy();
            let mut command = Command::new(path);
            let (language, command) = match (is_python, name.contains("matlab")) {
                (true, _) => ("Python", command.arg(work.join("uwd_driver.py"))),
                (false, true) => ("MATLAB", command.args(["-batch", START])),
                (false, false) => ("Octave", command.args(["-qHW", "--eval", START])),
            };
            command.current_dir(file.parent().unwrap_or(work)).stdin(Stdio::null());
            command.envs([("UWD_WORK", work), ("UWD_FILE", file)]).env("MPLBACKEND", "Agg");
            command.env("UWD_EXPRESSION", &self.expression).env("PYTHONDONTWRITEBYTECODE", "1");
            match command.stdout(Stdio::null()).stderr(File::create(work.join("log"))?).spawn() {
                Ok(child) => return Ok((language, child)),
                Err(fault) => cause = fault,
            }
        }
        let tried = binaries.iter().map(|binary| binary.display()).join("` or `");
        let advice = "install it, or name another with `--interpreter`";
        Err(Error::other(format!("cannot start `{tried}`: {cause}; {advice}")))
    }

    /// The value of the expression at each of `inputs`, or its one value if there are none.
    pub(super) fn values(&self, file: &Path, code: Code, inputs: &[Vector]) -> Result<Values> {
        let (folder, file, shown) = (tempfile::tempdir()?, absolute(file)?, &self.expression);
        let (work, (is_python, code)) = (&absolute(folder.path())?, code);
        let line = |s: &Vector| s.iter().map(|z| format!("{} {}", z.re, z.im)).join(" ");
        fs::write(work.join("inputs"), inputs.iter().map(line).join("\n"))?;
        fs::write(work.join("uwd_driver.py"), include_str!("uwd_driver.py"))?;
        fs::write(work.join("uwd_driver.m"), include_str!("uwd_driver.m"))?;
        match is_python {
            true => fs::write(work.join("source"), &code)?,
            false => lay_out(work, &file, &(String::from_utf8_lossy(&code) + "\n"), shown)?,
        }
        let (language, mut child) = self.start(work, &file, is_python)?;
        let (limit, status) = (self.timeout, child.wait_timeout(self.timeout)?);
        child.kill().and_then(|()| child.wait())?;
        let read = |name| fs::read(work.join(name)).unwrap_or_default();
        let text = |name| String::from_utf8_lossy(&read(name)).into_owned();
        let [trace, log] = ["error", "log"].map(|name| text(name).lines().tail(24).join("\n"));
        let (shapes, size) = (text("shapes"), fs::metadata(work.join("numbers")).map(|x| x.len()));
        let fault = match status {
            None => format!("did not finish within {limit:?}; see `--timeout`"),
            _ if !trace.is_empty() => format!("failed on the file or on `{shown}`:\n{trace}"),
            Some(status) if shapes.is_empty() => format!("ended without a value ({status})\n{log}"),
            _ if size? > MAX_FILE_BYTES as u64 => "gave values past the limit on a file".into(),
            _ if !shapes.lines().all_equal() => "gave a size that is not linear in `s`".into(),
            _ => {
                let sides = shapes.lines().take(1).flat_map(str::split_whitespace);
                let (shape, bytes) = (sides.flat_map(str::parse).collect(), read("numbers"));
                let parts = bytes.as_chunks().0.iter().map(|word| f64::from_ne_bytes(*word));
                let numbers = parts.tuples().map(|(re, im)| C64::new(re, im)).collect();
                return Ok(Values { language, shape, numbers });
            }
        };
        Err(Error::other(format!("{language} {}", fault.trim_end())))
    }
}
