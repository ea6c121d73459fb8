/** The numbers of equations and of variables, if the field is a dense or a sparse matrix. */
export function sizeOf(matrix: unknown, transposed = false): [number, number] | undefined {
  const { rows, columns } = Array.isArray(matrix)
    ? { rows: matrix.length, columns: matrix[0]?.length }
    : Object(matrix);
  if (typeof rows !== "number" || typeof columns !== "number") return undefined;
  return transposed ? [columns, rows] : [rows, columns];
}
