// scripts/thread-pieces.ts makes this module at build time. A piece is the text of a CommonJS module.
declare module "bifre:pieces" {
  export const AT_START: Record<string, string>;
  export const ON_DEMAND: Record<
    string,
    [fetch: () => Promise<{ default: string }>, brings: readonly string[]]
  >;
}

declare module "bifre:pieces/all" {
  const pieces: Record<string, string>;
  export default pieces;
}
