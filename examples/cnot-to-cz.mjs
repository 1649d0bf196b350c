// A pass for devices whose two-qubit gate is CZ.
//   ritz compile configs/starter.yaml --plugin examples/cnot-to-cz.mjs --passes decompose,cnot-to-cz,cancel-inverses

/** @type {import('ritz-vqe').Plugin} */
export default ({ operationOf }) => ({
  passes: [
    {
      name: 'cnot-to-cz',
      summary: 'Rewrites each CNOT as a CZ between Hadamards',
      apply: (circuit) => ({
        ...circuit,
        operations: circuit.operations.flatMap((operation) => {
          const { gate, wires, controls } = operation;
          if (gate !== 'CNOT') return [operation];
          const hadamard = operationOf('Hadamard', [wires[1]]);
          return [hadamard, operationOf('CZ', wires, [], { controls }), hadamard];
        }),
      }),
    },
  ],
});
