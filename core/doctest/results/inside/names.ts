/** Gives values to an example's imports, and to the names that it uses without declaring them. */
import { createRequire } from 'node:module';
import path from 'node:path';
import type { FreeName } from '../../examples/scope.ts';
import type { Binding } from '../../examples/syntax-tree.ts';
import type { Exports, Modules } from './modules.ts';
import { obstacleOf } from './obstacles.ts';
import type { Obstacle, Program, Request } from './protocol.ts';

/** `doubt` says why it may not be what the author meant. */
export type Found = { value: unknown; doubt?: string; obstacle?: undefined } | { obstacle: Obstacle };

/** No export is meant by these, so they are no reason to load the package. */
const ALWAYS_GLOBAL = /^(?:console|undefined|NaN|Infinity|Math|JSON|Object|globalThis|process)$/;
const MACHINE_NAME = /^(?:process|__dirname|__filename|crypto|navigator|Intl)$/;
const MACHINE = 'it depends on the machine';

export class Names {
  readonly #request: Request;
  readonly #program: Program;
  readonly #modules: Modules;
  readonly #require: NodeJS.Require;

  constructor(request: Request, program: Program, modules: Modules) {
    this.#request = request;
    this.#program = program;
    this.#modules = modules;
    this.#require = createRequire(program.page);
  }

  async imported({ specifier, path: keys, loader }: Binding): Promise<Found> {
    try {
      let value: unknown =
        loader === 'require' ? this.#require(specifier) : await this.#modules.import(specifier, this.#program.page);
      for (const key of keys) {
        // Node finds only some exports of CommonJS, where a bundler finds all.
        const holder = [value, (value as Exports | undefined)?.default].find(
          (each, index) => key in Object(each) && (index === 0 || loader === 'import'),
        );
        if (!holder)
          return { obstacle: { reason: `${specifier} does not export ${key}`, isFault: this.#isOwn(specifier) } };
        value = (holder as Exports)[key];
      }
      return { value, doubt: /^(?:node:)?(?:os|process)$/.test(specifier) ? MACHINE : undefined };
    } catch (error) {
      const obstacle = obstacleOf(error, this.#request);
      const reason = obstacle.isFault ? `loading ${specifier}: ${obstacle.reason}` : obstacle.reason;
      return { obstacle: { ...obstacle, reason, isFault: obstacle.isFault && this.#isOwn(specifier) } };
    }
  }

  /** Undefined for a global, and for a name that nothing offers. */
  async free({ name, imported, wasVariable }: FreeName): Promise<Found | undefined> {
    const doubt = wasVariable ? `${name} may be the variable of an earlier block` : undefined;
    if (imported) return withDoubt(await this.imported(imported), doubt);
    const { page } = this.#program;
    const module = { exports: {} };
    const usual: Exports = {
      require: this.#require,
      module,
      exports: module.exports,
      __filename: page,
      __dirname: path.dirname(page),
    };
    const isGlobal = name in globalThis;
    if (MACHINE_NAME.test(name)) return { value: usual[name] ?? (globalThis as Exports)[name], doubt: MACHINE };
    if (Object.hasOwn(usual, name)) return { value: usual[name] };
    if (ALWAYS_GLOBAL.test(name) || (isGlobal && (await this.#wouldNameExport(name)))) return undefined;
    const found = await this.#exported(name);
    if (found?.obstacle) return isGlobal ? undefined : found;
    return found && withDoubt(found, doubt);
  }

  /** True if the example would have imported an export of this name, or have written it as in `_.isNaN`. */
  async #wouldNameExport(name: string): Promise<boolean> {
    const { steps, free } = this.#program;
    if (steps.some(({ bindings }) => bindings.some(({ specifier }) => this.#isOwn(specifier)))) return true;
    for (const other of free.filter((each) => !(each.name in globalThis))) {
      const found = await this.free(other);
      if (found && !found.obstacle && name in Object(found.value)) return true;
    }
    return false;
  }

  /** `R` in `R.add` or `_` in `_.map`, if the example takes nothing from it that the package lacks. */
  #abbreviates(name: string, whole: unknown): boolean {
    if (name !== '_' && name !== this.#request.variable.charAt(0).toUpperCase()) return false;
    const code = this.#program.steps.map((step) => step.code).join('\n');
    const members = [...code.matchAll(new RegExp(`(?<![\\w$.])${name}\\.([\\w$]+)`, 'g'))];
    return members.length > 0 && members.every(([, member = '']) => Object(whole)[member] !== undefined);
  }

  async #exported(name: string): Promise<Found | undefined> {
    const { page, seesPage } = this.#program;
    const { name: packageName, variable } = this.#request;
    let trouble: Obstacle | undefined;
    for (const specifier of [seesPage ? page : '', packageName].filter(Boolean)) {
      const found = await this.imported({ name, specifier, path: [], loader: 'import' });
      if (found.obstacle) {
        // Whether the name is an export cannot be known, unless it is the package's own.
        const { reason, isFault } = found.obstacle;
        if (name === variable || isFault || seesPage)
          trouble ??= { ...found.obstacle, reason: reason.replace(page, path.basename(page)) };
        else trouble ??= { reason: `${name} is not defined, and ${reason}`, isFault };
        continue;
      }
      const exports = found.value as Exports;
      if (name in exports && !trouble) return { value: exports[name] };
      const main = exports.default as { name?: unknown } | undefined;
      const isMain =
        (typeof main === 'function' && Reflect.get(main, 'name') === name) ||
        (specifier !== page && (standsFor(variable, name) || this.#abbreviates(name, wholeOf(exports))));
      if (!isMain || trouble) continue;
      const mayBeInstance = isClass(main) && /^[a-z]/.test(name) && main?.name !== name;
      return { value: wholeOf(exports), doubt: mayBeInstance ? `${name} may be an instance of the class` : undefined };
    }
    return trouble && { obstacle: trouble };
  }

  #isOwn(specifier: string): boolean {
    return specifier === this.#program.page || `${specifier}/`.startsWith(`${this.#request.name}/`);
  }
}

function withDoubt(found: Found, doubt: string | undefined): Found {
  return found.obstacle ? found : { ...found, doubt: doubt ?? found.doubt };
}

/** `Color` stands for the package color, and `currency` for currency.js. A global such as `Promise` stays itself. */
function standsFor(variable: string, name: string): boolean {
  const spellings = [variable, variable.replace(/Js$/, '')].map((each) => each.toLowerCase());
  return name === variable || (spellings.includes(name.toLowerCase()) && !(name in globalThis));
}

function isClass(value: unknown): boolean {
  return (
    typeof value === 'function' &&
    /^[A-Z]/.test(value.name) &&
    Object.getOwnPropertyNames(value.prototype ?? {}).length > 1
  );
}

/** The package's name may stand for its default export or for all of its exports, so it offers both. */
function wholeOf(exports: Exports): unknown {
  if (!('default' in exports)) return exports;
  const main = exports.default as object;
  if (Object(main) !== main || Object.keys(exports).every((name) => name === 'default' || name in main)) return main;
  return new Proxy(main, { get: (target, key) => Reflect.get(key in target ? target : exports, key) });
}
