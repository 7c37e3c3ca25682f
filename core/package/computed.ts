/** The rules by which variables such as `copyright` and `shortname` follow from a project's data. */
import type { Data } from '../base/contract.ts';
import { escapeRegExp, textOrField, toArray, toText } from '../base/values.ts';
import { parsePeople } from './people.ts';
import { ownerOnHost, parseRepository } from './repository.ts';

const USUAL_PREFIXES = ['grunt', 'helper', 'handlebars-helper', 'mixin', 'assemble-contrib', 'assemble'];
const LICENSE_PREFIX = 'Released under the ';

export function withoutScope(name: unknown): string {
  return toText(name).replace(/^@[^/]+\//, '');
}

/** The name as an identifier, less its scope and one leading word. */
export function shortname(name: unknown, prefixes: string[]): string {
  const words = [...prefixes, ...USUAL_PREFIXES].map((word) => word.replace(/[-_]$/, ''));
  const longestFirst = words.toSorted((a, b) => b.length - a.length).map(escapeRegExp);
  return withoutScope(name)
    .replace(new RegExp(`^(?:${longestFirst.join('|')})[-_](?=.)`), '')
    .replace(/[^a-z\d]+/gi, '_')
    .replace(/^\d/, '_$&');
}

export function copyright(data: Data, year: string, since?: unknown): string {
  const [author] = parsePeople(data.author);
  const holders = author ? `${author.name}, contributors` : `${toText(data.name)} contributors`.trim();
  return `Copyright (c) ${since ? `${toText(since)}-` : ''}${year} ${holders}.`;
}

export function licenseNames(data: Data): string[] {
  const names = (field: unknown): string[] => toArray(field).flatMap((entry) => textOrField(entry, 'type') || []);
  const listed = names(data.licenses);
  return listed.length > 0 ? listed : names(data.license);
}

export function licenseSentence(data: Data, prefix?: string): string {
  const names = licenseNames(data);
  const [first] = names;
  if (first === undefined) return '';
  if (first.startsWith(LICENSE_PREFIX)) return first;
  // npm's two values that name no licence.
  if (first === 'UNLICENSED') return 'All rights reserved';
  const file = /^SEE LICEN[CS]E IN (.+)/i.exec(first)?.[1];
  const terms = file ? `license in ${file}` : `${names.join(', ')} ${names.length > 1 ? 'licenses' : 'license'}`;
  return `${prefix ?? LICENSE_PREFIX}${terms}`;
}

export function homepage(data: Data): string {
  return textOrField(data.homepage, 'url') || (parseRepository(data.repository)?.url ?? '');
}

export function username(data: Data): string {
  const page = textOrField(data.homepage, 'url');
  const segments = page
    .replace(/[#?].*/s, '')
    .split('/')
    .filter(Boolean)
    .slice(2);
  return (
    toText(data.username) || (ownerOnHost(page) ?? parseRepository(data.repository)?.owner ?? segments.at(-2) ?? '')
  );
}

export function travisUrl(data: Data): string {
  const repository = parseRepository(data.repository);
  if (repository?.host === 'github.com') return `https://travis-ci.org/${repository.slug}`;
  const written = textOrField(data.repository, 'url');
  const host = /^(gitlab|bitbucket):/.exec(written)?.[1];
  return host && repository ? `https://app.travis-ci.com/${host}/${repository.slug}` : written;
}
