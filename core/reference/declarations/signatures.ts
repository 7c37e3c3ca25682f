/** A function's signature: its code first, and its comment for what the code does not say. */
import type { Node, ParamPattern, TSTypeAnnotation, TSTypeParameterDeclaration } from 'oxc-parser';
import { type Doc, signatureOf } from '../comments/doc-comment.ts';
import type { ApiParameter, ApiSignature, ApiSymbol } from '../model.ts';
import type { SourceFile } from '../modules/source-file.ts';
import { typeOfMember, withoutUndefined } from '../notation.ts';

export interface FunctionLike {
  params: ParamPattern[];
  returnType?: TSTypeAnnotation | null;
  typeParameters?: TSTypeParameterDeclaration | null;
  async?: boolean;
  generator?: boolean;
}

/** A file, and a way to look into types. */
export interface Reading {
  source: SourceFile;
  /** The members of a type that has no entry of its own: one written in place, or not exported. */
  unlistedMembers(type: Node): ApiSymbol[];
  /** The call signatures of a type, described by `doc` where they have no comment of their own. */
  signaturesOf(type: Node, doc: Doc): ApiSignature[];
  /** Whether a type's name means one of this file that it does not export. */
  isUnlisted(type: Node): boolean;
}

/** Longer defaults and values are code, not documentation. */
const LONGEST_VALUE = 80;

export function shortValue(source: SourceFile, node: Node | null | undefined): string | undefined {
  const text = node && node.end - node.start < LONGEST_VALUE * 4 ? source.lineOf(node) : undefined;
  return text !== undefined && text.length <= LONGEST_VALUE ? text : undefined;
}

export function literalType(node: Node | null | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral') return 'string';
  if (node?.type === 'CallExpression' && makesSymbol(node.callee)) return 'symbol';
  if (node?.type === 'UnaryExpression' && node.operator === '!') return 'boolean';
  if (node?.type === 'BinaryExpression' && /^(?:[!=]==?|[<>]=?|in|instanceof)$/.test(node.operator)) return 'boolean';
  if (node?.type === 'LogicalExpression' || node?.type === 'ConditionalExpression') {
    const [one, other] = 'test' in node ? [node.consequent, node.alternate] : [node.left, node.right];
    const type = literalType(other);
    return type && type === literalType(one) ? type : undefined;
  }
  if (node?.type === 'NewExpression' && node.callee.type === 'Identifier' && !node.typeArguments)
    return node.callee.name;
  if (node?.type === 'UnaryExpression' && node.operator === '-') return literalType(node.argument);
  if (node?.type !== 'Literal' || node.value === null) return undefined;
  return 'regex' in node ? 'RegExp' : typeof node.value;
}

function makesSymbol(callee: Node): boolean {
  const is = (node: Node, name: string): boolean => node.type === 'Identifier' && node.name === name;
  return callee.type === 'MemberExpression'
    ? is(callee.object, 'Symbol') && is(callee.property, 'for')
    : is(callee, 'Symbol');
}

