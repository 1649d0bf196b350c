# A circuit written gate by gate, from blocks that are repeated, inverted and controlled, on wires with names.
# Try: ritz draw configs/blocks.yaml
# Gives: left: ─RY(a_0)──●──RY(a_1)...
hamiltonian:
  wires: [left, right, aux]
  terms: -Z(left) Z(right) - 0.5 X(left) - 0.5 X(right) + 0.3 Z(right) Z(aux) - 0.2 X(aux)
ansatz:
  type: circuit
  blocks:
    layer:                    # its gates name the circuit's own wires
      - {gate: RY, wires: left, params: a}
      - {gate: RY, wires: right, params: b}
      - {gate: RY, wires: aux, params: c}
      - {gate: CNOT, wires: [left, right]}
      - {gate: CNOT, wires: [right, aux]}
    hop:                      # each use gives its wires and its angle
      wires: [from, to]
      params: [angle]
      gates:
        - {gate: SingleExcitation, wires: [from, to], params: 2*angle}
  gates:
    - {block: layer, repeat: 2, own_params: true}     # a_0, b_0, c_0, then a_1, b_1, c_1
    - {block: hop, wires: [left, right], params: t, controls: aux}
    - {block: hop, wires: [right, aux], params: t, adjoint: true}
