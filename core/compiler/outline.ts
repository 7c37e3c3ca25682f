/** Reads imports and exports from esbuild's output, which has one fixed layout for each. */

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const REQUIRED = new RegExp(
  String.raw`^(?:var import_[\w$]+ = (?:__toESM\()?|var [\w$]+ = __toESM\(|__reExport\([\w$]+, )require\((${STRING})\)`,
  'gm',
);
const NAMED_IMPORTS = new RegExp(String.raw`^import (?:[\w$]+, )?\{([^}]*)\} from (${STRING})`, 'gm');
const EXPORT_LIST = /^export \{\n([^]*?)^\};$/m;

const unquote = (name: string): string => (name.startsWith('"') ? (JSON.parse(name) as string) : name);

/** What the `import` and `export … from` statements of a file name, given its CommonJS form. */
export function staticImportsOf(commonJs: string): string[] {
  return [...commonJs.matchAll(REQUIRED)].map(([, quoted = '']) => unquote(quoted));
}

/** False if the source of this CommonJS form had neither `import` nor `export`. */
export function wasModule(commonJs: string): boolean {
  return /^module\.exports = __toCommonJS\(/m.test(commonJs) || staticImportsOf(commonJs).length > 0;
}

/** True if the source of this ES module used `module` or `exports`, so that esbuild wrapped it. */
export function wasCommonJs(module: string): boolean {
  return /^var __commonJS = /m.test(module);
}

/** The names that a file exports, and the specifiers of its `export *`, given its CommonJS form. */
export function commonJsExportsOf(commonJs: string): { names: string[]; stars: string[] } {
  const list = /^__export\([\w$]+, \{\n([^]*?)^\}\);$/m.exec(commonJs)?.[1] ?? '';
  const stars = commonJs.matchAll(new RegExp(String.raw`^__reExport\([\w$]+, require\((${STRING})\)`, 'gm'));
  return {
    names: [...list.matchAll(/^ {2}(.+?): \(\) => /gm)].map(([, name = '']) => unquote(name)),
    stars: [...stars].map(([, quoted = '']) => unquote(quoted)),
  };
}

/** As `commonJsExportsOf`, given the form that is an ES module. */
export function moduleExportsOf(module: string): { names: string[]; stars: string[] } {
  const list = EXPORT_LIST.exec(module)?.[1] ?? '';
  const stars = module.matchAll(new RegExp(String.raw`^export \* from (${STRING})`, 'gm'));
  return {
    names: [...list.matchAll(/^ {2}(?:\S+ as )?(.+?),?$/gm)].map(([, name = '']) => unquote(name)),
    stars: [...stars].map(([, quoted = '']) => unquote(quoted)),
  };
}

/**
 * Blanks the names that an ES module imports only to export them, where `isType` says that they have no value. One
 * file alone does not show that, and Node would refuse the import.
 */
export function withoutExportedTypes(module: string, isType: (specifier: string, name: string) => boolean): string {
  const list = EXPORT_LIST.exec(module)?.[1] ?? '';
  const exported = new Set([...list.matchAll(/^ {2}([^\s,]+)/gm)].map(([, local]) => local));
  const types = new Set<string>();
  const blank = (text: string): string => text.replace(/./g, ' ');
  const imports = module.replace(NAMED_IMPORTS, (statement, names: string, quoted: string) =>
    statement.replace(names, () =>
      names.replace(/([\w$]+)(?: as ([\w$]+))?,?/g, (entry, name: string, local: string = name) => {
        if (!exported.has(local) || !isType(unquote(quoted), name)) return entry;
        types.add(local);
        return blank(entry);
      }),
    ),
  );
  return imports.replace(EXPORT_LIST, (statement) =>
    statement.replace(/^ {2}([^\s,]+).*$/gm, (line, local: string) => (types.has(local) ? blank(line) : line)),
  );
}

/** True if an ES module exports, under the name `exported`, what it imports by the name `imported`. */
export function exportsAs(module: string, imported: string, exported: string): boolean {
  const entries = (EXPORT_LIST.exec(module)?.[1] ?? '').split(/,?\n/).map((line) => line.trim().split(' as '));
  const local = entries.find((names) => names.at(-1) === exported)?.[0];
  return local === imported || module.includes(`${imported} as ${local}`);
}
