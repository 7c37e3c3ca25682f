import { SourceMap, type SourceMapPayload, type SourceMapping } from 'node:module';

/** The line of the source for a place in compiled code, which ends with its source map. All count from 1. */
export function originalLine(compiled: string, line: number, column: number): number | undefined {
  const encoded = compiled.slice(compiled.lastIndexOf(',') + 1);
  const map = new SourceMap(JSON.parse(Buffer.from(encoded, 'base64').toString()) as SourceMapPayload);
  const entry: Partial<SourceMapping> = map.findEntry(line - 1, column - 1);
  return entry.originalLine === undefined ? undefined : entry.originalLine + 1;
}
