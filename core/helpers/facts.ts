/** Facts about the project: grunt-readme's mixins. */
import type { Data } from '../base/contract.ts';
import { isRecord, namesIn, textOrField, toArray, toText } from '../base/values.ts';
import { prefixesOf } from '../config/variables.ts';
import { parsePeople } from '../package/people.ts';
import type { HelperCall } from './context.ts';
import * as escape from '../markdown/escape.ts';
import * as computed from '../package/computed.ts';

/** Variables that are machinery, or that would read a file which the template did not ask for. */
const NOT_METADATA = new Set(['_', 'grunt', 'Date', 'print', 'n', 'toc', 'changelog', 'authors']);

export function copyright(this: HelperCall, since?: unknown): string {
  return computed.copyright(this.state.merged, this.clock.year(), since);
}

export function license(this: HelperCall, prefix?: string): string {
  return computed.licenseSentence(this.state.merged, prefix || undefined);
}

export function homepage(this: HelperCall): string {
  return computed.homepage(this.state.merged);
}

export function username(this: HelperCall, given?: unknown): string {
  return toText(given) || computed.username(this.state.merged);
}

export function shortname(this: HelperCall, name?: unknown, more?: string | string[]): string {
  return computed.shortname(name ?? this.state.merged.name, [...toArray(more), ...prefixesOf(this.project)]);
}

export function contributors(this: HelperCall, prefix?: string): string {
  const people = parsePeople(this.state.merged.contributors);
  return this.block(people.map(({ name }) => `${prefix || '* '}${escape.escapeText(name)}`).join('\n'));
}

export function pkg(this: HelperCall, key?: string, indent: number | string = 2): string {
  const value = key ? valueAt(this.project.manifest, key) : this.project.manifest;
  if (typeof value === 'string') return value;
  return typeof value === 'object' && value !== null ? JSON.stringify(value, null, indent) : '';
}

export function meta(this: HelperCall, key?: string, indent: number | string = 2): unknown {
  const names = namesIn(this.data).filter((name) => !NOT_METADATA.has(name) || name in this.state.merged);
  const value = key ? valueAt(this.data, key) : Object.fromEntries(names.map((name) => [name, this.data[name]]));
  const isStructure = Array.isArray(value) || (isRecord(value) && !(value instanceof Date));
  return isStructure ? JSON.stringify(value, null, indent) : (value ?? '');
}

/** `a.b` reaches into an object, unless a key has that very name. */
function valueAt(data: Data, key: string): unknown {
  const inner = (value: unknown, part: string): unknown =>
    isRecord(value) || Array.isArray(value) ? (value as Data)[part] : undefined;
  return key in data ? data[key] : toText(key).split('.').reduce(inner, data);
}

export function nodei(this: HelperCall, flags?: string | string[], months?: number): string {
  const name = escape.escapeUrl(toText(this.state.merged.name));
  const switches = toText(flags)
    .split(',')
    .filter((flag) => flag.trim() !== '');
  const query = [...switches.map((flag) => `${flag.trim()}=true`), ...(months ? [`months=${months}`] : [])].join('&');
  return `[![NPM](https://nodei.co/npm/${name}.png${query && `?${query}`})](https://nodei.co/npm/${name}/)`;
}

/** A Markdown link with both parts escaped; without an address, the text alone. */
export function link(this: HelperCall, text: unknown, url?: unknown): string {
  return escape.link(textOrField(text, 'name'), textOrField(url, 'url'));
}
