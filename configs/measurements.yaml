# Many measurements of one two-qubit state. The results keep the nesting of the list.
# Try: ritz eval configs/measurements.yaml --jacobian
# Gives: Energy -0.621610
hamiltonian:
  terms: 0.5 X0 X1 - Z0
ansatz:
  type: circuit
  gates:
    - {gate: RY, wires: [0], params: [a]}
    - {gate: CRX, wires: [0, 1], params: [b]}
parameters: {a: 0.9, b: 1.3}
measurements:
  - [{expval: Z0}, {expval: Z1}]
  - var: hamiltonian
  - expval: {hermitian: [[1, 2], [2, -3]], wires: [0]}
  - expval: {projector: "11", wires: [0, 1]}
  - expval: {exp: {product: [-0.5, hamiltonian]}}
  - probs: [1, 0]
  - probs: X0 Y1
  - state: true
