"""Writes data/basis/ from the Basis Set Exchange package: python scripts/generate-basis-sets.py

The tables are the exchange's original ones (its version 0), which PySCF ships too, so energies agree with that
program's to the last digit. src/chemistry/basis/catalog.ts lists the same sets.
"""

from importlib.metadata import distribution
from pathlib import Path

import basis_set_exchange as bse

FOLDER = Path(__file__).resolve().parent.parent / "data" / "basis"
NAMES = ["STO-3G", "STO-6G", "3-21G", "6-31G", "6-31G*", "6-31G**", "def2-SVP", "cc-pVDZ", "aug-cc-pVDZ", "cc-pVTZ"]
ELEMENTS = "H-Ar"
# The original table gives magnesium the core exponents of sodium, which leaves the atom 1.6 hartree too high.
CORRECTED = {"STO-6G": ["12"]}


def comment(text):
    return "".join(f"# {line}".rstrip() + "\n" for line in text.strip().splitlines())


def write(name):
    basis = bse.get_basis(name, elements=ELEMENTS, version="0")
    credit = f"{name} from the Basis Set Exchange {bse.version()}, version 0 of the set. See LICENSE.\n"
    for element in CORRECTED.get(name, []):
        basis["elements"][element] = bse.get_basis(name, elements=[element], version="1")["elements"][element]
        credit += f"Element {element} is from version 1.\n"
    credit += "Written by scripts/generate-basis-sets.py; do not edit. The papers are in REFERENCES.txt."
    table = bse.write_formatted_basis_str(basis, "nwchem")
    rows = "".join(" ".join(line.split()) + "\n" for line in table.strip().splitlines() if not line.startswith("#"))
    (FOLDER / f"{name.lower().replace('*', 's')}.nw").write_text(comment(credit) + rows)


def references():
    """The exchange opens each list with the same request to cite it; that is kept once."""
    heading = " References for the basis set"
    lists = [bse.get_references(name, elements=ELEMENTS, version="0", fmt="txt").split(heading) for name in NAMES]
    return lists[0][0] + "".join(f"===== {name} ====={papers}\n" for name, (_, papers) in zip(NAMES, lists))


FOLDER.mkdir(parents=True, exist_ok=True)
for name in NAMES:
    write(name)
(FOLDER / "REFERENCES.txt").write_text(references().strip() + "\n")
(FOLDER / "LICENSE").write_text(distribution("basis_set_exchange").read_text("licenses/LICENSE"))
