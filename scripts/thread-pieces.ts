// A rolldown plugin that provides "bifre:pieces": the program of `bifre/async`'s thread, as text.
// Text needs no help from a user's bundler, and can start a worker on any origin. The program is cut
// into pieces, so that a page fetches only those that its problems need. src/async/program.ts joins
// them again.
import { build, type Plugin } from "rolldown";

const ID = "bifre:pieces";

interface Piece {
  readonly files: RegExp;
  /** The pieces that are fetched along with it, since it mostly needs them. */
  readonly brings?: readonly string[];
}

/**
 * A source file is in the first piece that matches it. The files that match none are there from the
 * start, and may use the others only inside functions.
 */
const PIECES: Record<string, Piece> = {
  ranges: {
    files: /questions.(ranges|solution-set.(all-levels|box-list))/,
    brings: ["clauses", "recost"],
  },
  questions: {
    files: /questions.(?!contract|solve\.ts)|long-solve|read-matrix-problem|joint-check/,
    brings: ["ranges", "clauses", "recost"],
  },
  clauses: { files: /search.sat.(?!core-guided|totalizer)/ },
  engines: {
    files:
      /search.(sat|symmetry|(lagrange|independent-set).(?!suits|policy|expansion)|lp.(branching|zero-half|elimination|factors|sparse-))/,
    brings: ["search", "clauses"],
  },
  search: {
    files:
      /core.search.(?!search\.ts|bounds.allowed-gap)|components|seeded-random|index-set|equivalent-variables/,
  },
  conflicts: { files: /solve.conflict/ },
  formulas: {
    files: /operators.formula.|tnorms.generator|formula-goal|read-formula/,
    brings: ["recost", "extras"],
  },
  recost: { files: /covering.recost/ },
  extras: {
    files: /clip-costs|(level|sum)-stages|solve.log|greedy-point|residuum|operators.negations/,
    brings: ["recost"],
  },
};

/** How rolldown exports a name. Ours never change their values, and a plain field is shorter and quicker. */
const GETTER =
  /Object\.defineProperty\(exports,"([\w$]+)",\{enumerable:!0,get:function\(\)\{return ([\w$]+)\}\}\)/g;

/** Each piece is a CommonJS module, whose imports are looked up only where they are used. */
async function buildPieces(): Promise<Map<string, string>> {
  const { output } = await build({
    input: { main: "src/async/thread/main.ts" },
    transform: { target: "es2022" },
    preserveEntrySignatures: false,
    write: false,
    output: {
      format: "cjs",
      minify: true,
      entryFileNames: "[name]",
      chunkFileNames: "[name]",
      codeSplitting: {
        includeDependenciesRecursively: false,
        groups: [
          ...Object.entries(PIECES).map(([name, { files }]) => ({ name, test: files })),
          { name: "core", test: /src.core/ },
        ],
      },
    },
  });
  return new Map(
    output.flatMap((file) =>
      file.type === "chunk" ? [[file.fileName, file.code.replace(GETTER, "exports.$1=$2")]] : [],
    ),
  );
}

let built: Promise<Map<string, string>> | undefined;

export const threadPieces: Plugin = {
  name: "thread-pieces",
  resolveId: (source) => (source.startsWith(ID) ? `\0${source}` : null),
  async load(id) {
    if (!id.startsWith(`\0${ID}`)) return null;
    built ??= buildPieces();
    const pieces = await built;
    const wanted = id.split("/")[1];
    if (wanted === "all") {
      const names = Object.keys(PIECES);
      const imports = names.map((name) => `import ${name} from "${ID}/${name}";`);
      return `${imports.join("")} export default { ${names.join(", ")} };`;
    }
    if (wanted) return `export default ${JSON.stringify(pieces.get(wanted))};`;
    const atStart = [...pieces].filter(([name]) => !(name in PIECES));
    const fetchers = Object.entries(PIECES).map(
      ([name, { brings = [] }]) =>
        `${name}: [() => import("${ID}/${name}"), ${JSON.stringify(brings)}]`,
    );
    return `export const AT_START = ${JSON.stringify(Object.fromEntries(atStart))};
      export const ON_DEMAND = { ${fetchers.join(", ")} };`;
  },
};
