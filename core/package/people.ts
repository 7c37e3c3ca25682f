import { isRecord, textOrField, toArray } from '../base/values.ts';

export interface Person {
  name: string;
  email: string;
  url: string;
}

/** From an object, or from npm's `Name <email> (url)`. */
export function parsePerson(value: unknown): Person {
  if (isRecord(value)) {
    const [name, email] = [textOrField(value, 'name'), textOrField(value, 'email')];
    return { name, email, url: textOrField(value, 'url') || textOrField(value, 'web') };
  }
  const text = typeof value === 'string' ? value : '';
  return {
    name: text.replace(/[<(].*/s, '').trim(),
    email: /<([^<>]*)>/.exec(text)?.[1]?.trim() ?? '',
    url: /\(([^()]*)\)/.exec(text)?.[1]?.trim() ?? '',
  };
}

export function parsePeople(value: unknown): Person[] {
  return toArray(value)
    .map(parsePerson)
    .filter((person) => person.name !== '');
}

/** One person a line, with or without a list marker; `#` starts a comment. */
export function parseAuthorsFile(text: string): Person[] {
  const lines = text.split('\n').filter((line) => !/^\s*#/.test(line));
  return parsePeople(lines.map((line) => line.replace(/^\s*[-*+]\s+/, '')));
}
