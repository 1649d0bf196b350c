# The adiabatic gap of CH2, with each state near its own best angle, from CCSD(T) in a basis too large for VQE.
# Try: ritz batch configs/ch2-adiabatic.yaml --out runs/ch2-adiabatic
# Gives: gap 25.456 18.133 13.109
task: hamiltonian
hamiltonian:
  molecule:
    atoms: |
      C 0 0 0
      H 0 ${1.09*sin(angle*pi/360)} ${1.09*cos(angle*pi/360)}
      H 0 ${-1.09*sin(angle*pi/360)} ${1.09*cos(angle*pi/360)}
    basis: cc-pvdz
compare: [ccsd(t)]
cases:
  singlet: {angle: 102}
  triplet: {angle: 134, hamiltonian.molecule.multiplicity: 3}
differences:
  gap: singlet - triplet
units: kcal/mol
