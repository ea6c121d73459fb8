/**
 * The most vertices in a graph that the engine takes, since it holds the graph as a matrix of bits.
 */
export const MOST_VERTICES = 1024;
