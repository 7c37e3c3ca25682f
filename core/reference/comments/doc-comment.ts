import type { Spec } from 'comment-parser';
import { libraries } from '../../base/libraries.ts';
import { remembered } from '../../base/values.ts';
import type { ApiParameter, ApiSignature, ApiSymbol } from '../model.ts';
import { listOf } from '../notation.ts';
import { dedentText } from '../source/excerpt.ts';
import { KNOWN_TAG, MASK, maskCode, splitValue, withoutHangingIndent } from './comment-lines.ts';

export interface DocTag {
  tag: string;
  type: string | undefined;
  name: string;
  optional: boolean;
  default: string | undefined;
  text: string;
  /** The text with its leading dash, if it has one. */
  written: string;
}

export interface Doc {
  description: string;
  tags: DocTag[];
}

export const NO_DOC: Doc = { description: '', tags: [] };

const SYNONYMS = new Map(
  Object.entries({
    arg: 'param',
    argument: 'param',
    prop: 'property',
    return: 'returns',
    exception: 'throws',
    func: 'function',
    const: 'constant',
    augments: 'extends',
    inherits: 'extends',
    usage: 'example',
    defaultValue: 'default',
    defaultvalue: 'default',
    desc: 'description',
    yield: 'yields',
    emits: 'fires',
    typeparam: 'typeParam',
    inheritdoc: 'inheritDoc',
  }),
);
const NAMED =
  /^(?:param|option|property|typedef|callback|template|typeParam|name|function|method|class|constructor|constant|module|namespace|interface|enum|member|memberof)$/;
/** Tags that take a short value or none. Paragraphs after one of them go on with the description. */
const VALUED = /^(?:default|since|group|category)$/;
const FLAGS = /^(?:public|beta|alpha|experimental|readonly|override|sealed|virtual|packageDocumentation)$/;
const TYPED = /^(?:returns|throws|type|extends|implements|this|yields)$/;

/** In a comment without a margin of stars, a leading star is Markdown's, and the indent is the code's. */
function withMargin(comment: string): string {
  const [first = '', ...below] = comment.slice(0, -2).split('\n');
  const lines = below.filter((line) => line.trim() !== '');
  if (/^\s*\*(?!\*\S)/.test(lines[0] ?? '*') || lines.some((line) => /^\s*\*\s*@/.test(line))) return comment;
  const gap = below[0]?.trim() === '' ? '\n *' : '';
  return `${first}${gap}\n${dedentText(below.join('\n')).replace(/^/gm, ' * ')}\n */`;
}

