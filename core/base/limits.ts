export const MEGABYTE = 2 ** 20;

export const LIMITS = {
  fileBytes: 64 * MEGABYTE,
  outputBytes: 256 * MEGABYTE,
  /** Each keeps its origin, so a loop that prints little would use up the memory before it reached that size. */
  outputPieces: 4_000_000,
  /** Each is remembered for the next pass, so an endless loop would use up the memory. */
  helperCalls: 250_000,
  includeDepth: 100,
  programMilliseconds: 60_000,
  programBytes: 16 * MEGABYTE,
  yamlNodes: 1_000_000,
} as const;
