import type { Layer } from '../project/layers.ts';
import { code, exists, read } from './code.ts';
import { anchor, toc } from './contents.ts';
import type { BuiltInHelper, Call, Registered } from './context.ts';
import { contributors, copyright, homepage, license, link, meta, nodei, pkg, shortname, username } from './facts.ts';
import { badge, contrib, doc, include, resolve } from './partials.ts';

/** A helper whose file is loaded when a template first calls it. */
function lazy<Name extends string>(
  load: () => Promise<Record<NoInfer<Name>, BuiltInHelper>>,
  name: Name,
): BuiltInHelper {
  return function (this: Call, ...args: unknown[]) {
    return this.load(load)[name].apply(this, args);
  };
}

const markup = (): Promise<typeof import('./markup.ts')> => import('./markup.ts');
const programs = (): Promise<typeof import('./programs.ts')> => import('./programs.ts');
const published = (): Promise<typeof import('./package.ts')> => import('./package.ts');
const reference = (): Promise<typeof import('./api.ts')> => import('./api.ts');

const BUILT_IN: Record<string, BuiltInHelper> = {
  about: lazy(() => import('./about.ts'), 'about'),
  anchor,
  api: lazy(reference, 'api'),
  args: lazy(() => import('./args.ts'), 'args'),
  badge,
  badges: lazy(() => import('./badges.ts'), 'badges'),
  code,
  contrib,
  contributors,
  copyright,
  details: lazy(markup, 'details'),
  divider: lazy(markup, 'divider'),
  doc,
  example: lazy(() => import('./example.ts'), 'example'),
  exec: lazy(programs, 'exec'),
  exists,
  homepage,
  html: lazy(markup, 'html'),
  http: lazy(() => import('./http.ts'), 'http'),
  include,
  install: lazy(published, 'install'),
  jsdocs: lazy(() => import('./jsdocs.ts'), 'jsdocs'),
  json: lazy(markup, 'json'),
  license,
  link,
  macro: lazy(() => import('./macro.ts'), 'macro'),
  meta,
  nodei,
  optional: lazy(() => import('./optional.ts'), 'optional'),
  pkg,
  read,
  resolve,
  run: lazy(programs, 'run'),
  safename: shortname,
  shortname,
  signature: lazy(() => import('./signature.ts'), 'signature'),
  sourceUrl: lazy(published, 'sourceUrl'),
  symbols: lazy(reference, 'symbols'),
  table: lazy(() => import('./table.ts'), 'table'),
  toc,
  tree: lazy(() => import('./tree.ts'), 'tree'),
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
