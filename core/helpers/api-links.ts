import type { ApiSymbol } from '../api/model.ts';
import { publishedTypes } from '../api/published-types.ts';
import type { Linker } from '../api/render/prose.ts';
import { symbolPath } from '../api/symbols.ts';
import type { Call } from './context.ts';
import { type Target, createCrossReferences } from './cross-references.ts';

/** Declares this call's entries, and gives the linker for the text of each symbol. */
export function linkerFor(call: Call, targets: Target[]): (symbol: ApiSymbol, scope?: string) => Linker {
  const { project, session, step } = call;
  step.markVolatile();
  const find = project.store(createCrossReferences).declare(session.path, step.key, targets);
  return (symbol, scope = '') =>
    (written) => {
      const name = symbolPath(written).replace(/^\./, '');
      if (
        new RegExp(`[<,]\\s*${name.replace(/\W/g, '\\$&')}\\b`).test(
          [symbol, ...symbol.signatures].map((each) => each.typeParameters).join(),
        )
      )
        return undefined;
      const outer = scope
        .split('.')
        .map((_part, index, parts) => `${parts.slice(0, parts.length - index).join('.')}.${name}`);
      for (const candidate of [name, ...(scope ? outer : [])]) {
        const url = find(candidate, symbol.file);
        if (url) return url;
      }
      return project.store(publishedTypes).get(name);
    };
}
