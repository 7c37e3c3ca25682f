/** A file's first documented function, in the terms that `*.t.md` templates use. */
import type { Node } from 'oxc-parser';
import { type Doc, NO_DOC, tagsNamed } from '../comments/doc-comment.ts';
import { isFunction } from '../declarations/members.ts';
import { type FunctionLike, ownName } from '../declarations/signatures.ts';
import { Scope, WHOLE } from '../modules/scope.ts';
import { SourceFile } from '../modules/source-file.ts';

export interface MainFunction {
  /** As in `pad(text[, width])`. */
  api: string | null;
  parameters: Record<string, string | undefined>;
  signature: string[];
  returns: string | null;
  summary: string | null;
  remarks: string | null;
}

export const NO_FUNCTION: MainFunction = {
  api: null,
  parameters: {},
  signature: [],
  returns: null,
  summary: null,
  remarks: null,
};

export function readMainFunction(file: string, text: string): MainFunction {
  const source = new SourceFile(file, text);
  const { locals, exports } = new Scope(source, source.program.body);
  const documented = [...locals, ...exports].flatMap(([key, bindings]) =>
    bindings.flatMap((binding) => {
      if (!('node' in binding) || !isFunction(binding.node) || source.docOf(binding.holder) === NO_DOC) return [];
      const name =
        key === WHOLE || key === 'default' ? ((binding.node as { id?: Node & { name: string } }).id?.name ?? '') : key;
      return { name, node: binding.node, holder: binding.holder };
    }),
  );
  const [first] = documented.toSorted((a, b) => a.holder.start - b.holder.start);
  return first ? describe(first.name, first.node, source.docOf(first.holder)) : NO_FUNCTION;
}

function describe(name: string, node: FunctionLike, doc: Doc): MainFunction {
  const textOf = (tag: string): string | null => tagsNamed(doc, tag)[0]?.written || null;
  const parameters = Object.fromEntries(
    tagsNamed(doc, 'param', 'this').map(({ tag, name: key, type, written }): [string, string | undefined] =>
      // The first word after `@this` is its type, with or without braces.
      tag === 'this'
        ? [tag, (type ? written : written.replace(/^\S+\s*/, '')) || undefined]
        : [key, written || undefined],
    ),
  );
  const tags = tagsNamed(doc, 'param').filter((tag) => !tag.name.includes('.'));
  const names = node.params.map((param, index) => ownName(param) ?? tags[index]?.name ?? 'options');
  const signature = [...new Set([...(parameters.this ? ['this'] : []), ...names])];
  const isOptional = (each: string): boolean => tags.some((tag) => tag.name === each && tag.optional);
  const list = signature.map((each, index) => `${isOptional(each) ? '[' : ''}${index > 0 ? ', ' : ''}${each}`);
  const api = `${name}(${list.join('')}${']'.repeat(signature.filter(isOptional).length)})`;
  return {
    api,
    parameters,
    signature,
    returns: textOf('returns'),
    summary: textOf('summary'),
    remarks: textOf('remarks'),
  };
}