/** A comment on one line may hold several tags. An unknown one within a sentence, such as CSS's `@media`, is a word. */
function withTagsOnLines(comment: string): string {
  return comment.replace(
    /(`[^`]*`|\{@[^{}]*\})| (?=@[a-z]+(?:\s|\*))/gi,
    (gap, kept: string | undefined, at: number) => {
      const [before, after] = [comment.slice(0, at), comment.slice(at + 1)];
      const isWord =
        !/^\W*@/.test(before) && /[\p{L},]$/u.test(before) && /^@\w+ [a-z]/.test(after) && !KNOWN_TAG.test(after);
      return kept ?? (isWord ? gap : '\n * ');
    },
  );
}

/** JSDoc also takes `@param name {type}`. Braces with a colon in them are more likely a sample value. */
function withTypesFirst(comment: string): string {
  return comment.replace(/^([ \t/*]*@param +)([\w$.]+|\[[^\]\n]+\]) +(\{[^@{}:\n]+\})(?=\s)/gm, '$1$3 $2');
}

/** The members of an object type may have nothing but a line end between them. */
function joinTypeLines(lines: string[]): string {
  return lines
    .map((line) => line.trim())
    .reduce((text, line) => {
      const lacksSeparator = /^[\w$]+\??:/.test(line) && /[^{(<[,;]$/.test(text);
      return lacksSeparator ? `${text}, ${line}` : text + line;
    }, '');
}

/** `comment` has its `/**` and its end. */
export function parseDoc(comment: string): Doc {
  const { parse, tokenizers } = libraries.commentParser();
  const [readTag, readType, readName] = [tokenizers.tag(), tokenizers.type(joinTypeLines), tokenizers.name()];
  const readHead = (given: Spec): Spec => {
    const spec = readTag(given);
    spec.tag = SYNONYMS.get(spec.tag) ?? spec.tag;
    const hasType =
      (NAMED.test(spec.tag) || TYPED.test(spec.tag)) && !spec.source[0]?.tokens.description.startsWith('{@');
    if (hasType) readType(spec);
    // A fault in one part should not cost the tag its text.
    return { ...(NAMED.test(spec.tag) ? readName(spec) : spec), problems: [] };
  };
  // The parser takes `[name=]`, an optional parameter with an empty default, for no name at all.
  const spread = withTypesFirst(comment.includes('\n') ? withMargin(comment) : withTagsOnLines(comment)).replace(
    /(@(?:param|prop|property) .*?\[[\w$.]+)=\]/g,
    '$1]',
  );
  const [block] = parse(maskCode(spread), {
    spacing: 'preserve',
    // `maskCode` has dealt with fences, also those of tildes, which the parser does not know.
    fence: '\0',
    tokenizers: [readHead, tokenizers.description('preserve')],
  });
  const prose: string[] = [];
  const tags = (block?.tags ?? []).map(({ tag, type, name, optional, default: value, ...spec }): DocTag => {
    const description = unmasked(spec.description);
    const written = withoutHangingIndent(description.trim());
    const whole = tag === 'example' ? description.replace(/^\s*\n/, '').trimEnd() : written.replace(/^- /, '');
    const [text, after] = VALUED.test(tag) ? splitValue(whole) : [whole, ''];
    const isProse = tag === 'description' || tag === 'classdesc' || (FLAGS.test(tag) && description.startsWith('\n'));
    prose.push(isProse ? text : after);
    return { tag, type: type.trim() || undefined, name, optional, default: value, text, written };
  });
  const own = unmasked(block?.description ?? '').replace(/\{@inheritDoc *([^\s{}]*) *\}/gi, (_all, from: string) => {
    tags.push({
      tag: 'inheritDoc',
      type: undefined,
      name: '',
      optional: false,
      default: undefined,
      text: from,
      written: from,
    });
    return from && seeAlso(from);
  });
  return { description: [own.trim(), ...prose].filter(Boolean).join('\n\n'), tags };
}

/** What `{@inheritDoc name}` reads as while the named symbol has an entry of its own. */
export function seeAlso(name: string): string {
  return `See {@link ${name}}.`;
}

/** A comment cannot hold its own end, so authors write that with a backslash. */
function unmasked(text: string): string {
  return text.replaceAll(MASK, '@').replaceAll('*\\/', '*/');
}

export function tagsNamed({ tags }: Doc, ...names: string[]): DocTag[] {
  return tags.filter(({ tag }) => names.includes(tag));
}

/** What a comment says of any kind of symbol. */
export function describedBy(doc: Doc): Pick<ApiSymbol, 'description' | 'tags'> {
  const tags = new Map<string, string[]>();
  for (const { tag, type, name, text } of doc.tags) {
    const head = tag === 'yields' && type ? `{${type}}` : name;
    remembered(tags, tag, () => []).push(head && text ? `${head} ${text}` : head || text);
  }
  return { description: descriptionOf(doc), tags: Object.fromEntries(tags) };
}

function descriptionOf(doc: Doc): string {
  if (!doc.tags.some(({ tag }) => tag === 'summary' || tag === 'remarks')) return doc.description;
  const texts = (name: string): string[] => tagsNamed(doc, name).map(({ text }) => text);
  return [...texts('summary'), doc.description, ...texts('remarks')].filter(Boolean).join('\n\n');
}

/** `T=` and `...T` say something of the parameter, not of its type. */
export function parameterOf({ name, type, text, optional, default: value }: DocTag): ApiParameter {
  return {
    name: name.replace(/^`?\.\.\.|:$|`/g, ''),
    type: type?.replace(/=$/, '').replace(/^\.\.\.(.*)/s, (_all, item: string) => listOf(item)),
    description: text,
    optional: optional || type?.endsWith('='),
    rest: name.startsWith('...') || type?.startsWith('...'),
    default: value,
  };
}

/** The signature as the comment alone has it. An `@option` belongs to the last parameter. */
export function signatureOf(doc: Doc): ApiSignature {
  const parameters = tagsNamed(doc, 'param').map(parameterOf);
  const owner = parameters.findLast(({ name }) => name.startsWith('opt'))?.name ?? parameters.at(-1)?.name ?? 'options';
  const options = tagsNamed(doc, 'option').map((tag) => ({ ...parameterOf(tag), name: `${owner}.${tag.name}` }));
  const [returns] = tagsNamed(doc, 'returns');
  const templates = tagsNamed(doc, 'template').map(({ name, type, text }) => {
    const names = name.endsWith(',') ? `${name} ${/^[\w$]+(?:, *[\w$]+)*/.exec(text)?.[0] ?? ''}` : name;
    return type ? `${names} extends ${type}` : names;
  });
  return {
    description: descriptionOf(doc),
    typeParameters: templates.length > 0 ? `<${templates.join(', ')}>` : undefined,
    parameters: [...parameters, ...options],
    returns: returns && { type: returns.type?.replace(/=$/, ' | undefined'), description: returns.text },
    throws: tagsNamed(doc, 'throws').map(({ type, text }) => ({ type, description: text })),
    async: tagsNamed(doc, 'async').length > 0,
    ...(tagsNamed(doc, 'generator').length > 0 && { generator: true }),
  };
}
