import assert from 'node:assert/strict';
import { source } from '../../support/source.mjs';

const { canBeLeft, changedNames, changesOuterVariables } = source('core/render/replay/effects.ts');
const { describe: described } = source('core/render/replay/describe.ts');
const { HelperTable } = source('core/render/helper-table.ts');
const { Passes } = source('core/render/replay/passes.ts');

describe('code that is left unfinished', () => {
  const isPure = (name) => name === 'pure';
  const HARMLESS = [
    'a == b',
    'a != b',
    'a <= b',
    'a >= b',
    'a === b',
    'a => a',
    'renew + newer',
    '"a = f()"',
    'a.trim()',
    'a.trim?.()',
    '_.pure(a)',
    'a.replace(/b/, "c")',
    "a.replaceAll('b', 'c' )",
    'function (a) { return a; }',
    'function named(a) { return a; }',
  ];
  const HARMFUL = [
    'a++',
    '--a',
    'a = 1',
    'a += 1',
    'a <<= 1',
    'a >>= 1',
    'tag`a`',
    '[function* () {}]',
    'delete a.b',
    'new A',
    'f()',
    'f ()',
    'f?.()',
    'trim()',
    'a.push(1)',
    'a["b"]()',
    '(a.trim())()',
    'a.replace(/b/, f)',
    'a.replaceAll("b", f)',
    '_.slow()',
    'a._.pure()',
    'my_.pure()',
    'function () { a++; }',
  ];
  for (const code of HARMLESS) it(`changes nothing: ${code}`, () => assert.equal(canBeLeft(code, 0, isPure), true));
  for (const code of HARMFUL)
    it(`may change something: ${code}`, () => assert.equal(canBeLeft(code, 0, isPure), false));

  it('needs each of its impure helpers to have started', () =>
    assert.deepEqual(
      [1, 2, 3].map((started) => canBeLeft('_.a() + _.pure() + _.b()', started, isPure)),
      [false, true, true],
    ));
});

describe('the variables that code changes', () => {
  const METHODS = 'push pop shift unshift splice add set delete next inc increment append'.split(' ');
  const CHANGES = [
    '++a',
    '--a',
    'a++',
    'a--',
    'a=1',
    'a.b.c = 1',
    'a[0].b = 1',
    'a.b.push(1)',
    ...['', '+', '-', '*', '/', '||', '??'].map((sign) => `a ${sign}= 1`),
    ...METHODS.map((name) => `a.${name}(b)`),
  ];
  for (const code of CHANGES) it(`has a for ${code}`, () => assert.deepEqual(changedNames(code), ['a']));
  for (const code of ['a == 1', 'a => 1', '"a = 1"', 'a.map(b)', 'a.push', 'f().a = 1'])
    it(`has none for ${code}`, () => assert.deepEqual(changedNames(code), []));
});

describe('a helper that is started twice', () => {
  const CASES = [
    ...['call', 'previous', 'render', 'read'].flatMap((method) => [
      [`n++; this.${method}("a");`, true],
      [`this.${method}("a"); n++;`, false],
    ]),
    ['n++;', true],
    ['this.call("a"); n++; this.call("b");', true],
    ['given(); n++;', false],
    ['n++; given();', true],
    ['given(); n++; other();', false],
    ['given(); n++; other.given();', false],
    ['given.count++; given();', false],
    ...['const', 'let', 'var'].map((word) => [`${word} n = []; n.push(1); given();`, false]),
    ['let a = 0, n = 0; n++; given();', false],
    ['let { a, n } = given; n++; given();', false],
    ['let [a, n] = given; n++; given();', false],
    ['cache ??= {}; given();', false],
    ['cache ||= {}; given();', false],
    ['cache = this.call("a");', false],
    ['cache = await this.call("a");', false],
    ['total += this.call("a");', true],
    ['log("n++"); given();', false],
  ];
  const AsyncFunction = (async () => {}).constructor;
  for (const [body, repeats] of CASES)
    it(`${repeats ? 'repeats a change' : 'repeats no change'} with ${body}`, () =>
      assert.equal(changesOuterVariables(new AsyncFunction('given', body)), repeats));
});

describe('a pure helper', () => {
  const tableOf = (helpers) => new HelperTable([{ helpers }], new Passes(assert.fail));

  it('is one of the built-in or library functions that only make text', () => {
    const pure = 'read trim trimStart trimEnd ltrim rtrim escape unescape clean lines toLower toUpper capitalize'.split(
      ' ',
    );
    assert.deepEqual([...pure, 'doc', 'exec', 'each', 'trimmed', 'untrim'].filter(tableOf().isPure), pure);
  });

  it("is not one that a user's helper or a macro replaces", () => {
    const table = tableOf({ read() {} });
    table.define('trim', () => '');
    assert.deepEqual(['read', 'trim', 'code'].filter(table.isPure), ['code']);
  });

  it("yields to a macro, as a user's helper does", () => {
    const [table, macro] = [tableOf({ ebb() {}, flood() {} }), () => ''];
    for (const name of ['ebb', 'neap']) table.define(name, macro);
    assert.equal(table.get('ebb').builtIn, macro);
    assert.equal(table.get('constructor'), undefined);
    for (const name of ['doc', 'flood', 'neap']) assert.ok(table.names().includes(name), name);
  });
});

describe("the description of a call's arguments", () => {
  const textOf = (value) => described(value, () => undefined).text;
  class Box {
    constructor(content) {
      this.content = content;
    }
  }
  const [shared, other] = [{}, {}];
  const long = (last) => new Box([...Array.from({ length: 150 }, () => 0), last]);
  const DIFFERENT = {
    'a number and its text': [1, '1'],
    'a number and a big integer': [1, 1n],
    'null and undefined': [null, undefined],
    'one text and two': [['a,"b'], ['a', 'b']],
    'a list and a set': [[1], new Set([1])],
    'one object twice and two objects': [
      [shared, shared],
      [shared, other],
    ],
    'which object is repeated': [
      [shared, other, shared],
      [shared, other, other],
    ],
    'two functions': [() => 1, () => 2],
    'two errors': [new Error('a'), new Error('b')],
    'deep parts of instances': [new Box([[[[1]]]]), new Box([[[[2]]]])],
    'late items of instances': [long(1), long(2)],
  };
  for (const [name, [a, b]] of Object.entries(DIFFERENT))
    it(`tells apart ${name}`, () => assert.notEqual(textOf(a), textOf(b)));

  it('is the same for errors that were made in two places', () =>
    assert.equal(textOf(new Error('a')), textOf(new Error('a'))));

  it('lists each object once, in order, and does not look into a known one', () => {
    const known = { hidden: {} };
    const value = [shared, known, other, shared];
    const { references } = described(value, (each) => (each === known ? 0 : undefined));
    assert.deepEqual(
      references.map((each) => [value, shared, other].indexOf(each)),
      [0, 1, 2],
    );
  });
});