/** `@param wide` for a destructured `{ wide }` describes that field, as `@param options.wide` would. */
function withFieldsNested(
  source: SourceFile,
  params: Node[],
  documented: ApiParameter[],
  declared: (string | undefined)[],
): ApiParameter[] {
  if (!declared.includes(undefined)) return documented;
  let result = documented;
  for (const [index, param] of params.entries()) {
    const { pattern } = partsOf(param);
    if (pattern.type !== 'ObjectPattern') continue;
    const keys = pattern.properties.flatMap((each) => (each.type === 'Property' ? source.keyOf(each.key) : []));
    const isField = ({ name }: ApiParameter): boolean =>
      keys.includes(name) &&
      !declared.includes(name) &&
      !keys.some((key) => documented.some((each) => each.name === `${name}.${key}`));
    const first = result.findIndex(isField);
    if (first < 0) continue;
    const before = result.slice(0, first).filter(({ name }) => !/[.[]/.test(name));
    const stated = before.length > index || !declared.includes(before.at(-1)?.name) ? before.at(-1) : undefined;
    const name = stated?.name ?? nameForPattern(source, param, declared);
    result = result.map((each) => (isField(each) ? { ...each, name: `${name}.${each.name}` } : each));
    if (!stated) result.splice(first, 0, { name, description: '' });
  }
  return result;
}

/** What a destructured parameter is called if the comment gives it no name. */
function nameForPattern(source: SourceFile, param: Node, declared: (string | undefined)[]): string {
  const { pattern, type } = partsOf(param);
  if (pattern.type === 'ArrayPattern') return 'items';
  if (/Props\b/.test(source.lineOf(type) ?? '')) return 'props';
  return declared.includes('options') ? 'settings' : 'options';
}

export function readSignature(reading: Reading, node: FunctionLike, doc: Doc): ApiSignature {
  const { source } = reading;
  const params = node.params.filter((param) => param.type !== 'Identifier' || param.name !== 'this');
  const declared = params.map(ownName);
  const documented = signatureOf(doc);
  documented.parameters = withFieldsNested(source, params, documented.parameters, declared);
  const tags = documented.parameters.filter(({ name }) => !/[.[]/.test(name));
  const unclaimed = tags.filter(({ name }) => !declared.includes(name));
  const parameters = params.flatMap((param, index) => {
    // A destructured parameter has its name only in the comment.
    const byPosition = unclaimed.find((tag) => tag === tags[index]) ?? (declared[index] ? undefined : unclaimed[0]);
    const tag = tags.find(({ name }) => name === declared[index]) ?? byPosition;
    if (tag && unclaimed.includes(tag)) unclaimed.splice(unclaimed.indexOf(tag), 1);
    return readParameter(
      reading,
      param,
      tag,
      documented.parameters,
      declared[index] ?? tag?.name ?? nameForPattern(source, param, declared),
    );
  });
  // Only untyped code that reads `arguments` can have more parameters than it declares.
  const isComplete = (source.isTypeScript && 'type' in node) || declared.includes(undefined);
  const extra = isComplete ? [] : tags.slice(params.length).filter((tag) => unclaimed.includes(tag));
  const returnType = source.lineOf(node.returnType?.typeAnnotation) ?? documented.returns?.type;
  return {
    ...documented,
    typeParameters: source.lineOf(node.typeParameters) ?? documented.typeParameters,
    parameters: [...parameters, ...extra.flatMap((tag) => [tag, ...nestedIn(tag.name, documented.parameters)])],
    returns:
      returnType || documented.returns
        ? { type: returnType, description: documented.returns?.description ?? '' }
        : undefined,
    async: node.async || documented.async,
    ...(node.generator && { generator: true }),
  };
}

interface Parts {
  pattern: Node;
  type?: Node;
  value?: Node;
  rest: boolean;
  optional: boolean;
}

function partsOf(param: Node): Parts {
  if (param.type === 'TSParameterProperty') return partsOf(param.parameter);
  const value = param.type === 'AssignmentPattern' ? param.right : undefined;
  const target = param.type === 'AssignmentPattern' ? param.left : param;
  const { typeAnnotation, optional = false } = target as { typeAnnotation?: TSTypeAnnotation; optional?: boolean };
  const rest = param.type === 'RestElement';
  const pattern = rest ? param.argument : target;
  return { pattern, type: typeAnnotation?.typeAnnotation, value, rest, optional: optional || value !== undefined };
}

/** A destructured parameter has none. */
export function ownName(param: Node): string | undefined {
  const { pattern } = partsOf(param);
  return pattern.type === 'Identifier' ? pattern.name : undefined;
}

function nestedIn(name: string, documented: ApiParameter[]): ApiParameter[] {
  return documented.filter((each) => each.name.startsWith(`${name}.`) || each.name.startsWith(`${name}[]`));
}

/** The parameter, and then its nested options. */
function readParameter(
  reading: Reading,
  param: Node,
  tag: ApiParameter | undefined,
  documented: ApiParameter[],
  name: string,
): ApiParameter[] {
  const { source } = reading;
  const { pattern, type, value, rest, optional } = partsOf(param);
  const nested = new Map<string, ApiParameter>();
  const add = (key: string, parts: Partial<ApiParameter>): void => {
    const known = Object.entries(parts).filter(([, part]) => part);
    nested.set(key, { name: key, description: '', ...nested.get(key), ...Object.fromEntries(known) });
  };
  const members = type && !rest && !type.type.endsWith('Keyword') ? reading.unlistedMembers(type) : [];
  for (const member of members.filter((each) => !/^[[(]/.test(each.name) && each.kind !== 'constructor')) {
    const { description, value: initial, modifiers } = member;
    add(`${name}.${member.name}`, {
      type: typeOfMember(member),
      description,
      default: initial,
      optional: modifiers.includes('optional'),
    });
  }
  for (const option of nestedIn(tag?.name ?? name, documented)) {
    const key = name + option.name.slice((tag?.name ?? name).length);
    const known = nested.get(key);
    // The declared type outranks the comment.
    add(
      key,
      known?.type ? { ...option, name: key, type: known.type, optional: known.optional } : { ...option, name: key },
    );
  }
  for (const property of pattern.type === 'ObjectPattern' ? pattern.properties : []) {
    if (property.type === 'RestElement') continue;
    const key = `${name}.${source.keyOf(property.key, property.computed)}`;
    const initial = partsOf(property.value).value;
    if (!initial && (type || tag?.type) && !nested.has(key)) continue;
    add(key, {
      default: shortValue(source, initial),
      optional: Boolean(initial),
      type: nested.get(key)?.type ?? literalType(initial),
    });
  }
  const own: ApiParameter = {
    name,
    type: (optional ? withoutUndefined(source.lineOf(type)) : source.lineOf(type)) ?? tag?.type ?? literalType(value),
    description: tag?.description || source.docOf(param).description,
    optional: optional || (type ? undefined : tag?.optional),
    rest: rest || (type ? undefined : tag?.rest),
    default: shortValue(source, value) ?? tag?.default,
  };
  return [own, ...nested.values()];
}
