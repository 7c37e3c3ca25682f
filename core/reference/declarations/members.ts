/** The members of classes, interfaces and enums. */
import type { Class, Node, TSEnumDeclaration, TSSignature } from 'oxc-parser';
import { type Doc, describedBy, tagsNamed } from '../comments/doc-comment.ts';
import type { ApiSignature, ApiSymbol, SymbolKind } from '../model.ts';
import { castOf } from '../modules/scope.ts';
import { withoutUndefined } from '../notation.ts';
import { createSymbol, isHidden } from '../symbols.ts';
import { collectedTags, joinOverloads, readSignatures } from './overloads.ts';
import { type FunctionLike, type Reading, literalType, readSignature, shortValue } from './signatures.ts';

export function isFunction(node: Node | null | undefined): node is Node & FunctionLike {
  return /^(?:(?:Arrow)?Function(?:Expression|Declaration)|TSDeclareFunction|TSEmptyBodyFunctionExpression|TSFunctionType)$/.test(
    node?.type ?? '',
  );
}

function modifiersOf(node: object, doc: Doc, name: string): string[] {
  const flags = node as Record<string, unknown>;
  const stated = ['static', 'readonly', 'optional', 'abstract', 'protected', 'private'].filter(
    (word) => flags[word] === true || flags.accessibility === word || tagsNamed(doc, word).length > 0,
  );
  const isPrivate = name.startsWith('#') || (name.startsWith('_') && doc.description === '');
  return [
    ...new Set([
      ...stated,
      ...(isPrivate ? ['private'] : []),
      ...(String(flags.type).startsWith('TSAbstract') ? ['abstract'] : []),
    ]),
  ];
}

