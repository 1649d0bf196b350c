"""Writes data/basis/ from the Basis Set Exchange package: python scripts/generate-basis-sets.py

The tables are the exchange's original ones (its version 0), which PySCF ships too, so energies agree with that
program's to the last digit. An element that version 0 lacks comes from version 1. Each set has a file for H to Ar and
one for K to Xe, so that a light molecule reads little. src/chemistry/basis/catalog.ts lists the same sets.
"""

from importlib.metadata import distribution
from pathlib import Path

import basis_set_exchange as bse

FOLDER = Path(__file__).resolve().parent.parent / "data" / "basis"
NAMES = "STO-3G STO-6G 3-21G 6-31G 6-31G* 6-31G** def2-SVP LANL2DZ cc-pVDZ aug-cc-pVDZ cc-pVTZ".split()
PARTS = {"": range(1, 19), "-heavy": range(19, 55)}
# These original tables are faulty: they leave magnesium 1.6 hartree too high, and yttrium 45.
CORRECTED = {"STO-6G": [12], "STO-3G": [39]}


def comment(text):
    return "".join(f"# {line}".rstrip() + "\n" for line in text.strip().splitlines())


def elements_by_version(name, elements):
    versions = bse.get_metadata()[bse.misc.transform_basis_name(name)]["versions"]
    covered = {version: [z for z in elements if str(z) in table["elements"]] for version, table in versions.items()}
    original = [z for z in covered["0"] if z not in CORRECTED.get(name, [])]
    newer = [z for z in covered.get("1", []) if z not in original]
    return {"0": original, "1": newer} if newer else {"0": original}


def write(name, suffix):
    basis = bse.get_basis(name, version="0") | {"elements": {}}
    credit = f"{name} from the Basis Set Exchange {bse.version()}, version 0 of the set. See LICENSE.\n"
    for version, elements in elements_by_version(name, PARTS[suffix]).items():
        basis["elements"] |= bse.get_basis(name, elements=elements, version=version)["elements"]
        if version != "0":
            credit += f"From version {version}: {bse.misc.compact_elements(elements)}.\n"
    credit += "Written by scripts/generate-basis-sets.py; do not edit. The papers are in REFERENCES.txt."
    # The types are those of the whole set, so that both of its files say SPHERICAL, or both CARTESIAN.
    table = bse.write_formatted_basis_str(basis, "nwchem")
    rows = [" ".join(line.split()) + "\n" for line in table.splitlines() if line.strip() and not line.startswith("#")]
    (FOLDER / f"{name.lower().replace('*', 's')}{suffix}.nw").write_text(comment(credit) + "".join(rows))


def references():
    """The exchange opens each list with the same request to cite it; that is kept once."""
    lists = ""
    for name in NAMES:
        for version, elements in elements_by_version(name, range(1, 55)).items():
            text = bse.get_references(name, elements=elements, version=version, fmt="txt")
            request, papers = text.split(" References for the basis set")
            lists += f"===== {name}, version {version} ====={papers}\n"
    return request + lists


FOLDER.mkdir(parents=True, exist_ok=True)
for name in NAMES:
    for suffix in PARTS:
        write(name, suffix)
(FOLDER / "REFERENCES.txt").write_text(references().strip() + "\n")
(FOLDER / "LICENSE").write_text(distribution("basis_set_exchange").read_text("licenses/LICENSE"))
