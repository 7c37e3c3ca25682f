export const MEGABYTE = 2 ** 20;

export const LIMITS = {
  fileBytes: 64 * MEGABYTE,
  outputBytes: 256 * MEGABYTE,
  includeDepth: 100,
  programMilliseconds: 60_000,
  programBytes: 16 * MEGABYTE,
  yamlNodes: 1_000_000,
} as const;
