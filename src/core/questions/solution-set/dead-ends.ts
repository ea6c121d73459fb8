// The box walk does not learn, and can be lost for good below a choice that leaves no solution.
// After many dead ends in a row, clause learning is asked which choice that was.
//
// The clauses know nothing of boxes that lie inside others. For dead ends of that kind, the rows that
// last ran out of options are kept as suspects, which the walk tries before it goes any deeper.
// Both skip only places with no box below them, so neither changes the order of the boxes.
import type { Budget } from "../../base/budget.ts";
import { atLeast, atMost, type CoveringModel } from "../../covering/model.ts";
import { type LevelSolver, levelSolver } from "../../search/sat/level-solver.ts";
import type { CellTerm } from "./cells.ts";

/** Asking costs about as much as this many dead ends. */
const FIRST_PATIENCE = 30;

/** How many rows are kept as suspects. Each is tried at every step of the walk. */
const MOST_SUSPECTS = 8;

export class DeadEnds {
  private readonly model: CoveringModel;
  private readonly budget: Budget;
  private clauses: LevelSolver | null = null;
  /** For each cell that has been asked about, the assumption that its variable meets it. */
  private readonly assumptions = new Map<CellTerm, number>();
  /** The latest is last. */
  private readonly suspects: number[] = [];
  private count = 0;
  private patience = FIRST_PATIENCE;

  constructor(model: CoveringModel, budget: Budget) {
    this.model = model;
    this.budget = budget;
  }

  /** A box was found. */
  forget(): void {
    this.count = 0;
    this.patience = FIRST_PATIENCE;
    this.suspects.length = 0;
  }

  /** A row has run out of options. It is kept only once the clauses have failed to name a cause. */
  suspect(row: number): void {
    const { suspects } = this;
    if (this.patience === FIRST_PATIENCE || suspects.includes(row)) return;
    if (suspects.push(row) > MOST_SUSPECTS) suspects.shift();
  }

  /** Whether some suspect is hopeless. That one is then tried first, and kept longest. */
  someSuspect(isHopeless: (row: number) => boolean): boolean {
    const { suspects } = this;
    const at = suspects.findLastIndex(isHopeless);
    if (at >= 0) suspects.push(...suspects.splice(at, 1));
    return at >= 0;
  }

  /** How many of the cells that were chosen are known to leave no solution, or ∞. */
  note(chosen: () => CellTerm[]): number {
    if (++this.count < this.patience) return Infinity;
    this.count = 0;
    this.clauses ??= levelSolver(this.model, this.budget);
    const { clauses } = this;
    if (!clauses) return Infinity;
    const assumed = chosen().map((cell) => this.assumptionFor(cell, clauses));
    this.budget.spend(20 * assumed.length);
    const core =
      clauses.solver.solve(assumed) === "unsatisfiable" ? new Set(clauses.solver.core) : null;
    // These dead ends come from boxes that lie inside others, of which the clauses know nothing.
    if (!core) this.patience *= 2;
    return core ? assumed.findLastIndex((literal) => core.has(literal)) + 1 : Infinity;
  }

  private assumptionFor(cell: CellTerm, { solver, literalOf }: LevelSolver): number {
    let literal = this.assumptions.get(cell);
    if (literal !== undefined) return literal;
    literal = 2 * solver.addVariable();
    this.assumptions.set(cell, literal);
    // The cell is one piece, or two with a gap between them.
    const { values } = cell;
    const clauses =
      values.length > 2
        ? [[atMost(values[1]), atLeast(values[2])]]
        : [[atLeast(values[0])], [atMost(values[1])]];
    for (const clause of clauses) {
      const ends = clause.map(literalOf);
      if (ends[1] !== (ends[0] ^ 1)) solver.addClause([literal ^ 1, ...ends]);
    }
    return literal;
  }
}
