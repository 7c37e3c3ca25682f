import path from 'node:path';
import type { Files } from '../../files/files.ts';
import type { ApiSymbol } from '../model.ts';
import { linesOf, selectSnips, withoutBlankEnds } from '../source/excerpt.ts';

/** A symbol of types.xml, with the text of the files that its `example` attributes name. */
export function withExamples(files: Files, symbol: ApiSymbol): ApiSymbol {
  const { exampleFile = [], exampleOverride = [], ...tags } = symbol.tags;
  const example = exampleFile.map((named) => {
    const file = named.startsWith('.') ? path.join(path.dirname(symbol.file), named) : named;
    const lines = withoutBlankEnds(selectSnips(linesOf(files.read(file)), files.name(file)));
    return exampleOverride.reduce(
      (code, override) => {
        const [from, to] = override.split('=>').map((side) => side.trim());
        return code.replaceAll(`'${from}'`, () => `'${to}'`).replaceAll(`"${from}"`, () => `"${to}"`);
      },
      lines.map(({ text }) => text).join('\n'),
    );
  });
  return {
    ...symbol,
    tags: example.length > 0 ? { ...tags, example } : tags,
    members: symbol.members.map((member) => withExamples(files, member)),
  };
}
