/** One declaration or value as a symbol. */
import type { Class, Node } from 'oxc-parser';
import { type Doc, NO_DOC, describedBy, tagsNamed } from '../comments/doc-comment.ts';
import { propertyOf } from '../comments/tagged-comments.ts';
import type { ApiSymbol, SymbolKind } from '../model.ts';
import { type Written, annotationOf } from '../modules/scope.ts';
import type { SourceFile } from '../modules/source-file.ts';
import { createSymbol } from '../symbols.ts';
import { propsIn, withProps } from './components.ts';
import { classMembers, constructorProperties, enumMembers, isFunction, mergeMembers, typeMembers } from './members.ts';
import { joinOverloads, readSignatures } from './overloads.ts';
import { relationsOf, withRelations } from './relations.ts';
import { type FunctionLike, type Reading, literalType, readSignature, shortValue } from './signatures.ts';

export function declaredSymbol(reading: Reading, written: Written, node: Node): ApiSymbol {
  const { source } = reading;
  const { holder, isConstant = true } = written;
  const doc = source.docOf(holder);
  const id = (node as { id?: Node | null }).id;
  const place = source.placeOf(holder);
  const symbol = (kind: SymbolKind, parts: Partial<ApiSymbol>): ApiSymbol =>
    createSymbol(kind, id?.type === 'Identifier' ? id.name : '', place, { ...describedBy(doc), ...parts });
  const annotation = annotationOf(written);
  const typeParameters = source.lineOf((node as FunctionLike).typeParameters);

  if (isFunction(annotation)) return symbol('function', { signatures: [readSignature(reading, annotation, doc)] });
  if (isFunction(node)) {
    const signatures = readSignatures(reading, withProps(node, propsIn(source, annotation)), holder, doc);
    const own = symbol('function', { signatures, type: source.lineOf(annotation) ?? tagsNamed(doc, 'type')[0]?.type });
    return tagsNamed(doc, 'class', 'constructor').length > 0 ? asClass(reading, own, node) : own;
  }
  switch (node.type) {
    case 'ClassDeclaration':
    case 'ClassExpression':
      return symbol('class', { typeParameters, ...classParts(reading, node, doc) });
    case 'TSInterfaceDeclaration':
      return symbol('interface', {
        typeParameters,
        extends: node.extends.map((each) => source.lineOf(each) ?? ''),
        members: typeMembers(reading, node.body.body),
      });
    case 'TSEnumDeclaration':
      return symbol('enum', { members: enumMembers(reading, node) });
    case 'TSTypeAliasDeclaration': {
      const type = node.typeAnnotation;
      const members = type.type === 'TSTypeLiteral' ? typeMembers(reading, type.members) : [];
      const signatures = isFunction(type) ? [readSignature(reading, type, doc)] : [];
      const isTable = type.type === 'TSTypeLiteral' && members.length > 0;
      const code = source.codeOf(type);
      return symbol('type', {
        typeParameters,
        members,
        signatures,
        type: isTable
          ? undefined
          : /^[|&]/.test(code)
            ? code.replace(code.startsWith('|') ? /\n[ \t]*(\|)/g : /\n[ \t]*(&)/g, '\n  $1')
            : code,
      });
    }
    default: {
      if (node.type === 'ObjectExpression' && tagsNamed(doc, 'enum').length > 0) return symbol('enum', {});
      const isGetter = holder.type === 'Property' && holder.kind === 'get';
      const documented = tagsNamed(doc, 'type', 'constant', ...(isGetter ? ['returns'] : []))[0]?.type;
      // What a call returns is unknown, but a comment with parameters says that it is a function.
      if (tagsNamed(doc, 'param', 'returns').length > 0 && !documented && !isGetter)
        return symbol('function', {
          signatures: readSignatures(reading, { params: [] }, holder, doc),
          type: source.lineOf(annotation),
        });
      const isData = /Literal$|^(?:Unary|Array|Object|Binary)Expression$/.test(node.type);
      // An empty list or object is filled later.
      const value = (isData && shortValue(source, node)?.replace(/^(?:\[\]|\{\})$/, '')) || undefined;
      const listed = annotation?.type === 'TSTypeLiteral' ? typeMembers(reading, annotation.members) : [];
      return symbol(isConstant ? 'constant' : 'variable', {
        type:
          listed.length > 0
            ? undefined
            : (source.lineOf(annotation) ?? documented ?? (isData && value ? undefined : valueType(source, node))),
        value,
        members: [...listed, ...tagsNamed(doc, 'property').map((tag) => propertyOf(tag, place))],
      });
    }
  }
}

