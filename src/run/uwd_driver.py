"""Loads a user's file and writes the values of an expression into the folder UWD_WORK.

folder.rs lists the files.
"""

from __future__ import annotations

import ast
import atexit
import builtins
import contextlib
import gc
import importlib
import io
import os
import re
import sys
import threading
import traceback
from array import array
from collections.abc import Callable, Mapping
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

# In this order they turn an array of PyTorch, SymPy, SciPy, NumPy or TensorFlow into lists.
CONVERSIONS = ("detach", "resolve_conj", "as_explicit", "toarray", "tolist", "numpy")
# The files of these modules are whole only when they are closed.
COMPRESSORS = ("gzip", "bz2", "lzma")
MAGIC = re.compile(rb"(\s*)(?:%time +(.+)|[%!].*)")


class UnclearValue(Exception):
    """The value could be read as more than one code."""

    def __init__(self, cause: str, advice: list[str]) -> None:
        super().__init__(cause + "\n" + (";\n" + " " * 10).join(advice))


def set_search_path(file: Path, work: Path) -> str:
    """Lets the file import what it would as a module, and gives the name of its package."""
    root = file.parent
    packages: list[str] = []
    while (root / "__init__.py").exists() and root != root.parent:
        packages.insert(0, root.name)
        root = root.parent
    usual = [entry for entry in sys.path if Path(entry).resolve() != work.resolve()]
    # A package's own folder comes last, or its `random.py` would be everybody's `random`.
    sys.path[:] = [str(root), *usual, str(file.parent)]
    return ".".join(packages)


def silence(source: bytes) -> None:
    """Keeps the file from waiting for a person, and from saving its plots."""
    vars(builtins).update(input=lambda *_: "", breakpoint=lambda *_: None)
    if b"matplotlib" in source and b"savefig" in source:
        with contextlib.suppress(ImportError):
            figure = importlib.import_module("matplotlib.figure")
            figure.Figure.savefig = lambda *_, **__: None


def compile_file(source: bytes, file: Path) -> CodeType:
    """Compiles the code, and that of a document without IPython's magics and shell commands.

    Only the parser can tell those from a continued line that begins with `%` or `!=`.
    """
    while True:
        try:
            return compile(source, str(file), "exec", dont_inherit=True)
        except SyntaxError as fault:
            lines = source.split(b"\n")
            index = min(fault.lineno or 1, len(lines)) - 1
            magic = MAGIC.fullmatch(lines[index])
            if magic is None or os.environ["UWD_ORIGIN"] != "document":
                raise
            margin, timed_statement = magic.groups()
            lines[index] = margin + (timed_statement or b"pass")
            source = b"\n".join(lines)


def load(file: Path, work: Path) -> dict[str, Any]:
    """Runs the file as an import would, and gives its names."""
    source = (work / "source").read_bytes()
    module = ModuleType("uwd_design")
    module.__file__ = str(file)
    module.__package__ = set_search_path(file, work)
    sys.modules[module.__name__] = module
    sys.argv = [str(file)]
    silence(source)
    names = vars(module)
    names["display"] = print
    try:
        exec(compile_file(source, file), names)  # noqa: S102
    except SystemExit as stop:
        if stop.code:
            raise
    return names


def read_vectors(work: Path) -> list[Any]:
    """The vectors `s`, in NumPy if the file uses it. There are none for a list of weights."""
    lines = (work / "inputs").read_text().splitlines()
    rows = [[float(word) for word in line.split()] for line in lines]
    vectors: list[Any]
    if any(any(row[1::2]) for row in rows):
        vectors = [list(map(complex, row[::2], row[1::2])) for row in rows]
    else:
        vectors = [row[::2] for row in rows]
    if "numpy" in sys.modules:
        return [sys.modules["numpy"].array(vector) for vector in vectors]
    return vectors


def as_function(expression: str, names: dict[str, Any]) -> Callable[[Any], Any]:
    """As a parameter, `s` leaves alone the file's own global of that name."""
    code = compile(f"lambda s: ({expression}\n)", "--run", "eval")
    function: Callable[[Any], Any] = eval(code, names)
    return function


def flatten(value: Any, numbers: array[float]) -> list[int]:
    """Appends the entries of an array of any library, and gives its shape."""
    for method in CONVERSIONS:
        if hasattr(value, method):
            value = getattr(value, method)()
    if isinstance(value, Mapping):
        value = list(value.values())
    if getattr(value, "free_symbols", None):
        raise ValueError(f"the entry {value} still holds symbols: use .subs() with entries of s")
    if value is None or isinstance(value, (str, set, frozenset)) or callable(value):
        raise TypeError(f"the expression gives {value!r}, where numbers should be")
    if not hasattr(value, "__iter__"):
        number = complex(value)
        numbers.extend((number.real, number.imag))
        return []
    shapes = [flatten(item, numbers) for item in value]
    if not shapes:
        return [0]
    if any(shape != shapes[0] for shape in shapes):
        raise ValueError("the rows or matrices of the value differ in size")
    return [len(shapes), *shapes[0]]


