/** The tools whose plugins and shared configurations are known by their names. The first that fits is taken. */
import type { Data } from '../base/contract.ts';
import { toArray, toText } from '../base/values.ts';
import { withoutScope } from './computed.ts';

export interface Host {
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
  { name: /^grunt-/, keyword: /^gruntplugin$/, offers: 'tasks' },
  { name: /^gulp-/, keyword: /^gulpplugin$/, isCalledByUser: true },
  { name: /^eslint-plugin(?:-|$)/, offers: 'rules' },
  { name: /^eslint-config(?:-|$)/ },
  { name: /^babel-(?:plugin|preset)(?:-|$)/ },
  { name: /^(?!postcss$)/, keyword: /^postcss-plugin$/, isCalledByUser: true },
  { name: /^prettier-(?:plugin|config)(?:-|$)/ },
  { name: /^stylelint-/, keyword: /^stylelint-(?:plugin|config)$/ },
  { name: /^commitlint-config(?:-|$)/ },
  { name: /^karma-/, keyword: /^karma-/ },
  { name: /^vite(?:js)?-plugin(?:-|$)/, isCalledByUser: true },
  { name: /^rollup-plugin(?:-|$)/, isCalledByUser: true },
  { name: /^esbuild-plugin(?:-|$)/, isCalledByUser: true },
  { name: /(?:^|-)webpack-(?:.+-)?plugin$/, isCalledByUser: true },
  { name: /-loader$/, keyword: /^webpack$/ },
  { name: /^re(?:mark|hype|text)-/, keyword: /^(?:re\w+-)?plugin$/, isRuntime: true },
  { name: /^markdown-it-/, isRuntime: true },
  { name: /^fastify-(?!plugin$)/, keyword: /^fastify$/, isRuntime: true },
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
