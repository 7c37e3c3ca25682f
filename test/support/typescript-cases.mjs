// TypeScript programs with what they print. Each case is [source of a.ts, output, further files].
const manifest = (more) => ({ 'package.json': { name: 'tide', version: '2.4.0', ...more } });
const tsconfig = (compilerOptions, more) => ({ 'tsconfig.json': { compilerOptions, ...more } });
const installed = (name, more, files) => ({
  [`node_modules/${name}/package.json`]: { name, ...more },
  ...Object.fromEntries(Object.entries(files).map(([file, text]) => [`node_modules/${name}/${file}`, text])),
});

const ESM = manifest({ type: 'module' });
const BUILT = 'Object.defineProperty(exports, "__esModule", { value: true }); exports.default = () => "hi";';
const COUNTER = { 'counter.ts': 'export let count: number = 0; export const up = () => count++;' };
const UNITS = { 'units.ts': 'export interface Span { days: number }\nexport const week = 7;' };
const FIELDS = 'class A { x?: number; y = 1; declare z: string }\nconsole.log(Object.keys(new A()));';
const NOTE = 'function note(_: any, key: any) { console.log(typeof key) }\nclass A { @note ring() {} }';
const LIB = { 'src/sum.ts': 'export const sum = (a: number, b: number) => a + b;' };
const BESIDE = { ...LIB, 'b.js': 'export * from "./src/sum.js"', 'src/sum.js': 'exports.sum = () => "built"' };
const SUM = (from) => `import { sum } from '${from}'; console.log(sum(1, 2));`;

