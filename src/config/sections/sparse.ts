import type { SparseMatrix } from '../../hamiltonians/hamiltonian.js';
import { MatrixBuilder, walkRows } from '../../hamiltonians/sparse.js';
import { type Complex, complexOf } from '../../linalg/complex-matrix.js';
import { counted } from '../../text/format.js';
import type { ConfigNode } from '../node.js';

export function readSparse(
  node: ConfigNode<{ indptr: number[]; indices: number[]; data: (number | Complex)[] }>,
): SparseMatrix {
  const { indptr, indices, data } = node.value;
  if (indices.length !== data.length)
    node.get('data').fail(`data has ${counted(data.length, 'entry', 'entries')}, but indices has ${indices.length}`);
  const rows = node.get('indptr');
  const size = Math.max(0, indptr.length - 1);
  const builder = rows.locate(() => new MatrixBuilder(size, size));
  const columns = node.get('indices').items();
  rows.locate(() =>
    walkRows(indptr, data.length, (row, at) =>
      columns[at].locate(() => builder.add(row, indices[at], ...complexOf(data[at]))),
    ),
  );
  return node.get('data').locate(() => builder.build());
}
