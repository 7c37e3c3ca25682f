/**
 * Node scans all the code that it loads, which is a fifth of a first run. The modules listed here are imported by code that
 * every build needs, and are called by only some builds. The bundler moves each list into a file of its own, and leaves
 * stand-ins that load it at the first call. Such a module may export only functions.
 */
import fs from 'node:fs';
import path from 'node:path';

const DEFERRED = {
  // A file with in-place blocks seldom includes another.
  partials: [
    'core/helpers/partials/index.ts',
    'core/render/partial.ts',
    'core/render/rebase.ts',
    'core/render/template-files.ts',
    'core/stages/run.ts',
  ],
  'package-facts': [
    'core/helpers/facts.ts',
    'core/package/computed.ts',
    'core/package/people.ts',
    'core/package/repository.ts',
  ],
  sections: ['core/helpers/contents-files.ts', 'core/markdown/section.ts', 'core/markdown/shift.ts'],
  yaml: ['core/files/yaml.ts'],
  glob: ['core/files/glob.ts'],
  occasional: [
    'core/base/annotations.ts',
    'core/markdown/inline.ts',
    'core/markdown/mdx.ts',
    'core/render/grunt-object.ts',
    'core/stages/retrace.ts',
  ],
};

const [LIST, STAND_IN] = ['\0list:', '\0stand-in:'];
const PLACES = new Map(
  Object.entries(DEFERRED).flatMap(([list, files]) =>
    files.map((file, index) => [path.resolve(file), { list, index }]),
  ),
);

export function deferredModules() {
  return {
    name: 'deferred-modules',
    buildStart() {
      for (const list of Object.keys(DEFERRED))
        this.emitFile({ type: 'chunk', id: LIST + list, fileName: `${list}.js`, preserveSignature: 'allow-extension' });
    },
    resolveId(id, importer, { kind }) {
      if (id.startsWith(LIST)) return id;
      if (importer?.startsWith(STAND_IN)) return { id, external: true };
      if (kind !== 'import-statement' || !id.startsWith('.') || !importer) return null;
      const file = path.resolve(path.dirname(importer), id);
      return PLACES.has(file) && PLACES.get(file).list !== PLACES.get(importer)?.list ? STAND_IN + file : null;
    },
    load(id) {
      if (id.startsWith(LIST)) return exportsOfList(id.slice(LIST.length));
      if (!id.startsWith(STAND_IN)) return null;
      this.addWatchFile(id.slice(STAND_IN.length));
      return standInsFor(id.slice(STAND_IN.length));
    },
  };
}

function functionsOf(file) {
  return fs.readFileSync(file, 'utf8').match(/(?<=^export (?:async )?function\*? )\w+/gm) ?? [];
}

/** Numbered, since two modules may export the same name. */
function exportsOfList(list) {
  const lines = DEFERRED[list].map((file, index) => {
    const names = functionsOf(file).map((name) => `${name} as ${name}${index}`);
    return `export { ${names.join()} } from ${JSON.stringify(path.resolve(file))};`;
  });
  return lines.join('\n');
}

function standInsFor(file) {
  const { list, index } = PLACES.get(file);
  const functions = functionsOf(file).map(
    (name) => `export function ${name}(...args) { return load().${name}${index}.apply(this, args); }`,
  );
  return [`let loaded; const load = () => (loaded ??= require('./${list}.js'));`, ...functions].join('\n');
}
