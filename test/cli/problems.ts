/** Each equation has two variables of its own, so there are 2^rows minimal solutions. */
export const pairs = (rows) => ({
  tnorm: "product",
  aPlus: Array.from({ length: rows }, (_, i) =>
    Array.from({ length: 2 * rows }, (_, j) => (j >> 1 === i ? 0.8 : 0)),
  ),
  b: Array(rows).fill(0.4),
});

export const MATRIX_FILES = {
  "in.csv": ",'=p,q\nr,0.8,0\ns,0,0.5\n",
  "noisy.csv": ",u,v\nr,0.4,0.9\ns,0.5,0.1\n",
};
