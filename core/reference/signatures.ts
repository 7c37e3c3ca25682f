/** A function's signature: its code first, and its comment for what the code does not say. */
import type { Node, ParamPattern, TSTypeAnnotation, TSTypeParameterDeclaration } from 'oxc-parser';
import { type Doc, signatureOf } from './doc-comment.ts';
import type { ApiParameter, ApiSignature, ApiSymbol } from './model.ts';
import { typeOfMember, withoutUndefined } from './notation.ts';
import type { SourceFile } from './source-file.ts';

export interface FunctionLike {
  params: ParamPattern[];
  returnType?: TSTypeAnnotation | null;
  typeParameters?: TSTypeParameterDeclaration | null;
  async?: boolean;
}

/** A file, and a way to look into types. */
export interface Reading {
  source: SourceFile;
  /** The members of a type that has no entry of its own: one written in place, or not exported. */
  unlistedMembers(type: Node): ApiSymbol[];
}

/** Longer defaults and values are code, not documentation. */
const LONGEST_VALUE = 80;

export function shortValue(source: SourceFile, node: Node | null | undefined): string | undefined {
  const text = node && node.end - node.start < LONGEST_VALUE * 4 ? source.lineOf(node) : undefined;
  return text !== undefined && text.length <= LONGEST_VALUE ? text : undefined;
}

export function literalType(node: Node | null | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral') return 'string';
  if (node?.type === 'NewExpression' && node.callee.type === 'Identifier' && !node.typeArguments)
    return node.callee.name;
  if (node?.type === 'UnaryExpression' && node.operator === '-') return literalType(node.argument);
  if (node?.type !== 'Literal' || node.value === null) return undefined;
  return 'regex' in node ? 'RegExp' : typeof node.value;
}

export function readSignature(reading: Reading, node: FunctionLike, doc: Doc): ApiSignature {
  const { source } = reading;
  const documented = signatureOf(doc);
  const params = node.params.filter((param) => param.type !== 'Identifier' || param.name !== 'this');
  const tags = documented.parameters.filter(({ name }) => !/[.[]/.test(name));
  const declared = params.map(ownName);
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
      declared.includes('options') ? 'settings' : 'options',
    );
  });
  // Such a function reads `arguments`.
  const extra = tags.slice(params.length).filter((tag) => unclaimed.includes(tag));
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
  if (param.type === 'AssignmentPattern') return { ...partsOf(param.left), value: param.right, optional: true };
  const { typeAnnotation, optional = false } = param as { typeAnnotation?: TSTypeAnnotation; optional?: boolean };
  const rest = param.type === 'RestElement';
  return { pattern: rest ? param.argument : param, type: typeAnnotation?.typeAnnotation, rest, optional };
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
  nameIfNone: string,
): ApiParameter[] {
  const { source } = reading;
  const { pattern, type, value, rest, optional } = partsOf(param);
  const name =
    pattern.type === 'Identifier'
      ? pattern.name
      : (tag?.name ??
        (pattern.type === 'ArrayPattern' ? 'items' : /Props\b/.test(source.lineOf(type) ?? '') ? 'props' : nameIfNone));
  const nested = new Map<string, ApiParameter>();
  const add = (key: string, parts: Partial<ApiParameter>): void => {
    const known = Object.entries(parts).filter(([, part]) => part);
    nested.set(key, { name: key, description: '', ...nested.get(key), ...Object.fromEntries(known) });
  };
  const members = type && !rest ? reading.unlistedMembers(type) : [];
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
    add(key, { ...option, name: key });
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
    optional: optional || tag?.optional,
    rest: rest || tag?.rest,
    default: shortValue(source, value) ?? tag?.default,
  };
  return [own, ...nested.values()];
}
