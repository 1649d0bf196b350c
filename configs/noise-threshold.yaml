# At which error rate does each ansatz lose chemical accuracy on H2?
# Try: ritz batch configs/noise-threshold.yaml --out runs/noise-threshold
# Gives: uccsd for rate below 1.2e-4
# Gives: qubit-adapt for rate below 2.8e-4
# Gives: tapered for rate below 4.9e-3
variables: {rate: 1e-3}
hamiltonian:
  molecule: {atoms: "H 0 0 0; H 0 0 0.74", basis: sto-3g}
noise:
  one_qubit: ${rate/10}
  two_qubit: ${rate}
cases:
  uccsd: {ansatz: uccsd}
  qubit-adapt: {ansatz: {type: adapt, pool: qubit}}
  tapered: {ansatz: uccsd, hamiltonian.taper: true}
sweep:
  rate: [1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3, 1e-2]
