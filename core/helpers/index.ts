import type { Layer } from '../project/layers.ts';
import { about, link } from './about.ts';
import { toc } from './contents.ts';
import type { BuiltInHelper, Registered } from './context.ts';
import { contributors, copyright, homepage, license, meta, nodei, pkg, shortname, username } from './facts.ts';
import { jsdocs } from './jsdocs.ts';
import { badge, contrib, doc, include, resolve } from './partials.ts';

const BUILT_IN: Record<string, BuiltInHelper> = {
  about,
  badge,
  contrib,
  contributors,
  copyright,
  doc,
  homepage,
  include,
  jsdocs,
  license,
  link,
  meta,
  nodei,
  pkg,
  resolve,
  safename: shortname,
  shortname,
  toc,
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
