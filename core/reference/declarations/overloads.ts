/** Overloads: those that `@overload` tags declare, and the joining of those that are declared one by one. */
import type { Node } from 'oxc-parser';
import { type Doc, type DocTag, describedBy, tagsNamed } from '../comments/doc-comment.ts';
import type { ApiSignature, ApiSymbol } from '../model.ts';
import { isHidden } from '../symbols.ts';
import { type FunctionLike, type Reading, ownName, readSignature } from './signatures.ts';

/** Tags of which each overload may have its own, all of which belong in the entry. */
const COLLECTED = ['example', 'see', 'typeParam', 'template', 'fires', 'yields', 'group', 'category'];

/** One signature, or in JavaScript one for each `@overload` above the function. */
export function readSignatures(reading: Reading, node: FunctionLike, holder: Node, doc: Doc): ApiSignature[] {
  const { source } = reading;
  if (!source.mentionsOverloads) return [readSignature(reading, node, doc)];
  if (source.isTypeScript) {
    // The compiler copies a comment with all its overloads onto each declaration that it writes.
    const names = node.params.map(ownName).join();
    const overloads = overloadsIn(doc);
    const own = overloads.find(
      (each) =>
        tagsNamed(each, 'param')
          .map(({ name }) => name)
          .join() === names,
    );
    return [readSignature(reading, node, overloads.length > 1 ? (own ?? { description: '', tags: [] }) : doc)];
  }
  const overloads = source
    .commentsAbove(holder)
    .filter(({ value }) => value.includes('@overload'))
    .flatMap((comment) => overloadsIn(source.parse(comment)));
  if (overloads.length === 0) return [readSignature(reading, node, doc)];
  return overloads.map((each) => readSignature(reading, { params: [] }, each));
}

/** An overload has the tags from its `@overload` to its `@returns`. Those after the last belong to the implementation. */
function overloadsIn(doc: Doc): Doc[] {
  const starts = doc.tags.flatMap(({ tag }, index) => (tag === 'overload' ? index : []));
  const templates = tagsNamed(doc, 'template');
  return starts.map((start, index) => {
    const section = doc.tags.slice(starts.length === 1 ? 0 : start, starts[index + 1]);
    const end = section.findIndex(({ tag }) => tag === 'returns');
    const tags = section.filter(({ tag }, at) => tag !== 'template' && (tag !== 'param' || end < 0 || at < end));
    const words = tags.flatMap(({ type }) => type?.match(/[\w$]+/g) ?? []);
    const isUsed = ({ name }: DocTag): boolean => starts.length === 1 || words.includes(name.replace(/,$/, ''));
    const description = [starts.length === 1 && doc.description, doc.tags[start]?.text].filter(Boolean).join('\n\n');
    return { description, tags: [...templates.filter(isUsed), ...tags] };
  });
}

/** Two declarations of one function or method. It is hidden or deprecated only if all of its overloads are. */
export function joinOverloads(first: ApiSymbol, next: ApiSymbol): ApiSymbol {
  const tagged = ({ signatures, tags }: ApiSymbol): ApiSignature[] =>
    signatures.map((signature) =>
      Object.keys(tags).length > 0 && !signature.tags ? { ...signature, tags } : signature,
    );
  if (first.signatures.length === 0 || next.signatures.length === 0) {
    const tags = first.description ? first.tags : { ...next.tags, ...first.tags };
    const signatures = [...first.signatures, ...next.signatures];
    return { ...first, description: first.description || next.description, tags, signatures };
  }
  // Once there are several, each has its own tags, and those of the symbol are for all of them.
  const own = first.signatures.length > 1 ? first.signatures : tagged(first);
  const signatures = [...own, ...tagged(next)];
  if (isHidden(first) !== isHidden(next)) return { ...(isHidden(first) ? next : first), signatures };
  const { deprecated, ...tags } = collectedTags(first.tags, next.tags);
  return {
    ...first,
    description: first.description || next.description,
    tags: deprecated && next.tags.deprecated ? { ...tags, deprecated } : tags,
    signatures,
  };
}

export function collectedTags(own: ApiSymbol['tags'], other: ApiSymbol['tags'] = {}): ApiSymbol['tags'] {
  const lists = COLLECTED.filter((tag) => other[tag]).map((tag) => [
    tag,
    [...new Set([...(own[tag] ?? []), ...(other[tag] ?? [])])],
  ]);
  return { ...own, ...Object.fromEntries(lists) };
}

/** Overloads without a comment of their own take that of their implementation. */
export function withImplementationWords(symbol: ApiSymbol, doc: Doc): ApiSymbol {
  const { description, tags } = describedBy(doc);
  if (symbol.kind !== 'function' || symbol.description) return symbol;
  // `@internal` there hides only the implementation's signature.
  return isHidden({ tags }) ? symbol : { ...symbol, description, tags: { ...tags, ...symbol.tags } };
}
