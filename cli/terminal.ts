import fs from 'node:fs';
import { styleText } from 'node:util';

const STDERR = 2;

export function print(text: string): void {
  // A reader such as `head` may close the pipe early, which is no failure of ours.
  if (process.stdout.listenerCount('error') === 0) {
    process.stdout.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  }
  process.stdout.write(text);
}

/** A line on stderr. Written directly, since setting up `process.stderr` is a measurable part of a short run. */
export function log(line: string): void {
  const bytes = Buffer.from(`${line}\n`);
  let written = 0;
  try {
    if (process.platform !== 'win32') while (written < bytes.length) written += fs.writeSync(STDERR, bytes, written);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return;
  }
  if (written < bytes.length) process.stderr.write(bytes.subarray(written));
}

export function hasColour(stream: NodeJS.WriteStream): boolean {
  const { FORCE_COLOR } = process.env;
  return FORCE_COLOR === undefined ? stream.isTTY && stream.hasColors() : !['0', 'false'].includes(FORCE_COLOR);
}

export function paint(
  colour: Parameters<typeof styleText>[0],
  text: string,
  stream: NodeJS.WriteStream = process.stderr,
): string {
  return hasColour(stream) ? styleText(colour, text, { validateStream: false }) : text;
}