/** Real tsx prints the same. */
export const AS_UNDER_TSX = {
  'fields that are defined': [FIELDS, "[ 'x', 'y' ]"],
  'fields that are assigned, by target': [FIELDS, "[ 'y' ]", tsconfig({ target: 'es2019' })],
  'fields that are assigned, by option': [FIELDS, "[ 'y' ]", tsconfig({ useDefineForClassFields: false })],
  'a field that uses a parameter property': [
    'class T { twice = this.n * 2; constructor(private n: number) {} }\nconsole.log(new T(4).twice)',
    '8',
    tsconfig({ target: 'es2020' }),
  ],
  'a field over a setter': [
    'class A { set x(v: number) { console.log("set", v) } }\nclass B extends A { x = 1 }\nnew B()',
    'set 1',
    { ...ESM, ...tsconfig({ target: 'es2017' }) },
  ],
  'extends, with comments': [
    FIELDS,
    "[ 'y' ]",
    { 'tsconfig.json': '// c\n{ "extends": "./base", }', 'base.json': { compilerOptions: { target: 'es6' } } },
  ],
  'extends from a package, in a list': [
    FIELDS,
    "[ 'y' ]",
    {
      'tsconfig.json': { extends: ['./b.json', 'bases/tsconfig.json'] },
      'b.json': { compilerOptions: { target: 'esnext' } },
      ...installed('bases', {}, { 'tsconfig.json': { compilerOptions: { target: 'es6' } } }),
    },
  ],
  'a file that is not included': [FIELDS, "[ 'x', 'y' ]", tsconfig({ target: 'es6' }, { include: ['src'] })],
  'standard decorators': [NOTE, 'object'],
  'experimental decorators': [NOTE, 'string', tsconfig({ experimentalDecorators: true })],
  'a parameter decorator': [
    'const at = (_: any, k: string, i: number) => console.log(k, i);\nclass A { m(a: 1, @at b: 2) {} }',
    'm 1',
    tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
  ],
  'a decorated accessor': [
    'const twice = () => ({ init: (n: number) => n * 2 });\nclass A { @twice accessor n = 2 }\nconsole.log(new A().n, A.name)',
    '4 A',
    ESM,
  ],
  'a variable of a namespace': [
    'namespace T { export let n = 1; export const up = () => n++ }\nT.up(); console.log(T.n)',
    '2',
  ],
  'merged declarations': [
    'function f() {}\nnamespace f { export const a = 1 }\nenum E { A }\nenum E { B = 5 }\nnamespace X.Y { export const z = 3 }\nimport z = X.Y.z;\nconsole.log(f.a, E.B, E[0], z)',
    '1 5 A 3',
  ],
  'a const enum of another file': [
    'import { E } from "./e"; console.log(E.B)',
    '4',
    { 'e.ts': 'export const enum E { A = 1 << 1, B = A * 2 }' },
  ],
  using: ['{ using d = { [Symbol.dispose]() { console.log(2) } }; console.log(1) }', '1\n2'],
  'await using at the top': [
    'await using d = { async [Symbol.asyncDispose]() { console.log(2) } };\nexport const a = 1; console.log(a)',
    '1\n2',
    ESM,
  ],
  'await in a block': ['if (true) { for await (const n of [1]) console.log(n as number) }', '1', ESM],
  'await in an import': [
    'import { n } from "./b.js"; console.log(n)',
    '1',
    { ...ESM, 'b.ts': 'export const n = await 1' },
  ],
  'casts and generics': [
    'const id = <const T,>(a: T) => a; console.log(<number>id(1), { a: 1 } satisfies object)',
    '1 { a: 1 }',
  ],
  'names of functions and classes': [
    'const f = () => {}; class K {}\nexport default function g() {}\nconsole.log(f, K, g.name)',
    '[Function: f] [class K] g',
  ],
  'a shebang': ['#!/usr/bin/env tsx\nconsole.log(1 as number)', '1'],
  'text beyond ASCII': ['const é: string = "żółć 🌊"; console.log(é, String.raw`é`)', 'żółć 🌊 é'],
  'a byte-order mark and CRLF': ['\uFEFFconst a: string = `1\r\n2`;\r\nconsole.log(a.length)', '3'],
  'the main module': ['import "node:fs"; console.log(require.main === module, typeof exports)', 'true object'],
  'the absence of require': ['console.log(typeof require, typeof __dirname)', 'undefined undefined', ESM],
  'the order of ticks': [
    'process.nextTick(() => console.log("tick")); void Promise.resolve().then(() => console.log("job"))',
    'job\ntick',
  ],
  'import.meta in CommonJS': ['console.log(import.meta.url.endsWith("/a.ts"))', 'true'],
  'its own __dirname and require': [
    'import { createRequire } from "node:module";\nconst require = createRequire(import.meta.url), __dirname = "mine";\nconsole.log(__dirname, require("./package.json").name)',
    'mine tide',
  ],
  'imports before the code': ['console.log(2);\nimport "./b";', '1\n2', { 'b.ts': 'console.log(1)' }],
  'an unused import': [
    'import { b } from "./b"; console.log(2)',
    '2',
    { 'b.ts': 'console.log(1); export const b = 1' },
  ],
  verbatimModuleSyntax: [
    'import { b } from "./b"; console.log(2)',
    '1\n2',
    { ...ESM, ...tsconfig({ verbatimModuleSyntax: true }), 'b.ts': 'console.log(1); export const b = 1' },
  ],
  'import = and export =': ['import b = require("./b"); console.log(b())', '1', { 'b.ts': 'export = (): number => 1' }],
  'a live variable': ['import { count, up } from "./counter"; up(); console.log(count)', '1', COUNTER],
  'one instance for both kinds of import': [
    'import { up } from "./counter"; up();\nimport("./counter").then((m) => { m.up(); console.log(m.count) })',
    '2',
    COUNTER,
  ],
  'a dynamic import in a loop': [
    'let i = 0; void Promise.all([import(`./${i++}.ts`), import(`./${i++}.ts`)]).then((m) => console.log(m[0].default, m[1].default, i))',
    'a b 2',
    { '0.ts': 'export default "a"', '1.ts': 'export default "b"' },
  ],
  'a comment and an await within import()': [
    'void (async () => console.log((await import(/* @vite-ignore */ await Promise.resolve("./b.js"))).default))()',
    '1',
    { 'b.ts': 'export default 1' },
  ],
  'text that looks like compiled code': [
    'console.log(`import("a")\nvar __commonJS = module.exports`.length, /import(")/.source, typeof require)',
    '43 import(") undefined',
    ESM,
  ],
  'a require of its own on globalThis': ['globalThis.require = (n) => n; console.log(require("os"))', 'os', ESM],
  'the names of an installed ES module': [
    'import * as all from "dep"; console.log(Object.keys(all))',
    "[ 'default', 'm' ]",
    installed('dep', { type: 'module', exports: './i.js' }, { 'i.js': 'export default 1; export const m = 2' }),
  ],
  'paths in JavaScript': [
    SUM('./b.js'),
    '3',
    {
      ...LIB,
      'b.js': 'export * from "dep"',
      ...tsconfig({ paths: { dep: ['./src/sum.ts'] } }),
      ...installed('dep', {}, { 'index.js': 'exports.sum = () => "installed"' }),
    },
  ],
  'source beside its built file, from JavaScript': [SUM('./b.js'), 'built', BESIDE],
  'the same, with allowJs': [SUM('./b.js'), '3', { ...BESIDE, ...tsconfig({ allowJs: true }) }],
  'a circle of imports': [
    'import { b } from "./b"; export function a() { return 1 }\nconsole.log(b())',
    '2',
    { 'b.ts': 'import { a } from "./a"; export const b = () => a() + 1' },
  ],
  'the default export of built CommonJS': ['import hi from "./b.js"; console.log(hi())', 'hi', { 'b.js': BUILT }],
  'the same, imported late': [
    'import("./b.cjs").then((m) => console.log(m.default()))',
    'hi',
    { ...ESM, 'b.cjs': BUILT },
  ],
  'the same, from an ES module': [
    'import b from "./b.cjs"; console.log(typeof b)',
    'object',
    { ...ESM, 'b.cjs': BUILT },
  ],
  'computed exports of CommonJS': [
    'import { n } from "dep"; console.log(n)',
    '1',
    installed('dep', {}, { 'index.js': 'Object.assign(exports, { n: 1 })' }),
  ],
  'the condition that the format chooses': [
    'import n from "dep"; console.log(n)',
    'required',
    installed(
      'dep',
      { exports: { import: './m.mjs', require: './c.js' } },
      { 'm.mjs': 'export default "imported"', 'c.js': 'module.exports = "required"' },
    ),
  ],
  'an installed ES module': [
    'import n, { m } from "dep"; console.log(n, m, require.main === module)',
    '1 2 true',
    installed('dep', { type: 'module', exports: './i.js' }, { 'i.js': 'export default 1; export const m = 2' }),
  ],
  'an installed file without its ending': [
    'import n from "dep/n"; console.log(n)',
    '1',
    { ...ESM, ...installed('dep', {}, { 'n.js': 'module.exports = 1' }) },
  ],
  'installed TypeScript': [SUM('dep'), '3', installed('dep', { main: 'src/sum.ts' }, LIB)],
  'JavaScript that imports TypeScript': [SUM('./b.js'), '3', { ...LIB, 'b.js': 'export * from "./src/sum"' }],
  '.mts from CommonJS': [SUM('./b.mjs'), '3', { ...LIB, 'b.mts': 'export { sum } from "./src/sum.js"' }],
  'source beside its built file': [SUM('./src/sum.js'), '3', { ...LIB, 'src/sum.js': 'exports.sum = () => "stale"' }],
  'a folder': [SUM('./src'), '3', { ...ESM, 'src/index.ts': 'export * from "./sum"', ...LIB }],
  'a folder beside a file': [SUM('./src/'), '3', { 'src/index.ts': 'export * from "./sum"', 'src.ts': '', ...LIB }],
  'a dot in a name': [SUM('./b.service'), '3', { ...ESM, 'b.service.ts': LIB['src/sum.ts'] }],
  'a query': ['await import("./b.ts?1"); await import("./b.ts?2")', '1\n1', { ...ESM, 'b.ts': 'console.log(1)' }],
  paths: [SUM('@/sum'), '3', { ...LIB, ...tsconfig({ paths: { '@/*': ['./none/*', './src/*'] } }) }],
  'paths in an ES module': [
    SUM('@/sum.js'),
    '3',
    { ...ESM, ...LIB, ...tsconfig({ paths: { '@/*': ['./src/*'] } }, { include: ['src'] }) },
  ],
  'paths before a package': [
    SUM('dep'),
    '3',
    { ...LIB, ...tsconfig({ paths: { dep: ['./src/sum.ts'] } }), ...installed('dep', {}, { 'index.js': '' }) },
  ],
  baseUrl: [SUM('sum'), '3', { ...LIB, ...tsconfig({ baseUrl: 'src' }) }],
  'imports of package.json': [SUM('#l/sum.js'), '3', { ...LIB, ...manifest({ imports: { '#l/*': './src/*' } }) }],
  'the same, in an ES module': [
    SUM('#l/sum.js'),
    '3',
    { ...LIB, ...manifest({ type: 'module', imports: { '#l/*': './src/*' } }) },
  ],
  'exports that name source': [SUM('tide'), '3', { ...LIB, ...manifest({ type: 'module', exports: './src/sum.ts' }) }],
  'a field of JSON': ['import p, { name } from "./package.json"; console.log(name, p.version)', 'tide 2.4.0'],
  'the same, in a module': [
    'import p, { name } from "./package.json"; console.log(name, p.version)',
    'tide 2.4.0',
    ESM,
  ],
  'JSON with an attribute': [
    'import d from "./d.json" with { type: "json" };\nconst late = await import("./d.json", { with: { type: "json" } });\nconsole.log(d, late.default)',
    '{ default: 1, class: 2 } { default: 1, class: 2 }',
    { ...ESM, 'd.json': { default: 1, class: 2 } },
  ],
  'a re-exported type': [
    'import { week } from "./all"; console.log(week)',
    '7',
    { ...UNITS, 'all.ts': 'export { Span, week } from "./units"' },
  ],
  'a JSX factory': [
    'import "./b"',
    'F hr',
    {
      'b.tsx': 'const F = "F", h = (n: string, _: null, c = "") => `${n} ${c}`.trim(); console.log(<><hr /></>)',
      ...tsconfig({ jsx: 'react', jsxFactory: 'h', jsxFragmentFactory: 'F' }),
    },
  ],
  'automatic JSX': [
    'import "./b.js"',
    'hr',
    {
      ...ESM,
      'b.jsx': 'console.log(<hr />)',
      ...tsconfig({ jsx: 'react-jsx', jsxImportSource: 'ui', allowJs: true }),
      ...installed('ui', {}, { 'jsx-runtime.js': 'exports.jsx = (name) => name' }),
    },
  ],
  'the line of an error': ['type A = 1;\n\nconsole.log(/a\\.ts:(\\d+)/.exec(new Error().stack!)![1])', '3'],
  'a forked file': [
    'import { fork } from "node:child_process"; fork("b.ts")',
    '3',
    { ...LIB, 'b.ts': SUM('./src/sum') },
  ],
  'a worker in JavaScript': [
    'import { Worker } from "node:worker_threads"; new Worker("./w.js")',
    '1',
    { 'w.js': 'console.log(1)' },
  ],
};

