// Recognises the binary formats that bifre does not read, and says how to convert each. The caller
// replaces "FILE" by the file's name.

const MATLAB = `load("FILE"); writematrix(A, "aPlus.csv") in MATLAB, or load("FILE"); dlmwrite("aPlus.csv", A, "precision", 17) in Octave`;

export const NPZ_ADVICE = `a NumPy .npz file. Save each array as CSV: np.savetxt("aPlus.csv", np.load("FILE")["A"], delimiter=",")`;

/** Each pattern is matched against a file's first bytes, read as Latin-1. */
const SIGNATURES: readonly [signature: RegExp, advice: string][] = [
  [
    /^MATLAB \d\.\d MAT-file|^Octave-1-[LB]/,
    `a MATLAB .mat file. Save each matrix as CSV: ${MATLAB}`,
  ],
  [
    /^\x93NUMPY/,
    `a NumPy .npy file. Save it as CSV: np.savetxt("aPlus.csv", np.load("FILE"), delimiter=",")`,
  ],
  [
    /^%%MatrixMarket/i,
    `a Matrix Market file. Save it as CSV: np.savetxt("aPlus.csv", scipy.sparse.coo_array(scipy.io.mmread("FILE")).toarray(), delimiter=",")`,
  ],
  [/^\xd0\xcf/, "an old .xls or a protected workbook. Save it as .xlsx or CSV"],
  [/^%PDF-/, "a PDF. Copy the matrices out of it, or use its LaTeX source"],
  [/^\{\\rtf/, "rich text. Save it as plain text"],
];

const BY_EXTENSION = new Map([
  ["mat", SIGNATURES[0][1]],
  ["rds", `an R .rds file. Save it as CSV: write.csv(readRDS("FILE"), "aPlus.csv")`],
  ["rdata", `an R workspace. Save each matrix as CSV: load("FILE"); write.csv(A, "aPlus.csv")`],
]);

export function adviceBySignature(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 32));
  return SIGNATURES.find(([signature]) => signature.test(start))?.[1];
}

export const adviceForBinary = (extension: string): string =>
  BY_EXTENSION.get(extension) ?? "bytes that are not text. Save it as CSV, JSON or .xlsx";