def common_rank(results: list[Any]) -> int | None:
    """How many axes each result has, if all are arrays of one size."""
    try:
        return len(flatten(results, array("d"))) - 1
    except (TypeError, ValueError):
        return None


class Results:
    """A tuple or a dictionary, which is how a function gives several results."""

    def __init__(self, value: tuple[Any, ...] | Mapping[Any, Any], expression: str) -> None:
        self.is_tuple = isinstance(value, tuple)
        self.items = list(value.values() if isinstance(value, Mapping) else value)
        self.rank = common_rank(self.items)
        # As the advice writes them.
        self.written = expression if self.is_tuple else f"list({expression}.values())"

    @staticmethod
    def of(value: Any, expression: str) -> Results | None:
        """The results in a value, unless it is one thing, or a tuple that the user spelled out."""
        if not isinstance(value, (tuple, Mapping)) or len(value) < 2:
            return None
        syntax = ast.parse(expression, mode="eval").body
        if isinstance(syntax, ast.Tuple):
            return None
        is_atom = isinstance(syntax, (ast.Call, ast.Name, ast.Attribute, ast.Subscript))
        return Results(value, expression if is_atom else f"({expression})")

    def refusal(self, advice: list[str]) -> UnclearValue:
        cause = f"has {len(self.items)} results, and it is not clear how they make one code"
        return UnclearValue(cause, [f"`{self.written}[0]` is the first result alone", *advice])


def check_codeword(value: Any, expression: str) -> None:
    """Refuses `return x1, x2`, whose parts may be time slots, antennas or something else."""
    results = Results.of(value, expression)
    if results is None:
        return
    parts = results.written
    advice = []
    if results.rank == 0:
        advice.append(f"`[{parts}]` makes them the entries of one time slot")
    elif results.rank == 1:
        advice.append(f"`list({parts})` makes each a time slot")
        advice.append(f"`list(zip(*{parts}))` makes each an antenna")
    elif results.rank == 2:
        advice.append(f"with NumPy as `np`, `np.vstack({parts})` puts each under the last")
        advice.append(f"`np.hstack({parts})` puts them side by side")
        advice.append("add `--time columns` if the rows are then antennas")
    raise results.refusal(advice)


def check_weights(value: Any, expression: str) -> None:
    """Refuses `return A, B`, which may be the factors of the symbols and of their conjugates."""
    results = Results.of(value, expression)
    if results is None:
        return
    parts = results.written
    if results.rank != 2:
        joined = f"`[w for part in {parts} for w in part]` joins lists of weights"
        raise results.refusal([joined])
    if results.is_tuple and len(results.items) == 2:
        raise results.refusal([f"`list({parts})` makes each the weight of a real symbol"])


def write_values(work: Path) -> None:
    """Evaluates the expression at each vector, or once if there is none."""
    expression = os.environ["UWD_EXPRESSION"].strip()
    # A slip in the expression is told before a long file has run.
    code = compile(expression, "--run", "eval")
    names = load(Path(os.environ["UWD_FILE"]), work)
    vectors = read_vectors(work)
    numbers = array("d")
    shapes = []
    if vectors:
        encode = as_function(expression, names)
        for vector in vectors:
            codeword = encode(vector)
            check_codeword(codeword, expression)
            shapes.append(flatten(codeword, numbers))
    else:
        weights = eval(code, names)
        check_weights(weights, expression)
        shapes.append(flatten(weights, numbers))
    lines = [" ".join(["python", *map(str, shape)]) for shape in shapes]
    (work / "numbers").write_bytes(numbers.tobytes())
    (work / "shapes").write_text("\n".join(lines))


def describe(fault: BaseException) -> str:
    """The traceback, without the driver's own frames."""
    frames = traceback.extract_tb(fault.__traceback__)
    lines = traceback.format_list([frame for frame in frames if frame.filename != __file__])
    return "".join(lines + traceback.format_exception_only(type(fault), fault))


def prepare_to_exit() -> None:
    """Lets Python end as usual, closing files and calling `atexit`, but wait for nobody."""
    # Python would join the file's threads in this function, which has no public switch.
    vars(threading)["_shutdown"] = lambda: None
    if "multiprocessing" in sys.modules:
        for child in sys.modules["multiprocessing"].active_children():
            child.kill()


def finish_files() -> None:
    """Writes what is buffered, since Python may never close a file that a thread holds."""
    files = [thing for thing in gc.get_objects() if issubclass(type(thing), io.IOBase)]
    # Text is buffered on top of bytes, so it goes first.
    files.sort(key=lambda file: not isinstance(file, io.TextIOBase))
    for file in files:
        with contextlib.suppress(Exception):
            file.flush()
            if type(file).__module__ in COMPRESSORS:
                file.close()


def main() -> None:
    work = Path(os.environ["UWD_WORK"])
    # The first handler to be registered is the last to run.
    atexit.register(finish_files)
    try:
        write_values(work)
    except UnclearValue as refusal:
        (work / "refusal").write_text(str(refusal), encoding="utf-8", errors="replace")
    except BaseException as fault:  # noqa: BLE001
        (work / "error").write_text(describe(fault), encoding="utf-8", errors="replace")
    prepare_to_exit()


if __name__ == "__main__":
    main()
