import assert from 'node:assert/strict';
import { api, code, comment, headings, rows } from '../../support/reference.mjs';

const firstCode = async (source, only) => code(await api(source, { only }))[0];

describe('the signature of a value', () => {
  const MAKE = 'export interface Box<T> { value: T }\ndeclare function make<T>(value: T): Box<T>;\n';
  const cases = {
    'an annotation that is a callable alias': [
      'type Open = (name: string) => number;\nexport const x: Open = (anything) => 1;',
      'function x(name: string): number',
    ],
    'a cast to overloads': [
      'type Open = { (name: string): number; (id: number, fresh?: boolean): void };\nexport const x = ((a) => 1) as Open;',
      'function x(name: string): number\nfunction x(id: number, fresh?: boolean): void',
    ],
    'an intersection of generic calls, with their arguments filled in': [
      'type One<T> = (a: T) => T[];\ninterface Two<T> { (a: T, b: T): void }\nexport declare const x: One<string | null> & Two<1>;',
      'function x(a: string | null): (string | null)[]\nfunction x(a: 1, b: 1): void',
    ],
    'a call that an interface inherits': [
      'interface Base { (a: string): void }\ninterface Heir extends Base {}\nexport declare const x: Heir;',
      'function x(a: string): void',
    ],
    "a factory's return type in another file": [
      {
        'a.ts': 'import { make } from "./b.js";\nexport const x = make();',
        'b.ts': 'export interface Fetch { (url: string): void }\nexport const make = (): Fetch => () => {};',
      },
      'function x(url: string): void',
    ],
    'a type in a namespace of another file': [
      {
        'a.ts': 'import type * as b from "./b";\nexport declare const x: b.inner.Call;',
        'b.ts': 'export namespace inner { export type Call = (n: number) => void }',
      },
      'function x(n: number): void',
    ],
    'a @type comment': [
      { 'a.js': '/** @type {(word: string) => number} */\nexport const x = (w) => 1;' },
      'function x(word: string): number',
    ],
    'the function that a factory without a return type returns': [
      'function make<T>() { const inner = (item: T): T[] => [item]; return inner }\nexport const x = make<Date>();',
      'function x(item: Date): Date[]',
    ],
    'the cast that a factory returns': [
      'export interface Meter { read(): number }\nconst make = () => ({}) as Meter;\nexport const x = make();',
      'const x: Meter',
    ],
    'a stated type argument': [`${MAKE}export const x = make<Date>(now);`, 'const x: Box<Date>'],
    'a literal as the argument': [`${MAKE}export const x = make(1);`, 'const x: Box<number>'],
    'a name as the argument': [`${MAKE}export const x = make(now);`, 'const x: Box<typeof now>'],
    'an argument that only a compiler can type': [`${MAKE}export const x = make([1, 'a']);`, 'const x: Box<…>'],
    'overloads that agree only on the name of the result': [
      `${MAKE}declare function make(value: 1): Box<2>;\nexport const x = make(1);`,
      'const x: Box<…>',
    ],
    'no guess where a factory has two results': [
      'function make(n) { if (n) return 1; return (a: string) => a }\nexport const x = make(1);',
      'const x = make(1)',
    ],
    'no guess from an outer name that a parameter hides': [
      'const inner = (a: string) => a;\nfunction make({ inner }) { return inner }\nexport const x = make(other);',
      'const x = make(other)',
    ],
    'no overloads where a conditional type may add some': [
      'type Call<T> = ((a: 1) => void) & (T extends 1 ? (b: 2) => void : {});\nexport declare const x: Call<1>;',
      'const x: Call<1>',
    ],
    'types and factories that lead in a circle': [
      'type A = B; type B = A;\nconst f = () => g(), g = () => f();\nexport const x = f();\nexport declare const y: A;',
      'const x = f()',
    ],
    'no parameter from a comment': [
      `${comment('@param listener Told.', '@param topic Given.')}export function x(listener: () => void): void {}`,
      'function x(listener: () => void): void',
    ],
    'no optional parameter from a comment': [
      `${comment('@param [n] How many.')}export function x(n: number) {}`,
      'function x(n: number)',
    ],
    'one parameter for destructured fields': [
      {
        'a.js': `${comment('@param {number} wide A.', '@param {number} high B.')}export function x({ wide, high }) {}`,
      },
      'function x(options)',
    ],
    'several overloads in one comment': [
      {
        'a.js': `${comment('@overload', '@param {string} a', '@returns {1}', '@overload', '@param {number} b', '@returns {2}', '@param {*} c')}export function x(c) {}`,
      },
      'function x(a: string): 1\nfunction x(b: number): 2',
    ],
    'an internal overload': [
      'export function x(a: 1): void;\n/** @internal */\nexport function x(a: 2): void;\nexport function x(a) {}',
      'function x(a: 1): void',
    ],
    'a built-in function': ['export const x = Object.is;', 'const x: typeof Object.is'],
    'satisfies, for the types of parameters': [
      'type Handler<T> = (event: T, more: 1) => void;\nexport const x = ((e) => 1) satisfies Handler<Event>;',
      'function x(e: Event)',
    ],
    'a condition between like functions': [
      'export const x = c ? (a: 1): 2 => 2 : (a: 1): 2 => 3;',
      'function x(a: 1): 2',
    ],
    'no guess from a condition between others': [
      'export const x = c ? (a: 1) => 2 : () => 3;',
      'const x = c ? (a: 1) => 2 : () => 3',
    ],
    'a destructured property': [
      'declare function make<T>(): { inner: { two: T[] } };\nexport const { inner: { two: x = [] } } = make<1>();',
      'const x: 1[]',
    ],
    'a destructured item': ["export const [, x, ...others] = [1, 'a'] as const;", "const x = 'a'"],
    'an instantiation': ['declare function id<T>(a: T): T;\nexport const x = id<1>;', 'const x: typeof id<1>'],
    'a bound method': [
      'class Box<T> { put(a: T): void {} }\nconst box = new Box<1>();\nexport const x = box.put.bind(box);',
      'function x(a: 1): void',
    ],
    'a generator': ['export async function* x() {}', 'async function* x()'],
  };
  for (const [name, [source, expected]] of Object.entries(cases))
    it(`follows ${name}`, async () => assert.equal(await firstCode(source, 'x'), expected));

  it('gives the words on the result to the overload that has that result', async () => {
    const types = 'type Run = { (options: object): Run; (file: string): Result };\n';
    const text = await api(`${types}${comment('@returns A `Result`.')}export declare const run: Run;`);
    assert.match(text, /\*\*Returns\*\* `Result` – A `Result`\./);
  });
});

