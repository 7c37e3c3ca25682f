import type { Layer } from '../config/plugins.ts';
import type { BuiltInHelper, HelperCall, Registered } from '../render/call.ts';
import { code, exists, read } from './code.ts';
import { anchor, toc } from './contents.ts';
import { contributors, copyright, homepage, license, link, meta, nodei, pkg, shortname, username } from './facts.ts';
import { badge, contrib, doc, include, resolve } from './partials/index.ts';

/** A helper whose file is loaded when a template first calls it. */
function lazy<Name extends string>(load: () => Record<NoInfer<Name>, BuiltInHelper>, name: Name): BuiltInHelper {
  return function (this: HelperCall, ...args: unknown[]) {
    return load()[name].apply(this, args);
  };
}

const markup = (): typeof import('./markup.ts') => require('./markup.ts');
const programs = (): typeof import('./programs/run-and-exec.ts') => require('./programs/run-and-exec.ts');
const published = (): typeof import('./package.ts') => require('./package.ts');
const reference = (): typeof import('./reference/api.ts') => require('./reference/api.ts');

const BUILT_IN: Record<string, BuiltInHelper> = {
  about: lazy((): typeof import('./about.ts') => require('./about.ts'), 'about'),
  anchor,
  api: lazy(reference, 'api'),
  args: lazy((): typeof import('./reference/args.ts') => require('./reference/args.ts'), 'args'),
  badge,
  badges: lazy((): typeof import('./badges.ts') => require('./badges.ts'), 'badges'),
  code,
  contrib,
  contributors,
  copyright,
  details: lazy(markup, 'details'),
  divider: lazy(markup, 'divider'),
  doc,
  example: lazy((): typeof import('./example.ts') => require('./example.ts'), 'example'),
  exec: lazy(programs, 'exec'),
  exists,
  homepage,
  html: lazy(markup, 'html'),
  http: lazy((): typeof import('./programs/http.ts') => require('./programs/http.ts'), 'http'),
  include,
  install: lazy(published, 'install'),
  jsdocs: lazy((): typeof import('./reference/jsdocs.ts') => require('./reference/jsdocs.ts'), 'jsdocs'),
  json: lazy(markup, 'json'),
  license,
  link,
  macro: lazy((): typeof import('./macro.ts') => require('./macro.ts'), 'macro'),
  meta,
  nodei,
  optional: lazy((): typeof import('./optional.ts') => require('./optional.ts'), 'optional'),
  pkg,
  read,
  resolve,
  run: lazy(programs, 'run'),
  safename: shortname,
  shortname,
  signature: lazy((): typeof import('./reference/signature.ts') => require('./reference/signature.ts'), 'signature'),
  sourceUrl: lazy(published, 'sourceUrl'),
  symbols: lazy(reference, 'symbols'),
  table: lazy((): typeof import('./table.ts') => require('./table.ts'), 'table'),
  toc,
  tree: lazy((): typeof import('./tree.ts') => require('./tree.ts'), 'tree'),
  types: lazy(reference, 'types'),
  username,
};

/** Built-in helpers, then each layer's over them. */
export function registerHelpers(layers: Layer[]): Map<string, Registered> {
  const helpers = new Map<string, Registered>(
    Object.entries(BUILT_IN).map(([name, helper]) => [name, { name, helper }]),
  );
  for (const { helpers: added = {}, plugin } of layers) {
    for (const [name, helper] of Object.entries(added)) {
      helpers.set(name, { name, helper, owner: { plugin }, replaced: helpers.get(name) });
    }
  }
  return helpers;
}
