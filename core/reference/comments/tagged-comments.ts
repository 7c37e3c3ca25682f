/** Symbols that a comment names by itself: JSDoc typedefs, and everything in a language that we do not parse. */
import type { Origin } from '../../base/traced.ts';
import type { ApiSymbol, SymbolKind } from '../model.ts';
import { linesOf } from '../source/excerpt.ts';
import { createSymbol } from '../symbols.ts';
import { type Doc, type DocTag, describedBy, parameterOf, parseDoc, signatureOf, tagsNamed } from './doc-comment.ts';

const KINDS = new Map<string, SymbolKind>([
  ['module', 'namespace'],
  ['namespace', 'namespace'],
  ['class', 'class'],
  ['interface', 'interface'],
  ['enum', 'enum'],
  ['constructor', 'constructor'],
  ['function', 'function'],
  ['method', 'function'],
  ['constant', 'constant'],
  ['property', 'property'],
]);

export function propertyOf(tag: DocTag, place: Origin): ApiSymbol {
  const { name, type, description, optional, default: value } = parameterOf(tag);
  return createSymbol('property', name, place, { type, description, value, modifiers: optional ? ['optional'] : [] });
}

/** One comment may hold several; each has the tags that follow it. */
export function typedefsIn(doc: Doc, place: Origin): ApiSymbol[] {
  const starts = doc.tags.flatMap(({ tag }, index) => (tag === 'typedef' || tag === 'callback' ? index : []));
  return starts.flatMap((start, index) => {
    const { tag, name, type, text } = doc.tags[start] as DocTag;
    const description = [index === 0 && doc.description, text].filter(Boolean).join('\n\n');
    const own = { description, tags: doc.tags.slice(index === 0 ? 0 : start, starts[index + 1]) };
    const signature = signatureOf(own);
    const parts = { ...describedBy(own), typeParameters: signature.typeParameters };
    if (name === '') return [];
    if (tag === 'callback') return createSymbol('type', name, place, { ...parts, signatures: [signature] });
    const members = tagsNamed(own, 'property').map((property) => propertyOf(property, place));
    const isObject = members.length > 0 && /^object$/i.test(type ?? 'object');
    return createSymbol(isObject ? 'interface' : 'type', name, place, {
      ...parts,
      members,
      type: isObject ? undefined : type,
    });
  });
}

/** Block comments, and runs of `///` or `#` lines, each rewritten as a JSDoc comment. */
function commentsIn(text: string): { comment: string; line: number }[] {
  const found: { lines: string[]; line: number; style: string }[] = [];
  let open: (typeof found)[number] | undefined;
  for (const { text: line, number } of linesOf(text)) {
    const inBlock = open?.style === '/**';
    const [marker = '', style = ''] = inBlock
      ? (/^\s*(?:\*(?!\/) ?)?/.exec(line) ?? [])
      : (/^\s*(\/\*\*|\/\/[/!]|#(?![!\w[])|--)[#'-]* ?/.exec(line) ?? []);
    if (!inBlock && style !== open?.style) open = style ? { lines: [], line: number, style } : undefined;
    if (open && found.at(-1) !== open) found.push(open);
    const content = line.slice(marker.length);
    const end = open?.style === '/**' ? content.indexOf('*/') : -1;
    open?.lines.push(end < 0 ? content : content.slice(0, end));
    if (end >= 0) open = undefined;
  }
  return found.map(({ lines, line }) => ({
    line,
    comment: `/**\n${lines.map((each) => ` * ${each.replace(/\*\/\s*$/, '*\\/')}\n`).join('')} */`,
  }));
}

export function readTaggedComments(text: string, file: string): ApiSymbol[] {
  const symbols: ApiSymbol[] = [];
  for (const { comment, line } of commentsIn(text).filter((each) => each.comment.includes('@'))) {
    const doc = parseDoc(comment);
    const typedefs = typedefsIn(doc, { file, line });
    const symbol = typedefs.length === 0 && namedSymbol(doc, { file, line });
    symbols.push(...typedefs);
    if (!symbol) continue;
    const [, prefix, bare = symbol.name] = /^(.+?)(?:\.prototype\.|[.#]|::)([^.#:]+)$/.exec(symbol.name) ?? [];
    const [membership] = tagsNamed(doc, 'member', 'memberof');
    const isMember =
      membership !== undefined || ['constructor', 'property'].includes(symbol.kind) || 'static' in symbol.tags;
    const ownerName = prefix ?? (membership?.name === symbol.name ? undefined : membership?.name);
    const owner = symbols.findLast(({ name, kind }) => (ownerName ? name === ownerName : isMember && kind === 'class'));
    if (owner)
      owner.members.push({
        ...symbol,
        name: bare,
        kind: symbol.kind === 'function' && owner.kind === 'class' ? 'method' : symbol.kind,
      });
    else if (symbol.kind === 'constructor')
      symbols.push({ ...symbol, kind: 'class', signatures: [], members: [{ ...symbol, description: '', tags: {} }] });
    else symbols.push(symbol);
  }
  return symbols;
}

function namedSymbol(doc: Doc, place: Origin): ApiSymbol | undefined {
  const [named] = tagsNamed(doc, 'name');
  const kindTag = [...KINDS.keys()].flatMap((kind) => tagsNamed(doc, kind))[0];
  const name = named?.name || kindTag?.name;
  if (!name) return undefined;
  const signature = signatureOf(doc);
  const guessed = signature.parameters.length > 0 || signature.returns ? 'function' : 'constant';
  const kind = KINDS.get(named?.type ?? kindTag?.tag ?? guessed) ?? guessed;
  const described = describedBy({ ...doc, description: doc.description || (kindTag?.text ?? named?.text ?? '') });
  const properties = tagsNamed(doc, 'property').filter((tag) => tag !== kindTag);
  return createSymbol(kind, name, place, {
    ...described,
    signatures: kind === 'function' || kind === 'constructor' ? [signature] : [],
    members: properties.map((tag) => propertyOf(tag, place)),
    modifiers: ['static', 'readonly', 'abstract', 'protected'].filter((modifier) => modifier in described.tags),
    type: tagsNamed(doc, 'type')[0]?.type ?? (kind === 'function' ? undefined : kindTag?.type),
    value: described.tags.default?.[0],
    extends: tagsNamed(doc, 'extends').map((tag) => tag.type ?? tag.text),
  });
}

/** What a `@module` or `@packageDocumentation` comment says. The text may stand before the tag or after its name. */
export function moduleComment(doc: Doc): Pick<ApiSymbol, 'description' | 'tags'> {
  const { description, tags } = describedBy(doc);
  const after = tagsNamed(doc, 'module').map(({ text }) => text);
  return {
    description: [description, ...after].filter(Boolean).join('\n\n'),
    tags: tags.example ? { example: tags.example } : {},
  };
}