describe('the members of a type', () => {
  it('keep ? and readonly in an entry of their own', async () => {
    const source = `export interface Options {\n${comment('Wait.', '@example', 'go()')}readonly delay?: number }`;
    assert.equal(code(await api(source))[0], 'readonly delay?: number');
  });

  it('come through aliases, utility types and instances', async () => {
    const text = await api({
      'a.ts':
        'import type { Box, Shared } from "./b";\nexport type All = Omit<Shared<1>, "b"> & Partial<InstanceType<typeof Box<2>>>;',
      'b.ts':
        'export type Shared<T> = {\n/** A. */\na: T; b: T };\nexport declare class Box<T> { constructor(); static s: 1; c: T }',
    });
    assert.deepEqual(rows(text).slice(1), ['a / 1 / A.', 'c? / 2 / ']);
  });

  it('are not repeated below a declaration that spells them out, in a grouped page', async () => {
    const text = await api('export type Store<S> = { (): S; size: number } & S;', { groups: true });
    assert.deepEqual([headings(text), rows(text)], [['## Store'], []]);
  });

  it('include those of an interface that merges with a class', async () => {
    const source =
      'export interface Info { status: number }\nexport class Failure {}\nexport interface Failure extends Info {}';
    assert.deepEqual(rows(await api(source, { only: 'Failure' })).slice(1), ['status / number']);
  });

  it('are those of a declared class, not of the function that implements it', async () => {
    const text = await api(`declare class Signal { peek(): number }
      /** @internal */\nfunction Signal() {}\nSignal.prototype.peek = function () {};\nexport { Signal };`);
    assert.deepEqual(code(text), ['class Signal', 'peek(): number']);
  });

  it('include what a JavaScript constructor assigns, in a grouped page', async () => {
    const body = 'this.port = port; this.count = 0; this._state = 1; this.read = this.read.bind(this);';
    const files = {
      'a.js': `export class Gauge {\n${comment('@param {string} port')}constructor(port) { ${body} }\nread() {} }`,
    };
    assert.deepEqual(rows(await api(files, { groups: true })).slice(1), ['port / string', 'count / number']);
    assert.deepEqual(rows(await api(files)), []);
  });

  it('include construct signatures, and what Object.assign adds', async () => {
    const text = await api(
      'export interface Maker { new (): Date }\nexport const go = Object.assign(() => {}, { stop(now: 1) {} });',
    );
    assert.deepEqual(code(text), ['new Maker(): Date', 'function go()', 'function stop(now: 1)']);
  });

  it('stay a row where typeof names a function and there is no example', async () => {
    const text = await api(
      `${comment('@param a A.')}export function go(a: 1) {}\nexport interface Step { run: typeof go }`,
      { only: 'Step' },
    );
    assert.deepEqual(rows(text).slice(1), ['run / typeof go']);
  });

  it('are methods where a function has words on its parameters, or is named by typeof', async () => {
    const get = `${comment('Gets.', '@param url Where.')}get: (url: string) => void;`;
    const retry = `${comment('@example', 'retry()')}retry: typeof retry;`;
    const text = await api(`declare function retry(n?: number): void;\nexport interface Client {\n${get}\n${retry} }`);
    assert.deepEqual(code(text).slice(0, 2), ['get(url: string): void', 'retry(n?: number): void']);
    assert.deepEqual(rows(text).slice(1), ['url / string / Where.']);
  });

  it('are the exports of a value that export = names', async () => {
    const text = await api({
      'a.d.ts': 'declare namespace ink { interface Ink { red: string } }\ndeclare const ink: ink.Ink;\nexport = ink;',
    });
    assert.deepEqual(rows(text.split('### ')[0]).slice(1), ['red / string']);
  });
});

