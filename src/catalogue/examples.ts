// The example problems that the API lists and the playground offers.
import type { Problem } from "../core/index.ts";

export interface Example {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly problem: Problem;
}

export const PAPER_EXAMPLE: Problem = {
  tnorm: { family: "yager", parameter: 2 },
  aPlus: [
    [0.25, 0.32, 0.41, 0.19, 0.7, 0.13, 0.44, 0.37, 0.28, 0.5],
    [0.8, 0.73, 0.64, 0.79, 0.8, 0.22, 0.8, 0.56, 0.1, 0.28],
    [0.11, 0.2, 0.12, 0.13, 0.05, 0.25, 0.4, 0.25, 0.2, 0.18],
    [0.1, 0.23, 0.25, 0.15, 0.12, 0.05, 0.02, 0.01, 0.15, 0.15],
    [0.45, 0.35, 0.7, 0.5, 0.41, 0.27, 0.39, 0.48, 0.17, 0.39],
    [0.6, 0.7, 0.25, 0.38, 0.63, 0.58, 0.46, 0.47, 0.85, 0.33],
    [0.01, 0.02, 0.15, 0.09, 0.12, 0.1, 0.15, 0.15, 0.04, 0.25],
    [0.75, 0.64, 0.32, 0.29, 0.39, 0.61, 0.57, 0.34, 1, 0.46],
    [0.22, 0.2, 0.35, 0.23, 0.3, 0.18, 0.29, 0.25, 0.35, 0.1],
    [0.41, 0.25, 0.5, 0.2, 0.56, 0.6, 0.59, 0.6, 0.47, 0.31],
  ],
  aMinus: [
    [0.7, 0.7, 0.32, 0.44, 0, 0.16, 0.2, 0.5, 0.4, 0.39],
    [0.7, 0.65, 0.14, 0.12, 0.8, 0.76, 0, 1, 0.15, 0.79],
    [0.17, 0.24, 0.2, 0.2, 0.06, 0.25, 0.13, 0.19, 0.22, 0.02],
    [0.14, 0.1, 0.04, 0, 0.1, 0, 0.14, 0.02, 0.15, 0.08],
    [0.7, 0.04, 0.27, 0.36, 0.6, 0.4, 0.48, 0.5, 0.5, 0.5],
    [0.66, 0.63, 0.14, 0.73, 0.53, 0.46, 0.61, 0.85, 0.85, 0.39],
    [0, 0.15, 0.15, 0.05, 0.02, 0.03, 0.1, 0.12, 0.18, 0.09],
    [0.63, 0.03, 0.55, 0.77, 0.79, 0.49, 0.21, 0.32, 0.8, 0.71],
    [0.27, 0.3, 0.35, 0.24, 0.35, 0.07, 0.29, 0.35, 0.2, 0.75],
    [0.59, 0.34, 0.26, 0.38, 0.02, 0.6, 0.52, 0.43, 0.27, 0.44],
  ],
  b: [0.5, 0.8, 0.25, 0.15, 0.5, 0.75, 0.15, 0.8, 0.35, 0.6],
  c: [1, 0.35, 0.93, 3.28, 5.03, 2.96, 1, 2.75, 5.25, 6.39],
};

export const SUPPLIER_EXAMPLE: Problem = {
  tnorm: "lukasiewicz",
  aPlus: [
    [0.9, 0.6, 0.5, 0.7],
    [0.5, 0.8, 0.7, 0.4],
    [0.6, 0.5, 0.9, 0.8],
    [0.8, 0.7, 0.4, 0.6],
    [0.4, 0.9, 0.6, 0.9],
  ],
  aMinus: [
    [0.3, 0.7, 0.4, 0.5],
    [0.6, 0.9, 0.2, 0.5],
    [0.2, 0.4, 0.6, 0.7],
    [0.5, 0.8, 0.3, 0.9],
    [0.7, 0.3, 0.5, 0.4],
  ],
  b: [0.6, 0.6, 0.7, 0.5, 0.4],
  c: [3, 2, 4, 1.5],
  sense: "max",
  names: {
    variables: ["Tea", "Coffee", "Cocoa", "Juice"],
    equations: ["North", "South", "East", "West", "Online"],
  },
};

export const UNSOLVABLE_EXAMPLE: Problem = {
  tnorm: "product",
  aPlus: [
    [0.9, 0.3, 0.5],
    [0.2, 0.8, 0.3],
    [0.4, 0.2, 0.6],
    [0.1, 1, 0.2],
  ],
  aMinus: [
    [0.2, 0.1, 0.3],
    [0.3, 0.2, 0.1],
    [0.1, 0.3, 0.2],
    [0.2, 0.1, 0.5],
  ],
  b: [0.45, 0.56, 0.48, 0.4],
  c: [1, 2, 1],
};

/**
 * The playground opens on this. x = (1, 1, 1, 0) solves it under every t-norm, so any may be tried.
 */