/** tsx fails on these, on Node 20 at least. */
export const BEYOND_TSX = {
  '.cts from an ES module': [SUM('./b.cjs'), '3', { ...ESM, ...LIB, 'b.cts': 'export { sum } from "./src/sum.js"' }],
  'CommonJS TypeScript from an ES module': [
    'import { n, up } from "./c/b.js"; console.log(n, up())',
    '1 0',
    {
      ...ESM,
      'c/package.json': {},
      'c/b.ts': 'export * from "./counter"; export const n = Number(!!module)',
      'c/counter.ts': COUNTER['counter.ts'],
    },
  ],
  'await in a CommonJS package': [
    'import { count, up } from "./counter"; await up(); console.log(count)',
    '1',
    COUNTER,
  ],
  'await there, with an import in a text': ['console.log(await `\nimport a from "b";`.trim())', 'import a from "b";'],
  'a worker in TypeScript': [
    'import { Worker } from "node:worker_threads"; new Worker("./w.ts")',
    "[ 'y' ]",
    { 'w.ts': FIELDS, ...tsconfig({ target: 'es2019' }) },
  ],
  'await there, with built CommonJS': ['import hi from "./b.js"; console.log(await hi())', 'hi', { 'b.js': BUILT }],
  'await there, in an import': [
    'import { n } from "./b"; console.log(n)',
    '1',
    { 'b.ts': 'export * from "./c"', 'c.ts': 'export const n = await 1' },
  ],
  'await in an installed module': [
    'import n from "dep"; console.log(n)',
    '1',
    installed(
      'dep',
      { type: 'module', main: 'i.js' },
      { 'i.js': 'export { default } from "./n.js"', 'n.js': 'export default await 1' },
    ),
  ],
  'a package that can only be imported': [
    'import n from "dep"; console.log(n)',
    '1',
    installed('dep', { exports: { import: './i.mjs' } }, { 'i.mjs': 'export default 1' }),
  ],
  'require in an ES module': ['console.log(require("./package.json").name, __filename.length > 0)', 'tide true', ESM],
  'types re-exported through ES modules': [
    'import * as all from "./all"; console.log(Object.keys(all))',
    "[ 'week' ]",
    {
      ...ESM,
      ...UNITS,
      'star.ts': 'export * from "./some"',
      'some.ts': 'import { Span as S, week } from "./units"; export { S, week }',
      'all.ts': 'export { S as T, week } from "./star"',
    },
  ],
  'its own name, before it is built': [
    SUM('tide/sum'),
    '3',
    {
      ...LIB,
      ...manifest({ type: 'module', exports: { './*': './out/*.js' } }),
      ...tsconfig({ rootDir: 'src', outDir: 'out' }),
    },
  ],
  'its main file, before it is built': [SUM('tide'), '3', { ...LIB, ...manifest({ main: 'dist/sum.js' }) }],
  'its folder, before it is built': [SUM('.'), '3', { ...LIB, ...manifest({ main: 'dist/sum.js' }) }],
};
