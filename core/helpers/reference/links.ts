import type { Linker } from '../../reference/markdown/prose.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import { publishedTypes } from '../../reference/published-types.ts';
import { symbolPath } from '../../reference/symbols.ts';
import type { HelperCall } from '../context.ts';
import { type LinkTarget, createCrossReferences } from './cross-references.ts';

/** Declares this call's entries, and gives the linker for the text of each symbol. */
export function linkerFor(call: HelperCall, targets: LinkTarget[]): (symbol: ApiSymbol, scope?: string) => Linker {
  const { project, state } = call;
  const find = project.store(createCrossReferences).declare(state.path, call.linkToOtherDocuments(), targets);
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