export const OPENING_EXAMPLE: Example = {
  name: "greenhouse",
  title: "A greenhouse",
  description:
    "Four dials in a greenhouse, with made-up figures. Each crop needs some dial to be high (A⁺) or low (A⁻). Find the cheapest setting that suits them all and keeps mould down.",
  problem: {
    tnorm: { family: "yager", parameter: 2 },
    aPlus: [
      [0.9, 0.6, 0.4, 0.2],
      [0.5, 0.9, 0.5, 0.3],
      [0.2, 0.1, 0.7, 0.9],
      [0.3, 0.6, 0.1, 0],
      [0, 0, 0.4, 0.9],
    ],
    aMinus: [
      [0, 0, 0.2, 0.4],
      [0.1, 0, 0, 0.3],
      [0.3, 0.8, 0, 0],
      [0, 0, 0.9, 0.7],
      [0.4, 0.3, 0, 0],
    ],
    b: [0.7, 0.6, 0.45, 0.5, 0.5],
    relation: [">=", ">=", ">=", ">=", "<="],
    c: [4, 3, 1, 2],
    names: {
      variables: ["Heating", "Lighting", "Watering", "Misting"],
      equations: ["Tomatoes", "Basil", "Ferns", "Cacti", "Mould"],
    },
  },
};

export const EXAMPLES: readonly Example[] = [
  {
    name: "paper",
    title: "The paper's example",
    description:
      "Examples 2.17 and 6.1 of Ghodousian, Chopannavaz and Pedrycz, Iranian Journal of Fuzzy Systems 22(4), 2025.",
    problem: PAPER_EXAMPLE,
  },
  {
    name: "supplier",
    title: "A supplier's products",
    description:
      "The application in the paper's Section 6, with made-up figures. Choose how well liked each product should be, so that awareness in each market is just at its target.",
    problem: SUPPLIER_EXAMPLE,
  },
  {
    name: "max-min",
    title: "Ordinary max-min equations",
    description: "A unipolar system: there is no aMinus.",
    problem: {
      tnorm: "minimum",
      aPlus: [
        [0.9, 0.4, 0.7, 0.2],
        [0.5, 0.6, 0.3, 0.6],
        [0.3, 0.2, 0.4, 0.4],
      ],
      b: [0.7, 0.6, 0.4],
      c: [2, 1.5, 1, 3],
    },
  },
  {
    name: "inequalities",
    title: "Inequalities and intervals",
    description: "A floor, a ceiling and a band, with costs of both signs.",
    problem: {
      tnorm: "product",
      aPlus: [
        [0.8, 0.6, 0.9],
        [0.5, 0.9, 0.4],
        [0.7, 0.3, 0.8],
      ],
      aMinus: [
        [0.2, 0.5, 0.1],
        [0.6, 0.2, 0.3],
        [0.4, 0.6, 0.2],
      ],
      b: [0.54, 0.45, [0.4, 0.56]],
      relation: [">=", "<=", "="],
      c: [3, -1, 2],
    },
  },
  {
    name: "conflict",
    title: "A system with no solution",
    description: "Two of its equations contradict each other.",
    problem: UNSOLVABLE_EXAMPLE,
  },
  {
    name: "min-max",
    title: "Min-max equations",
    description:
      "A route's risk is the worse of its road's and its depot's, and each town takes its safest route. Guard the depots as little as the towns' risks allow.",
    problem: {
      tnorm: "minimum",
      composition: "min-s",
      aPlus: [
        [0.2, 0.6, 0.3],
        [0.7, 0.1, 0.5],
        [0.4, 0.8, 0.2],
      ],
      b: [0.3, 0.5, 0.4],
      c: [3, 2, 4],
      sense: "max",
      names: { variables: ["Port", "Rail", "Air"], equations: ["Ash", "Birch", "Cedar"] },
    },
  },
  {
    name: "implication",
    title: "Implication equations",
    description:
      "A candidate suits a job as far as every skill that it asks for is there, by Goguen's implication. Find the cheapest training that gives these three ratings.",
    problem: {
      tnorm: "product",
      composition: "min-implication",
      aPlus: [
        [0.8, 0.5, 0.2],
        [0.4, 1, 0.5],
        [0.5, 0.4, 0.9],
      ],
      b: [0.75, 0.6, 0.8],
      c: [2, 3, 1],
      names: {
        variables: ["Maths", "Coding", "Writing"],
        equations: ["Analyst", "Engineer", "Editor"],
      },
    },
  },
  {
    name: "minimax",
    title: "A minimax objective",
    description:
      "Three servers stream to three districts, each at its required quality. Keep the busiest server's load as low as it can be.",
    problem: {
      tnorm: "product",
      aPlus: [
        [0.9, 0.6, 0.5],
        [0.4, 0.8, 0.7],
        [0.5, 0.3, 1],
      ],
      b: [0.45, 0.56, 0.4],
      relation: ">=",
      c: [1, 1.2, 1.5],
      objective: { combine: "max", term: "c*x" },
      names: { variables: ["Alpha", "Beta", "Gamma"], equations: ["Centre", "Harbour", "Hills"] },
    },
  },
  OPENING_EXAMPLE,
];
