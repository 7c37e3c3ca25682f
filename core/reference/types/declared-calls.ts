/** The signatures of something whose type, not its own code, says how it is called. */
import { type Doc, NO_DOC, describedBy, tagsNamed } from '../comments/doc-comment.ts';
import { type Reading, ownName, readSignature } from '../declarations/signatures.ts';
import type { ApiSignature } from '../model.ts';
import type { Scope } from '../modules/scope.ts';
import { isHidden, withWordsOf } from '../symbols.ts';
import { namesIn, typesIn } from '../type-text.ts';
import { argumentsIn, parametersOf } from './type-arguments.ts';
import type { Call } from './type-parts.ts';

/** `doc` is the comment of the value. It describes the overload whose parameters and result it names best. */
export function signaturesOfCalls(calls: Call[], doc: Doc, readingOf: (scope: Scope) => Reading): ApiSignature[] {
  const named = new Set(tagsNamed(doc, 'param').map(({ name }) => name));
  const results = tagsNamed(doc, 'returns').flatMap(({ type = '', text }) => `${type} ${text}`.match(/[\w$]+/g) ?? []);
  const scores = calls.map(({ node, scope }) => {
    const [result = ''] = namesIn(scope.source.lineOf(node.returnType?.typeAnnotation) ?? '');
    return node.params.filter((param) => named.has(ownName(param) ?? '')).length * 2 + Number(results.includes(result));
  });
  const best = scores.indexOf(Math.max(...scores));
  const saysMore = tagsNamed(doc, 'param', 'returns', 'throws').length > 0;
  return calls.map(({ node, scope, holder, args }, index) => {
    const reading = readingOf(scope);
    const comment = holder ? scope.source.docOf(holder) : NO_DOC;
    // A type that is hidden as a whole still says how its values are called.
    const isOverload = calls.length > 1 && !holder?.type.endsWith('AliasDeclaration');
    const { tags } = describedBy(comment);
    const own = {
      ...readSignature(reading, node, comment),
      ...(comment.tags.length > 0 && (isOverload || !isHidden({ tags })) && { tags }),
    };
    const signature =
      index === best && saysMore
        ? withWordsOf({ ...readSignature(reading, node, { ...doc, description: '' }), tags: own.tags }, own)
        : own;
    const outer = new Map([...(args ?? [])].filter(([name]) => !parametersOf(node).some((each) => each.name === name)));
    const typeArguments = argumentsIn(typesIn({ signatures: [signature] }).join(' | '), outer);
    return {
      ...signature,
      description: own.description,
      ...(Object.keys(typeArguments).length > 0 && { typeArguments }),
    };
  });
}
