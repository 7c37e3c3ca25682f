/** The helpers in force for a document: the built-in ones, each layer's over them, and the macros of the current pass. */
import type { Helper } from '../base/contract.ts';
import type { Layer } from '../config/plugins.ts';
import type { BuiltInHelper } from '../helpers/context.ts';
import { HELPERS, PURE_HELPERS } from '../helpers/index.ts';
import type { Passes } from './replay/passes.ts';

export interface UserHelper {
  name: string;
  user: Helper;
  plugin: string | undefined;
  /** The helper that this one overrides. */
  replaced: Registered | undefined;
}

export type Registered = { name: string; builtIn: BuiltInHelper } | UserHelper;

/** Functions of lodash and underscore.string that only turn a string into another. */
const PURE_LIBRARY_NAMES = /^(?:trim(?:Start|End)?|[lr]trim|escape|unescape|clean|lines|to(?:Lower|Upper)|capitalize)$/;

const createMacros = (): Map<string, Registered> => new Map();

export class HelperTable {
  readonly #added = new Map<string, Registered>();
  readonly #passes: Passes;

  constructor(layers: Layer[], passes: Passes) {
    this.#passes = passes;
    for (const { helpers = {}, plugin } of layers) {
      for (const [name, user] of Object.entries(helpers))
        this.#added.set(name, { name, user, plugin, replaced: this.get(name) });
    }
  }

  get(name: string): Registered | undefined {
    const builtIn = Object.hasOwn(HELPERS, name) ? HELPERS[name] : undefined;
    return this.#macros.get(name) ?? this.#added.get(name) ?? (builtIn && { name, builtIn });
  }

  names(): string[] {
    return [...Object.keys(HELPERS), ...this.#added.keys(), ...this.#macros.keys()];
  }

  define(name: string, builtIn: BuiltInHelper): void {
    this.#macros.set(name, { name, builtIn });
  }

  /** Whether leaving a call of `_.name` out could change nothing but the value of its own tag. */
  readonly isPure = (name: string): boolean =>
    !this.#added.has(name) && !this.#macros.has(name) && (PURE_HELPERS.has(name) || PURE_LIBRARY_NAMES.test(name));

  get #macros(): Map<string, Registered> {
    return this.#passes.current.store(createMacros);
  }
}
