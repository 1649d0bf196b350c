# H2 on a device with depolarizing errors and relaxation.
# Try: ritz run configs/noise.yaml
# Gives: VQE -1.111188 Ha
# Gives: Ideal -1.137284 Ha
hamiltonian:
  molecule: {atoms: "H 0 0 0; H 0 0 0.74"}
noise:
  one_qubit: 0.0001
  two_qubit: 0.001
  t1: 200e-6
  t2: 150e-6
  one_qubit_time: 30e-9
  two_qubit_time: 100e-9
