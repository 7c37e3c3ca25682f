/** Output as a terminal would leave it. */
import { pathToFileURL } from 'node:url';
import { escapeRegExp } from '../base/values.ts';
import { realPath } from '../files/files.ts';

const CONTROL =
  /\x1b\[([0-?]*)[ -/]*([@-~])|\x1b[\]PX^_][^\x07\x1b]*(?:\x07|\x1b\\)?|\x1b[ -/]*[0-~]?|[\0-\x08\n-\x1f\x7f]/g;
/** No real screen is larger, and a program cannot make us pad without end. */
const FARTHEST_MOVE = 500;

export function screenText(output: string): string {
  if (!/[\0-\x08\v-\x1f\x7f]/.test(output)) return output;
  const lines = [''];
  let [row, column, from] = [0, 0, 0];
  const write = (text: string): void => {
    const line = lines[row] ?? '';
    if (text)
      lines[row] =
        column === line.length
          ? line + text
          : line.slice(0, column).padEnd(column) + text + line.slice(column + text.length);
    column += text.length;
  };
  for (const { 0: control, 1: parameter = '', 2: action, index } of output.matchAll(CONTROL)) {
    write(output.slice(from, index));
    from = index + control.length;
    const count = Math.min(Number.parseInt(parameter) || 1, FARTHEST_MOVE);
    if (control === '\n') [row, column] = [row + 1, 0];
    else if (control === '\r') column = 0;
    else if (control === '\b' || action === 'D') column = Math.max(0, column - count);
    else if (action === 'C') column = Math.min(column + count, Math.max(column, FARTHEST_MOVE));
    else if (action === 'G') column = count - 1;
    else if (action === 'A' || action === 'F') row = Math.max(0, row - count);
    else if (action === 'B' || action === 'E') row = Math.min(row + count, lines.length);
    else if (action === 'K') {
      const line = lines[row] ?? '';
      lines[row] =
        parameter === '2'
          ? ''
          : parameter === '1'
            ? ' '.repeat(column + 1) + line.slice(column + 1)
            : line.slice(0, column);
    } else if (action === 'J' && parameter === '2') [lines.length, row, column] = [0, 0, 0];
    else if (action === 'J' && !Number(parameter)) lines.splice(row, Infinity, (lines[row] ?? '').slice(0, column));
    if (action === 'E' || action === 'F') column = 0;
    lines[row] ??= '';
  }
  write(output.slice(from));
  return lines.join('\n').toWellFormed();
}

/** The project's folder differs from one machine to the next, so paths are shown from it, with forward slashes. */
export function withRelativePaths(text: string, root: string, realRoot = realPath(root)): string {
  if (!/[\\/]/.test(text)) return text;
  return [...new Set([root, realRoot])]
    .flatMap(spellingsOf)
    .filter(([folder]) => folder.length > 3 && text.includes(folder))
    .reduce((shown, [folder, separator]) => {
      const below = `${escapeRegExp(separator)}([^\\s'"]${separator === '/' ? '' : '+'})`;
      const pattern = new RegExp(`(?<![\\w./-])${escapeRegExp(folder)}(?:${below}|(?![\\w-]|\\.\\w))`, 'g');
      return shown.replace(pattern, (_path, rest?: string) => rest?.replaceAll(separator, '/') ?? '.');
    }, text);
}

function spellingsOf(folder: string): [folder: string, separator: string][] {
  const url = pathToFileURL(folder).href;
  if (folder.startsWith('/')) return [url, folder].map((each) => [each, '/']);
  // JSON and `console.log` of an object double each backslash.
  const separators = ['/', '\\', '\\\\'];
  return [[url, '/'], ...separators.map((each): [string, string] => [folder.replaceAll('\\', each), each])];
}

const OUR_FILE = String.raw`[\\/](?:preload\.js|hooks-thread\.mjs|http-driver\.js)`;
const OUR_FRAME = new RegExp(String.raw`^\s+at .*${OUR_FILE}\b`);
/** Above an uncaught error, Node quotes the line that threw it. Ours only passed it on, and is minified. */
const OUR_LINE = new RegExp(String.raw`^.*[\\/]dist${OUR_FILE}:\d+\r?\n.*\r?\n[ \t^]*\r?\n(?:\r?\n)?`, 'gm');

/** Less the frames of the code that we load into a program, and the process number in Node's warnings. */
export function withoutOurTraces(text: string): string {
  return withoutLines(text, (line) => OUR_FRAME.test(line)).replace(/^\(node:\d+\)/gm, '(node)');
}

/** For a failure's report, where Node's own frames are noise too. */
export function withoutLoaderFrames(text: string): string {
  return withoutLines(text, (line) => OUR_FRAME.test(line) || /^\s+at .*node:/.test(line));
}

/** An error's properties open on its last frame. */
function withoutLines(text: string, isNoise: (line: string) => boolean): string {
  return text
    .replace(OUR_LINE, '')
    .split('\n')
    .flatMap((line) => (isNoise(line) ? (line.endsWith('{') ? '{' : []) : line))
    .join('\n');
}
