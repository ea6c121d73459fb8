// Which models the Lagrangian engine is for.
import {
  type CoveringModel,
  isAtMost,
  literalCount,
  modelSize,
  rowCount,
} from "../../covering/model.ts";
import { expansionOf } from "./expansion.ts";
import * as policy from "./policy.ts";

/** Whether raising a variable can never break a row. The engine takes only such models. */
export const isUnate = (model: CoveringModel): boolean => !model.rows.members.some(isAtMost);

/** Whether the engine is likely to beat the LP search on a model. */
export const suitsLagrangian = (model: CoveringModel): boolean =>
  literalCount(model) >=
    Math.max(policy.LEAST_LITERALS, policy.LEAST_LITERALS_PER_ROW * rowCount(model)) &&
  isUnate(model);

/** Whether a model suits the engine, and is too large for the other engines' memory. */
export const needsLagrangianAlone = (model: CoveringModel): boolean =>
  modelSize(model) > policy.ALONE_ABOVE_SIZE &&
  suitsLagrangian(model) &&
  expansionOf(model) >= policy.LEAST_EXPANSION_ALONE;
