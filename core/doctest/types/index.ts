/** `test --types`: one test for each TypeScript block. */
import path from 'node:path';
import type { BlockTest } from '../../base/contract.ts';
import { escapeRegExp, once, remembered, toText } from '../../base/values.ts';
import type { Project } from '../../config/project.ts';
import { realPath, toSlashes } from '../../files/files.ts';
import { type Example, isTypeScript } from '../examples/example.ts';
import { type ScopedExample, scopedExamples, variableFor } from '../examples/scope.ts';
import { type Binding, bindingsOf } from '../examples/syntax-tree.ts';
import type { TestedPage } from '../page.ts';
import type { Suite, SuiteSettings } from '../suite.ts';
import { type CheckedFile, type Findings, checkFiles, findCompiler } from './compiler.ts';
import { configFor, typesFor } from './config.ts';
import { misuseIn } from './misuse.ts';
import { type Provider, sourceOf } from './source.ts';

/** TypeScript's own types, which are not among the globals of Node. */
const GLOBAL_TYPE =
  /^(?:Record|Partial|Required|Readonly\w*|Pick|Omit|Exclude|Extract|NonNullable|Parameters|ReturnType|InstanceType|Awaited|\w+Like|(?:Async)?(?:Iterable|Iterator|Generator)\w*|PropertyKey|Uppercase|Lowercase|Capitalize|require|module)$/;

export function typeSuite(project: Project, pages: TestedPage[], { hasOnly }: SuiteSettings): Suite {
  const wants = (example: Example): boolean => isTypeScript(example) && example.mark !== 'skip';
  const examples = pages.flatMap((page) => scopedExamples(page, wants));
  return {
    count: examples.length,
    async run(onTest) {
      const name = toText(project.manifest.name);
      const hasEntry = typesFor(project, name) !== undefined;
      const isOwn = (specifier: string): boolean => hasEntry && `${specifier}/`.startsWith(`${name}/`);
      const checked = examples.filter(({ fragment }) => !hasOnly && fragment.statements.length > 0);
      const findings = await project.progress.track('types', () => check(project, checked));
      for (const example of examples) {
        const test = testOf(example, findings.get(example), isOwn, hasOnly);
        // Without its types the package is `any`, which no use can get wrong.
        const isBlind =
          test.status === 'passed' && !hasEntry && bindingsIn(example).some(({ specifier }) => specifier === name);
        await onTest(
          isBlind ? { ...test, status: 'skipped', reason: `the entry point of ${name} cannot be found` } : test,
        );
      }
    },
  };
}

type Finding = ReturnType<Findings['get']>;

async function check(project: Project, examples: ScopedExample[]): Promise<Map<ScopedExample, Finding>> {
  const { files, manifest } = project;
  const tsc = findCompiler(files);
  if (examples.length === 0) return new Map();
  const providers = new Map<TestedPage, Provider[]>();
  const sources = examples.map((example): CheckedFile => {
    const own = remembered(providers, example.page, () => providersFor(project, example.page));
    return { text: sourceOf(example, own), ending: example.fragment.syntax };
  });
  const bindings = examples.flatMap(bindingsIn);
  const specifiers = [...new Set([toText(manifest.name), ...bindings.map(({ specifier }) => specifier)])];
  const folders = [...new Set(examples.map(({ page }) => path.dirname(files.resolve(page.file))))];
  const findings = await checkFiles(project, tsc, sources, (folder) => configFor(project, folder, specifiers, folders));
  return new Map(examples.map((example, index) => [example, findings.get(sources[index] as CheckedFile)]));
}

function bindingsIn({ fragment, free }: ScopedExample): Binding[] {
  return [...fragment.statements.flatMap(bindingsOf), ...free.flatMap(({ imported }) => imported ?? [])];
}

/** A source file's own exports, and then the package's. */
function providersFor(project: Project, page: TestedPage): Provider[] {
  const { files, manifest } = project;
  const providers: Provider[] = [];
  if (!page.marks) {
    const specifier = toSlashes(realPath(files.resolve(page.file))).replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js');
    const variable = /^export default (?:async )?(?:function|class)? ?([\w$]+)/m.exec(page.text)?.[1];
    providers.push({ specifier, variable, mayExport: (name) => namesExport(page.text, name) });
  }
  const entry = typesFor(project, toText(manifest.name));
  if (!entry) return providers;
  const text = once(() => files.read(entry));
  // Any name can be tried, except that trying a global would hide it.
  const mayExport = (name: string): boolean =>
    !(name in globalThis || GLOBAL_TYPE.test(name)) || namesExport(text(), name);
  return [...providers, { specifier: toText(manifest.name), variable: variableFor(manifest.name), mayExport }];
}

function namesExport(source: string, name: string): boolean {
  const word = `${escapeRegExp(name)}(?![\\w$])`;
  return new RegExp(
    `^export (?:(?!default)(?:[a-z]+\\*? )+${word}|(?:type )?\\{[^}]*(?<![\\w$])${word}(?! as ))`,
    'm',
  ).test(source);
}

function testOf(
  example: ScopedExample,
  finding: Finding,
  isOwn: (specifier: string) => boolean,
  hasOnly: boolean,
): BlockTest {
  const test = { kind: 'types', name: 'types', file: example.page.file, line: example.line, details: {} } as const;
  if (!finding?.hasTypes) {
    const fault = finding?.errors[0]?.message ?? example.fragment.broken[0]?.message;
    const reason = hasOnly
      ? 'another test is marked "only"'
      : fault
        ? `the block does not parse: ${fault}`
        : 'the block has no code';
    return { ...test, status: 'skipped', reason };
  }
  const errors = misuseIn(example, finding.errors, isOwn);
  const [first] = errors;
  if (!first) return { ...test, status: 'passed' };
  const listed = errors.map(({ line, code, message }) => `${test.file}:${line}: TS${code}: ${message}\n`);
  return {
    ...test,
    status: 'failed',
    line: first.line,
    reason: first.message.split('\n')[0],
    details: { errors: listed.join('') },
  };
}
