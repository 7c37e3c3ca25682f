/** The last few texts that a document had, in order. A hand edit is measured against them. */
import fs from 'node:fs';
import { quietly } from '../base/values.ts';
import { statOf } from '../files/files.ts';
import type { Change } from './existing.ts';

export interface LogEntry {
  text: string;
  /** False for text that a build found in the file, and replaced. */
  isBuilt: boolean;
}

const KEPT_ENTRIES = 4;
/** A longer document is left to git. */
const LONGEST_TEXT = 2 ** 20;

/** `record` is the file of the document's `WrittenRecord`, whose name cannot hold a comma. */
const logFile = (record: string): string => `${record},log`;

const serialized = (entries: LogEntry[]): string => entries.map((entry) => `\n${JSON.stringify(entry)}`).join('');

export function hasLog(record: string): boolean {
  return statOf(logFile(record)) !== undefined;
}

/** Oldest first. A line that was cut short is passed over. */
export function readLog(record: string): LogEntry[] {
  const lines = quietly(() => fs.readFileSync(logFile(record), 'utf8').split('\n')) ?? [];
  return lines
    .map((line) => quietly(() => JSON.parse(line) as LogEntry | null))
    .filter((entry): entry is LogEntry => typeof entry?.text === 'string');
}

/** Without the log, git is asked instead, so a failure is passed over. */
export function logBuild(
  record: string,
  { document, existing, rewritten }: Change,
  replacesForeignText: boolean,
): void {
  if (document.markdown) return;
  const file = logFile(record);
  const entries = [{ text: rewritten ?? document.traced.text.replaceAll('\r\n', '\n'), isBuilt: true }];
  if (existing && replacesForeignText) entries.unshift({ text: existing.text, isBuilt: false });
  if (entries.some(({ text }) => text.length > LONGEST_TEXT)) return quietly(() => fs.rmSync(file, { force: true }));
  const added = serialized(entries);
  const isFull = (statOf(file)?.size ?? 0) > added.length * KEPT_ENTRIES * 2;
  if (isFull) restartLog(record, [...readLog(record), ...entries].slice(-KEPT_ENTRIES));
  else quietly(() => fs.appendFileSync(file, added));
}

export function restartLog(record: string, entries: LogEntry[]): void {
  quietly(() => fs.writeFileSync(logFile(record), serialized(entries)));
}