/** The type of a value that is too long to show, or is not data. */
function valueType(source: SourceFile, node: Node): string | undefined {
  if (node.type === 'TSInstantiationExpression') return `typeof ${source.lineOf(node)}`;
  if (node.type === 'NewExpression' && node.typeArguments)
    return `${source.lineOf(node.callee)}${source.lineOf(node.typeArguments)}`;
  if (node.type !== 'ArrayExpression') return literalType(node);
  const [type, ...others] = new Set(node.elements.map(literalType));
  return type && others.length === 0 ? `${type}[]` : undefined;
}

function classParts(reading: Reading, node: Class, doc: Doc): Partial<ApiSymbol> {
  const { source } = reading;
  const members = classMembers(reading, node);
  const base = node.superClass && `${source.lineOf(node.superClass)}${source.lineOf(node.superTypeArguments) ?? ''}`;
  const constructor = node.body.body.find((each) => 'kind' in each && each.kind === 'constructor');
  const own = members.find(({ kind }) => kind === 'constructor');
  // The constructor's parameters are often described above the class.
  if (
    own &&
    constructor &&
    'kind' in constructor &&
    source.docOf(constructor) === NO_DOC &&
    tagsNamed(doc, 'param').length > 0
  ) {
    own.signatures = [{ ...readSignature(reading, constructor.value, doc), description: '' }];
  }
  const documented = tagsNamed(doc, 'property').map((tag) => propertyOf(tag, source.placeOf(node)));
  return {
    members: [...documented, ...members.filter(({ name }) => !documented.some((each) => each.name === name))],
    extends: base ? [tagsNamed(doc, 'extends')[0]?.type ?? base] : [],
    implements: node.implements?.map((each) => source.lineOf(each) ?? ''),
    modifiers: node.abstract ? ['abstract'] : [],
  };
}

/** A function that is called with `new`. */
export function asClass(reading: Reading, symbol: ApiSymbol, node?: FunctionLike): ApiSymbol {
  const signatures = symbol.signatures.map((signature) => ({ ...signature, description: '', returns: undefined }));
  const constructor = createSymbol('constructor', 'constructor', symbol, { signatures });
  const properties = node ? constructorProperties(reading, node, constructor) : [];
  return { ...symbol, kind: 'class', signatures: [], members: [constructor, ...properties, ...symbol.members] };
}

/** Joins declarations of one name: overloads, a reopened interface, a namespace with its function or class. */
export function mergeDeclarations(symbols: ApiSymbol[]): ApiSymbol[] {
  if (symbols.length < 2) return symbols;
  const groupOf = ({ kind }: ApiSymbol): string =>
    kind === 'interface' && symbols.some((each) => each.kind === 'class') ? 'class' : kind;
  const groups = new Map<string, ApiSymbol>();
  for (const symbol of symbols.toSorted((a, b) => Number(a.kind === 'namespace') - Number(b.kind === 'namespace'))) {
    const host =
      symbol.kind === 'namespace'
        ? [...groups.keys()].find((kind) => kind !== 'interface' && kind !== 'type')
        : undefined;
    const key = host ?? groupOf(symbol);
    const first = groups.get(key);
    groups.set(key, first ? joinDeclarations(first, symbol) : symbol);
  }
  return [...groups.values()];
}

function joinDeclarations(first: ApiSymbol, next: ApiSymbol): ApiSymbol {
  const [one, other] = [relationsOf(first), relationsOf(next)];
  const joined = joinOverloads(first, next);
  const isReopened = first.kind === 'interface' && next.kind === 'interface';
  const members = [...first.members, ...next.members];
  return withRelations(
    {
      ...joined,
      ...(next.kind === 'class' && next),
      ...(isReopened && { extends: [...new Set([...(first.extends ?? []), ...(next.extends ?? [])])] }),
      description: joined.description,
      signatures: joined.signatures,
      members: isReopened ? mergeMembers(members) : members,
    },
    { ...other, ...one, bases: [...(one.bases ?? []), ...(other.bases ?? [])] },
  );
}
