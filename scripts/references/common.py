"""What the scripts here share. They run from the project's root."""
import json
from pathlib import Path

import numpy as np

FIXTURES = Path("test/fixtures")


def read(name):
    return json.loads((FIXTURES / name).read_text())


def write(name, fixture):
    """Writes JSON with a line for each key, and for each case of a list of cases."""

    def text(value):
        if isinstance(value, list) and isinstance(value[0], dict):
            return "[\n" + ",\n".join(map(text, value)) + "\n]"
        return json.dumps(value, separators=(",", ":"))

    fields = ",\n".join(f'"{key}": {text(value)}' for key, value in fixture.items())
    (FIXTURES / name).write_text(f"{{{fields}}}\n")


def rounded(numbers, digits=13):
    """A number or an array as plain data, with no negative zero."""
    return (np.round(np.asarray(numbers, float), digits) + 0.0).tolist()


def pairs(numbers):
    """Complex numbers as [re, im]."""
    return rounded(np.stack([np.real(numbers), np.imag(numbers)], -1))