describe('a declaration file', () => {
  const source = 'type Helper = 1;\nexport default function go(): void;\n';

  it('exports all that it declares, as for the compiler, until it has a list of exports', async () => {
    assert.deepEqual(headings(await api({ 'a.d.ts': source })), ['## go()', '## Helper']);
    assert.deepEqual(headings(await api({ 'a.d.ts': `${source}export {};` })), ['## go()']);
  });

  it('may have a comment between const and the name', async () => {
    assert.match(await api({ 'a.d.ts': 'export declare const\n/** Hooks. */\non: () => void;' }), /Hooks\./);
  });

  it('may offer one class both by export = and as the default', async () => {
    const text = await api({
      'a.d.ts': `declare namespace Rule { export { Rule_ as default } }
        /** A rule. */\ndeclare class Rule_ { name: string }\ndeclare class Rule extends Rule_ {}\nexport = Rule;`,
    });
    assert.deepEqual([headings(text), rows(text)[1]], [['## Rule'], 'name / string']);
    assert.match(text, /A rule\./);
  });
});

describe('a bundle of declarations', () => {
  const block = (name, inner) => `declare module '${name}' { export function ${inner}(): void; }\n`;

  for (const own of ['tide', 'index']) {
    it(`has the exports of the module "${own}" alone`, async () => {
      const text = await api({ 'a.d.ts': block('core/a', 'first') + block(own, 'height') + block('core/b', 'last') });
      assert.deepEqual(text.match(/(?<=^#+ `)\w+/gm), ['height']);
    });
  }
});
