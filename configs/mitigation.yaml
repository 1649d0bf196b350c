# H2 on a noisy device, with its energy extrapolated to zero noise.
# Try: ritz run configs/mitigation.yaml
# Gives: VQE, mitigated -1.137241 Ha
# Gives: Unmitigated -1.110689 Ha
hamiltonian:
  molecule: {atoms: "H 0 0 0; H 0 0 0.74"}
noise:
  one_qubit: 0.0002
  two_qubit: 0.002
mitigation: [zne]
