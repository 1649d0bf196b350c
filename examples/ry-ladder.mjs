// An ansatz as a plug-in: ritz run configs/ising-chain.yaml --plugin examples/ry-ladder.mjs --set ansatz=ry-ladder
export default ({ operationOf, namedAngle }) => ({
  ansatzes: [
    {
      name: 'ry-ladder',
      summary: 'Layers of RY on each qubit, with a ladder of CNOTs between them',
      options: { layers: { type: 'integer', minimum: 1, maximum: 1000, default: 2, description: 'How many layers.' } },
      build({ hamiltonian }, { layers }) {
        const wires = Array.from({ length: hamiltonian.qubits }, (_, wire) => wire);
        const ladder = wires.slice(1).map((wire) => operationOf('CNOT', [wire - 1, wire]));
        const layerOf = (layer) => [
          ...(layer > 0 ? ladder : []),
          ...wires.map((wire) => operationOf('RY', [wire], [namedAngle(`theta_${layer}_${wire}`)])),
        ];
        return { operations: Array.from({ length: layers }, (_, layer) => layerOf(layer)).flat() };
      },
    },
  ],
});
