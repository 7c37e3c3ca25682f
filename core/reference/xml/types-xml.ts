/** typal's types.xml, read into the same model as source. */
import { fail } from '../../base/diagnostics.ts';
import type { ApiParameter, ApiSignature, ApiSymbol } from '../model.ts';
import { listOf } from '../notation.ts';
import { createSymbol } from '../symbols.ts';
import { type Element, bodyOf, hasFlag, parseLenientXml } from './lenient-xml.ts';

const ELEMENTS = [
  'types',
  'type',
  'record',
  'constructor',
  'interface',
  'method',
  'import',
  'embed',
  'prop',
  'fn',
  'function',
  'static',
  'arg',
];

export interface TypesFile {
  symbols: ApiSymbol[];
  /** The attributes of each `embed`: another file, whose types are part of generated JSDoc. */
  embeds: Map<string, string>[];
}

/** An `exampleFile` tag holds the paths that an `example` attribute names. `withExamples` reads them. */
export function parseTypesXml(text: string, file: string): TypesFile {
  const roots = parseLenientXml(text, file, ELEMENTS).filter(({ name }) => name === 'types');
  if (roots.length === 0) fail('bad-xml', 'This file has no <types> element.', { file, line: 1 });
  const symbols = roots.flatMap(({ attributes, children }) => {
    const namespace = attributes.get('namespace') ?? attributes.get('ns');
    return children
      .filter(({ name }) => name !== 'embed')
      .flatMap((element) => withAliases(element, readType(element, file, namespace)));
  });
  return {
    symbols,
    embeds: roots.flatMap(({ children }) =>
      children.filter(({ name }) => name === 'embed').map((each) => each.attributes),
    ),
  };
}

function required({ name, attributes, line }: Element, key: string, file: string): string {
  return attributes.get(key) || fail('bad-xml', `This <${name}> has no "${key}".`, { file, line });
}

function listIn({ attributes }: Element, ...keys: string[]): string[] {
  return keys
    .flatMap((key) => attributes.get(key)?.split(/,(?![^<]*>)/) ?? [])
    .map((item) => item.trim())
    .filter(Boolean);
}

function withAliases(element: Element, symbol: ApiSymbol): ApiSymbol[] {
  return [symbol, ...listIn(element, 'alias', 'aliases').map((name) => ({ ...symbol, name }))];
}

function typeOf(element: Element): string {
  return (
    ['string', 'number', 'boolean'].find((flag) => hasFlag(element, flag)) ?? element.attributes.get('type') ?? '*'
  );
}

function common(element: Element): Pick<ApiSymbol, 'description' | 'tags' | 'closureType'> {
  const { attributes } = element;
  const tags = Object.entries({
    exampleFile: listIn(element, 'example'),
    exampleOverride: listIn(element, 'example-override'),
  });
  return {
    description:
      attributes
        .get('desc')
        ?.trim()
        .replace(/\n[ \t]+/g, '\n') ?? bodyOf(element),
    tags: Object.fromEntries(tags.filter(([, values]) => values.length > 0)),
    closureType: attributes.get('closure'),
  };
}

function readType(element: Element, file: string, namespace: string | undefined): ApiSymbol {
  const { name: tag, attributes, children, line } = element;
  const name = required(element, 'name', file);
  const parts = {
    ...common(element),
    namespace,
    link: attributes.get('link'),
    modifiers: [
      ...(hasFlag(element, 'noToc') ? ['unlisted'] : []),
      ...['noExpand', 'spread'].filter((flag) => hasFlag(element, flag)),
    ],
  };
  if (tag === 'import') {
    const from = required(element, 'from', file);
    return createSymbol(
      'import',
      name,
      { file, line },
      { ...parts, namespace: attributes.get('ns') ?? from, type: `import('${from}').${name}` },
    );
  }
  if (tag === 'method')
    return createSymbol('function', name, { file, line }, { ...parts, signatures: [readSignature(element, file)] });

  const is = (word: string): boolean => tag === word || hasFlag(element, word);
  const members = children
    .filter((child) => child.name !== 'arg')
    .flatMap((child) => withAliases(child, readMember(child, file)));
  if (children.some((child) => child.name === 'arg') && !members.some(({ kind }) => kind === 'constructor')) {
    members.push(
      createSymbol(
        'constructor',
        'constructor',
        { file, line },
        { signatures: [{ ...readSignature(element, file), returns: undefined }] },
      ),
    );
  }
  const rank = ({ kind, modifiers }: ApiSymbol): number =>
    kind === 'constructor' ? 0 : modifiers.includes('static') ? 1 : kind === 'property' ? 2 : 3;
  return createSymbol(
    is('constructor') ? 'class' : is('interface') ? 'interface' : 'type',
    name,
    { file, line },
    {
      ...parts,
      description: attributes.has('desc') ? parts.description : '',
      modifiers: [...parts.modifiers, ...(is('record') ? ['record'] : [])],
      type: attributes.get('type'),
      extends: listIn(element, 'extends'),
      members: members.toSorted((a, b) => rank(a) - rank(b)),
    },
  );
}

function readMember(element: Element, file: string): ApiSymbol {
  const { name: tag, attributes, line } = element;
  const name = required(element, 'name', file);
  const flags = {
    optional: hasFlag(element, 'opt') || attributes.has('default'),
    static: tag === 'static' || hasFlag(element, 'static'),
  };
  const parts = {
    ...common(element),
    modifiers: Object.entries(flags).flatMap(([word, isSet]) => (isSet ? word : [])),
  };
  if (tag !== 'prop')
    return createSymbol(
      name === 'constructor' ? name : 'method',
      name,
      { file, line },
      { ...parts, signatures: [readSignature(element, file)] },
    );
  const type = typeOf(element);
  const value = attributes.get('default') ?? attributes.get('initial');
  const isBare =
    value === undefined || type === 'number' || type === 'boolean' || /^(?:\d+|true|false|null)$/.test(value);
  return createSymbol(
    'property',
    name,
    { file, line },
    { ...parts, type, value: isBare ? value : JSON.stringify(value) },
  );
}

function readSignature(element: Element, file: string): ApiSignature {
  const listed = listIn(element, 'args').map((type, index) => parameter(`arg${index}`, type, '', false));
  const args = element.children.filter(({ name }) => name === 'arg');
  const parameters = args.map((arg) =>
    parameter(required(arg, 'name', file), typeOf(arg), bodyOf(arg), hasFlag(arg, 'opt')),
  );
  const result = element.attributes.get('return');
  const isAsync = hasFlag(element, 'async');
  const type = isAsync ? `Promise${result ? `<${result}>` : ''}` : (result ?? 'void');
  return {
    description: '',
    parameters: [...listed, ...parameters],
    returns: { type, description: '' },
    throws: [],
    async: isAsync,
  };
}

function parameter(name: string, type: string, description: string, optional: boolean): ApiParameter {
  const rest = name.startsWith('...');
  return {
    name: name.replace(/^\.\.\./, ''),
    type: rest ? listOf(type.replace(/^\.\.\./, '')) : type.replace(/=$/, ''),
    description,
    optional: optional || type.endsWith('='),
    rest,
  };
}
