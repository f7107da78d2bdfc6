"""Loads a user's file and writes the values of an expression into the folder UWD_WORK."""

import builtins
import os
import sys
import traceback
import types
from array import array
from pathlib import Path
from typing import Any


def flatten(value: Any, numbers: "array[float]") -> "list[int]":
    """Appends the entries of an array of any library, and gives its shape."""
    for method in ("detach", "resolve_conj", "as_explicit", "toarray", "tolist", "numpy"):
        value = getattr(value, method)() if hasattr(value, method) else value
    value = list(value.values()) if isinstance(value, dict) else value
    if getattr(value, "free_symbols", None):
        raise ValueError(f"the entry {value} still holds symbols: use .subs() with entries of s")
    if isinstance(value, (str, type(None))) or callable(value):
        raise TypeError(f"the expression gives {value!r}, where numbers should be")
    if not hasattr(value, "__iter__"):
        numbers.extend((complex(value).real, complex(value).imag))
        return []
    shapes = [flatten(item, numbers) for item in value]
    if any(shape != shapes[0] for shape in shapes):
        raise ValueError("the rows or matrices of the value differ in size")
    return [len(shapes), *(shapes[0] if shapes else [])]


def load(file: Path, source: bytes) -> "dict[str, Any]":
    """Runs the file as an import would, inside its package if it has one."""
    root, package = file.parent, ""
    while (root / "__init__.py").exists() and root != root.parent:
        root, package = root.parent, f"{root.name}.{package}".rstrip(".")
    sys.path[0], sys.argv = str(file.parent), [str(file)]
    sys.path.append(str(root))
    module = types.ModuleType("uwd_design")
    module.__file__, module.__package__ = str(file), package
    sys.modules[module.__name__] = module
    vars(builtins).update(input=lambda *_: "", breakpoint=lambda *_: None)
    vars(module).update(display=print)
    if b"matplotlib" in source and b"savefig" in source:
        figure = __import__("matplotlib.figure").figure
        figure.Figure.savefig = lambda *_, **__: None
    try:
        exec(compile(source, str(file), "exec"), vars(module))  # noqa: S102
    except SystemExit as stop:
        if stop.code:
            raise
    return vars(module)


def main(work: Path) -> None:
    expression = compile(os.environ["UWD_EXPRESSION"].strip(), "--run", "eval")
    names = load(Path(os.environ["UWD_FILE"]), (work / "source").read_bytes())
    numbers, shapes = array("d"), []
    inputs = [
        [float(x) for x in line.split()] for line in (work / "inputs").read_text().split("\n")
    ]
    is_real = not any(any(parts[1::2]) for parts in inputs)
    for parts in inputs:
        s = parts[::2] if is_real else list(map(complex, parts[::2], parts[1::2]))
        if s:
            names["s"] = sys.modules["numpy"].array(s) if "numpy" in sys.modules else s
        shapes.append(" ".join(map(str, flatten(eval(expression, names), numbers))) + "\n")
    (work / "numbers").write_bytes(numbers.tobytes())
    (work / "shapes").write_text("".join(shapes))


if __name__ == "__main__":
    folder = Path(os.environ["UWD_WORK"])
    try:
        main(folder)
    except BaseException as fault:  # noqa: BLE001
        frames = [x for x in traceback.extract_tb(fault.__traceback__) if x.filename != __file__]
        lines = traceback.format_list(frames) + traceback.format_exception_only(type(fault), fault)
        (folder / "error").write_text("".join(lines), encoding="utf-8", errors="replace")
    # Threads and windows that the file left open must not keep the process alive.
    os._exit(0)
