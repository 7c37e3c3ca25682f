import { countLines } from '../../base/diagnostics.ts';
import { fence, pathToUrl } from '../../markdown/escape.ts';
import { homepage } from '../../package/computed.ts';
import { parseSource } from '../../reference/source/parse.ts';
import type { HelperCall } from '../context.ts';

/** Each block comment of a source file, with a link to its lines. */
export function jsdocs(this: HelperCall, file: string): string {
  const source = this.read(file);
  const name = this.files.name(file);
  const comments = parseSource(name, source).comments.filter(({ type }) => type === 'Block');
  const base = homepage(this.state.merged).replace(/\/?(?:#.*)?$/, '');
  const entries = comments.map(({ start, end }) => {
    const first = 1 + countLines(source, 0, start);
    const url = `${base && `${base}/`}${pathToUrl(name)}#L${first}-${first + countLines(source, start, end)}`;
    return `\n\n${fence(source.slice(start, end), 'js')}\n[View Source Code](${url})`;
  });
  return entries.join('');
}
