/** The table of built-in helpers. */
import { anchor, toc } from './contents.ts';
import type { BuiltInHelper, HelperCall } from './context.ts';
import { contributors, copyright, homepage, license, link, meta, nodei, pkg, shortname, username } from './facts.ts';
import { badge, contrib, doc, include, resolve } from './partials/index.ts';

/** A helper whose file is loaded when a template first calls it. */
function lazy<Name extends string>(load: () => Record<NoInfer<Name>, BuiltInHelper>, name: Name): BuiltInHelper {
  return function (this: HelperCall, ...args: unknown[]) {
    return load()[name].apply(this, args);
  };
}

const code = (): typeof import('./code.ts') => require('./code.ts');
const markup = (): typeof import('./markup.ts') => require('./markup.ts');
const programs = (): typeof import('./programs/run-and-exec.ts') => require('./programs/run-and-exec.ts');
const reference = (): typeof import('./reference/api.ts') => require('./reference/api.ts');

export const HELPERS: Record<string, BuiltInHelper> = {
  about: lazy((): typeof import('./about.ts') => require('./about.ts'), 'about'),
  anchor,
  api: lazy(reference, 'api'),
  args: lazy((): typeof import('./reference/args.ts') => require('./reference/args.ts'), 'args'),
  badge,
  badges: lazy((): typeof import('./badges.ts') => require('./badges.ts'), 'badges'),
  briefApi: lazy((): typeof import('./starter/brief-api.ts') => require('./starter/brief-api.ts'), 'briefApi'),
  code: lazy(code, 'code'),
  contrib,
  contributors,
  copyright,
  details: lazy(markup, 'details'),
  divider: lazy(markup, 'divider'),
  doc,
  example: lazy((): typeof import('./example.ts') => require('./example.ts'), 'example'),
  exec: lazy(programs, 'exec'),
  exists: lazy(code, 'exists'),
  homepage,
  html: lazy(markup, 'html'),
  http: lazy((): typeof import('./programs/http.ts') => require('./programs/http.ts'), 'http'),
  include,
  install: lazy((): typeof import('./install.ts') => require('./install.ts'), 'install'),
  jsdocs: lazy((): typeof import('./reference/jsdocs.ts') => require('./reference/jsdocs.ts'), 'jsdocs'),
  json: lazy(markup, 'json'),
  license,
  link,
  macro: lazy((): typeof import('./macro.ts') => require('./macro.ts'), 'macro'),
  meta,
  nodei,
  optional: lazy((): typeof import('./optional.ts') => require('./optional.ts'), 'optional'),
  pkg,
  read: lazy(code, 'read'),
  resolve,
  run: lazy(programs, 'run'),
  safename: shortname,
  shortname,
  signature: lazy((): typeof import('./reference/signature.ts') => require('./reference/signature.ts'), 'signature'),
  sourceUrl: lazy((): typeof import('./source-url.ts') => require('./source-url.ts'), 'sourceUrl'),
  symbols: lazy(reference, 'symbols'),
  table: lazy((): typeof import('./table.ts') => require('./table.ts'), 'table'),
  toc,
  tree: lazy((): typeof import('./tree.ts') => require('./tree.ts'), 'tree'),
  types: lazy(reference, 'types'),
  usage: lazy((): typeof import('./starter/usage.ts') => require('./starter/usage.ts'), 'usage'),
  username,
};

/** These render no template, start no program and keep no state, so leaving a call out changes only its own tag. */
export const PURE_HELPERS = new Set([
  'code',
  'details',
  'divider',
  'example',
  'exists',
  'html',
  'json',
  'link',
  'read',
  'table',
]);