function member(
  { source }: Reading,
  kind: SymbolKind,
  name: string,
  node: Node,
  doc: Doc,
  parts: Partial<ApiSymbol>,
): ApiSymbol {
  const described = describedBy(doc);
  const value = described.tags.default?.[0]?.replace(/^`([^`]*)`\.?$/, '$1') || parts.value;
  return createSymbol(kind, name, source.placeOf(node), {
    ...described,
    modifiers: modifiersOf(node, doc, name),
    ...parts,
    value,
  });
}

function property(
  reading: Reading,
  name: string,
  node: Node,
  doc: Doc,
  type: Node | undefined,
  value?: Node | null,
): ApiSymbol {
  const { source } = reading;
  const [tag] = tagsNamed(doc, 'type', 'returns');
  const written = source.lineOf(type);
  const described = doc.description || !tag?.text ? doc : { ...doc, description: tag.text };
  return member(reading, 'property', name, node, described, {
    type:
      ('optional' in node && node.optional ? withoutUndefined(written) : written) ?? tag?.type ?? literalType(value),
    value: /Literal$|^Unary|^Array|^Object/.test(value?.type ?? '') ? shortValue(source, value) : undefined,
  });
}

function callable(reading: Reading, name: string, node: Node, kind: string, fn: FunctionLike): ApiSymbol {
  const doc = reading.source.docOf(node);
  if (kind === 'get' || kind === 'set') {
    const accessor = property(reading, name, node, doc, fn.returnType?.typeAnnotation);
    if (kind === 'get') return { ...accessor, modifiers: [...accessor.modifiers, 'readonly'] };
    return { ...accessor, type: accessor.type ?? readSignature(reading, fn, doc).parameters[0]?.type };
  }
  const signatures = readSignatures(reading, fn, node, doc);
  return member(reading, kind === 'constructor' ? kind : 'method', name, node, doc, { signatures });
}

/** A property whose type says how it is called, as a method. Undefined if the type has no call signatures. */
function calledProperty(reading: Reading, name: string, node: Node, type: Node): ApiSymbol | undefined {
  const doc = reading.source.docOf(node);
  const signatures = reading.signaturesOf(type, doc);
  if (signatures.length === 0) return undefined;
  const isInPlace = isFunction(type) || type.type === 'TSTypeLiteral';
  return withSignatures(
    member(reading, 'method', name, node, doc, { type: isInPlace ? undefined : reading.source.lineOf(type) }),
    signatures,
  );
}

/** The symbol with the signatures that its type declares. Their comments speak for it where it has none. */
export function withSignatures(symbol: ApiSymbol, signatures: ApiSignature[]): ApiSymbol {
  const visible = signatures.filter((signature) => !isHidden(signature));
  const described = visible.filter(({ description }) => description);
  return {
    ...symbol,
    description: symbol.description || (described.length === 1 ? (described[0]?.description ?? '') : ''),
    tags: visible.reduce((tags, signature) => collectedTags(tags, signature.tags), symbol.tags),
    signatures,
  };
}

/** Joins overloads, and a getter with its setter. */
export function mergeMembers(members: ApiSymbol[]): ApiSymbol[] {
  const byName = new Map<string, ApiSymbol>();
  for (const next of members) {
    const key = `${next.modifiers.includes('static')} ${next.kind === 'constructor'} ${next.name}`;
    const first = byName.get(key);
    byName.set(
      key,
      !first
        ? next
        : {
            ...joinOverloads(first, next),
            type: first.type ?? next.type,
            modifiers: first.modifiers.filter((word) => word !== 'readonly' || next.modifiers.includes(word)),
          },
    );
  }
  return [...byName.values()];
}

export function classMembers(reading: Reading, { body: { body } }: Class): ApiSymbol[] {
  const { source } = reading;
  const members = body.flatMap((node, index): ApiSymbol[] => {
    if (node.type === 'StaticBlock' || node.type === 'TSIndexSignature') return [];
    const name = source.keyOf(node.key, node.computed);
    if (!('kind' in node)) {
      const type = node.typeAnnotation?.typeAnnotation ?? (node.value ? castOf(source, node.value) : undefined);
      const called =
        type && (isFunction(node.value) || hidesCalls(reading, type)) && calledProperty(reading, name, node, type);
      // A field that only holds a callback reads better as a row.
      if (called && (isFunction(node.value) || called.signatures.length > 1 || !called.type)) return [called];
      if (isFunction(node.value)) return [callable(reading, name, node, 'method', node.value)];
      return [property(reading, name, node, source.docOf(node), type, node.value)];
    }
    const own = callable(reading, name, node, node.kind, node.value);
    const above = body[index - 1];
    // The implementation of overloads is not one of them.
    const isOverloaded =
      node.value.body &&
      above &&
      'kind' in above &&
      !above.value.body &&
      source.keyOf(above.key, above.computed) === name;
    return [
      isOverloaded ? { ...own, signatures: [], tags: isHidden(own) ? {} : own.tags } : own,
      ...(node.kind === 'constructor' ? constructorProperties(reading, node.value, own) : []),
    ];
  });
  const constructor = source.isTypeScript
    ? undefined
    : body.find((node) => 'kind' in node && node.kind === 'constructor');
  const implicit = constructor && 'kind' in constructor ? implicitProperties(reading, constructor.value, members) : [];
  return mergeMembers([...members, ...implicit]);
}

/** In JavaScript, `this.name = …` declares a property even without a comment. It has the type of the parameter that it is set to. */
function implicitProperties(reading: Reading, constructor: FunctionLike, declared: ApiSymbol[]): ApiSymbol[] {
  const parameters = declared.find(({ kind }) => kind === 'constructor')?.signatures[0]?.parameters ?? [];
  return assignmentsToThis(reading, constructor)
    .filter(({ name }) => /^[^_#[]/.test(name) && !declared.some((each) => each.name === name))
    .map(({ name, statement, value }) => {
      const given = parameters.find((each) => value.type === 'Identifier' && each.name === value.name);
      const type = given?.type && given.optional && !given.default ? `${given.type} | undefined` : given?.type;
      const parts = {
        type: given?.type?.includes('=>') ? undefined : (type ?? literalType(value)),
        modifiers: ['implicit'],
      };
      return createSymbol('property', name, reading.source.placeOf(statement), parts);
    });
}

function assignmentsToThis(
  { source }: Reading,
  { body }: FunctionLike & { body?: Node | null },
): { name: string; statement: Node; value: Node }[] {
  return (body?.type === 'BlockStatement' ? body.body : []).flatMap((statement) => {
    if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression') return [];
    const { left, right: value } = statement.expression;
    const isOfThis = left.type === 'MemberExpression' && left.object.type === 'ThisExpression';
    return isOfThis ? { name: source.keyOf(left.property, left.computed), statement, value } : [];
  });
}

/** Parameter properties, and each `this.name = …` that has a comment. */
export function constructorProperties(reading: Reading, fn: FunctionLike, constructor: ApiSymbol): ApiSymbol[] {
  const { source } = reading;
  const declared = fn.params.flatMap((param) => {
    if (param.type !== 'TSParameterProperty') return [];
    const pattern = param.parameter.type === 'AssignmentPattern' ? param.parameter.left : param.parameter;
    const parameter = constructor.signatures[0]?.parameters.find(
      ({ name }) => name === (pattern as { name?: string }).name,
    );
    return parameter
      ? {
          ...property(reading, parameter.name, param, source.docOf(param), undefined),
          type: parameter.type,
          description: parameter.description,
        }
      : [];
  });
  const assigned = assignmentsToThis(reading, fn)
    .filter(({ statement }) => source.commentsAbove(statement).length > 0)
    .map(({ name, statement, value }) => property(reading, name, statement, source.docOf(statement), undefined, value));
  return [...declared, ...assigned];
}

/** A call signature is a method named `()`. */
export function typeMembers(reading: Reading, signatures: TSSignature[]): ApiSymbol[] {
  const { source } = reading;
  const members = signatures.flatMap((node) => {
    if (node.type === 'TSCallSignatureDeclaration') return callable(reading, '()', node, 'method', node);
    if (node.type === 'TSConstructSignatureDeclaration')
      return callable(reading, 'constructor', node, 'constructor', node);
    if (node.type === 'TSMethodSignature')
      return callable(reading, source.keyOf(node.key, node.computed), node, node.kind, node);
    const name =
      node.type === 'TSIndexSignature'
        ? `[${source.lineOf(node.parameters[0])}]`
        : source.keyOf(node.key, node.computed);
    const type = node.typeAnnotation?.typeAnnotation;
    const called =
      type &&
      node.type !== 'TSIndexSignature' &&
      (hidesCalls(reading, type) || isDescribedAsCall(source.docOf(node), node, type)) &&
      calledProperty(reading, name, node, type);
    return withNested(reading, called || property(reading, name, node, source.docOf(node), type), type);
  });
  return mergeMembers(members);
}

/** A reader could not look such a type's signatures up: it is written in place, or has no entry. */
function hidesCalls(reading: Reading, type: Node): boolean {
  return type.type === 'TSTypeLiteral' || reading.isUnlisted(type);
}

/** A row has no room for the words on a function's parameters. A method has none for `readonly` or a default. */
function isDescribedAsCall(doc: Doc, node: object, type: Node): boolean {
  // With an example it has an entry anyway, where `typeof retry` would say less than the signature.
  if (type.type === 'TSTypeQuery') return tagsNamed(doc, 'example').length > 0;
  const isPlain = !('readonly' in node && node.readonly) && tagsNamed(doc, 'default').length === 0;
  return isFunction(type) && isPlain && tagsNamed(doc, 'param', 'returns').some(({ text }) => text);
}

/** The members of an object type that is written in place get dotted names, if there is something to say of them. */
function withNested(reading: Reading, owner: ApiSymbol, type: Node | undefined): ApiSymbol[] {
  const inner = type?.type === 'TSTypeLiteral' ? typeMembers(reading, type.members) : [];
  const nested = inner.filter(({ name }) => name !== '()');
  const isCalled = owner.kind === 'method';
  if (isHidden(owner) || !nested.some(({ description }) => description || isCalled)) return [owner];
  return [
    isCalled ? owner : { ...owner, type: 'object' },
    ...nested.map((each) => ({ ...each, name: `${owner.name}.${each.name}` })),
  ];
}

export function enumMembers(reading: Reading, { body }: TSEnumDeclaration): ApiSymbol[] {
  const { source } = reading;
  let next = 0;
  return body.members.map((node) => {
    const value = node.initializer
      ? shortValue(source, node.initializer)
      : Number.isNaN(next)
        ? undefined
        : String(next);
    next = Number(value) + 1;
    return member(reading, 'property', source.keyOf(node.id), node, source.docOf(node), { value });
  });
}
