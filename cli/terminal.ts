import fs from 'node:fs';
import { styleText } from 'node:util';

const STDOUT = 1;
const STDERR = 2;

/** Output that cannot be printed fails the command. A reader such as `head` may close the pipe early, which does not. */
export function print(text: string): void {
  // For a file or device, `process.stdout` takes a write that was cut short for a whole one, and reports errors too late.
  if (isFileOrDevice()) {
    try {
      return fs.writeFileSync(STDOUT, text);
    } catch (error) {
      return failToPrint(error as Error);
    }
  }
  if (process.stdout.listenerCount('error') === 0) process.stdout.on('error', failToPrint);
  process.stdout.write(text);
}

function isFileOrDevice(): boolean {
  try {
    const stats = fs.fstatSync(STDOUT);
    return stats.isFile() || (stats.isCharacterDevice() && !process.stdout.isTTY);
  } catch {
    // Windows cannot describe every kind of handle.
    return false;
  }
}

function failToPrint(error: NodeJS.ErrnoException): void {
  if (error.code === 'EPIPE') return;
  log(`error: Cannot print the output: ${error.message}`);
  process.exit(1);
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
