# The gap between the lowest singlet and the lowest triplet of CH2, as the molecule bends.
# Try: ritz batch configs/ch2-gap.yaml --out runs/ch2
# Gives: gap 100 18.16 18.046 28.074
hamiltonian:
  molecule:
    atoms: |
      C 0 0 0
      H 0 ${1.09*sin(angle*pi/360)} ${1.09*cos(angle*pi/360)}
      H 0 ${-1.09*sin(angle*pi/360)} ${1.09*cos(angle*pi/360)}
  active: {electrons: 6, orbitals: 6}
  spin_pure: true   # keeps each case, and its exact energy, to its own total spin
cases:
  singlet: {hamiltonian.molecule.multiplicity: 1}
  triplet: {hamiltonian.molecule.multiplicity: 3}
sweep:
  angle: {from: 90, to: 150, steps: 7}
differences:
  gap: singlet - triplet
units: kcal/mol
