//! Stand-ins for the functions that need a screen or a person, or that would end the interpreter.

use crate::run::folder::Folder;
use std::io;

const SILENCED: &str = "figure plot plot3 semilogx semilogy loglog stem stairs scatter bar mesh \
    surf contour imagesc subplot hold grid axis xlim ylim xlabel ylabel zlabel title sgtitle text \
    legend box set gca gcf clf close colorbar colormap drawnow print saveas savefig waitbar \
    scatterplot pause input keyboard";

const DO_NOTHING: &str = "varargout = cell(1, nargout);";

/// The driver takes `uwd:exit` for the end of the script.
const END_THE_SCRIPT: &str = "if nargin && ~isequal(varargin{1}, 0)
  error('exit with a failure');
end
error('uwd:exit', 'the file exits');";

pub fn write(folder: &Folder) -> io::Result<()> {
    for name in SILENCED.split_whitespace() {
        write_one(folder, name, DO_NOTHING)?;
    }
    write_one(folder, "exit", END_THE_SCRIPT)?;
    write_one(folder, "quit", END_THE_SCRIPT)
}

fn write_one(folder: &Folder, name: &str, body: &str) -> io::Result<()> {
    let function = format!("function varargout = {name}(varargin)\n{body}\nend\n");
    folder.write(&format!("{name}.m"), function)
}
