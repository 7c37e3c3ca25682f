/** The tools whose plugins and shared configurations are known by their names. The first that fits is taken. */
import type { Data } from '../base/contract.ts';
import { toArray, toText } from '../base/values.ts';
import { withoutScope } from './computed.ts';

export interface Host {
  title: string;
  /** Matches the package's name, with or without its scope. `@scope/name` is written `scope-name`. */
  name: RegExp;
  /** Libraries are named like plugins too. If set, one of the package's keywords must match. */
  keyword?: RegExp;
  /** The user calls the export and hands the result to the tool. Otherwise only the tool calls it. */
  isCalledByUser?: boolean;
  /** It is needed when the user's program runs, so it is no development dependency. */
  isRuntime?: boolean;
  /** What its reference lists in place of its exports. */
  offers?: 'rules' | 'tasks';
}

const HOSTS: Host[] = [
  { title: 'Grunt', name: /^grunt-/, keyword: /^gruntplugin$/, offers: 'tasks' },
  { title: 'Gulp', name: /^gulp-/, keyword: /^gulpplugin$/, isCalledByUser: true },
  { title: 'ESLint', name: /^eslint-plugin(?:-|$)/, offers: 'rules' },
  { title: 'ESLint', name: /^eslint-config(?:-|$)/ },
  { title: 'Babel', name: /^babel-(?:plugin|preset)(?:-|$)/ },
  { title: 'PostCSS', name: /^(?!postcss$)/, keyword: /^postcss-plugin$/, isCalledByUser: true },
  { title: 'Prettier', name: /^prettier-(?:plugin|config)(?:-|$)/ },
  { title: 'Stylelint', name: /^stylelint-/, keyword: /^stylelint-(?:plugin|config)$/ },
  { title: 'commitlint', name: /^commitlint-config(?:-|$)/ },
  { title: 'Karma', name: /^karma-/, keyword: /^karma-/ },
  { title: 'Vite', name: /^vite(?:js)?-plugin(?:-|$)/, isCalledByUser: true },
  { title: 'Rollup', name: /^rollup-plugin(?:-|$)/, isCalledByUser: true },
  { title: 'esbuild', name: /^esbuild-plugin(?:-|$)/, isCalledByUser: true },
  { title: 'webpack', name: /(?:^|-)webpack-(?:.+-)?plugin$/, isCalledByUser: true },
  { title: 'webpack', name: /-loader$/, keyword: /^webpack$/ },
  { title: 'unified', name: /^re(?:mark|hype|text)-/, keyword: /^(?:re\w+-)?plugin$/, isRuntime: true },
  { title: 'markdown-it', name: /^markdown-it-/, isRuntime: true },
  { title: 'Fastify', name: /^fastify-(?!plugin$)/, keyword: /^fastify$/, isRuntime: true },
];

export function findHost(manifest: Data): Host | undefined {
  const name = toText(manifest.name);
  const names = [withoutScope(name), name.replace(/^@(.*?)\//, '$1-')];
  const keywords = toArray(manifest.keywords).map(toText);
  return HOSTS.find(
    ({ name: pattern, keyword }) =>
      names.some((each) => pattern.test(each)) && (!keyword || keywords.some((each) => keyword.test(each))),
  );
}

/** Whether the package is only needed to build or check the user's project. */
export function isDevTool(manifest: Data): boolean {
  const host = findHost(manifest);
  return host ? !host.isRuntime : toText(manifest.name).startsWith('@types/');
}
