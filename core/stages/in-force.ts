/** Works out which stages are on, and with what settings, from the table and the layers of configuration. */
import type { Stage, StageDefinition } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { BOOLEAN, type Checking, checkOptions } from '../base/option-rules.ts';
import { didYouMean } from '../base/suggest.ts';
import { isRecord } from '../base/values.ts';
import { type Layer, pluginError } from '../config/plugins.ts';
import type { Project } from '../config/project.ts';
import { type Phase, STAGES, type StageEntry } from './index.ts';

interface Configured {
  name: string;
  phase: Phase;
  isOn: boolean;
  settings: unknown;
}

export interface TableStage extends Configured {
  entry: StageEntry;
}

export interface UserStage extends Configured {
  run: Stage;
  plugin: string | undefined;
  /** The stage that this one overrides. */
  replaced: ActiveStage | undefined;
}

export type ActiveStage = TableStage | UserStage;

const DEFINITION_RULES = {
  run: { expected: 'a function', accepts: (value: unknown) => typeof value === 'function' },
  late: BOOLEAN,
  enabled: BOOLEAN,
};

/** In running order within each phase: the table's stages or their overrides, then those that users added. */
export function stagesInForce({ layers, warnings }: Project): ActiveStage[] {
  const stages = new Map<unknown, ActiveStage>();
  for (const [name, entry] of Object.entries(STAGES))
    stages.set(name, { name, entry, phase: entry.phase, isOn: entry.isOnByDefault === true, settings: true });
  for (const layer of layers) {
    for (const [key, name, value] of entriesOf(layer)) {
      if (value === undefined || value === null) continue;
      try {
        const checking = { warn: warnings.add, prefix: 'stages.' };
        const stage = isDefinition(value)
          ? defined(name, value, stages.get(key), layer.plugin, checking)
          : configured(stages.get(key) ?? refuseUnknown(name, stages), value, checking);
        stages.set(key, stage);
      } catch (error) {
        throw layer.plugin === undefined ? error : pluginError(layer.plugin, error);
      }
    }
  }
  return [...stages.values()].filter(({ isOn }) => isOn);
}

/** A function in a list gets a key that no other layer can name. */
function entriesOf({ stages = [] }: Layer): [key: unknown, name: string, value: unknown][] {
  if (!Array.isArray(stages)) return Object.entries(stages).map(([name, value]) => [name, name, value]);
  return stages.map((item, index) =>
    typeof item === 'string' ? [item, item, true] : [{}, item.name || `stages[${index}]`, item],
  );
}

function isDefinition(value: unknown): value is Stage | StageDefinition {
  return typeof value === 'function' || (isRecord(value) && typeof value.run === 'function');
}

function defined(
  name: string,
  given: Stage | StageDefinition,
  beneath: ActiveStage | undefined,
  plugin: string | undefined,
  checking: Checking,
): UserStage {
  const definition = typeof given === 'function' ? { run: given } : given;
  checkOptions({ ...definition }, DEFINITION_RULES, { ...checking, prefix: `stages.${name}.` });
  const { run, late = beneath?.phase === 'late', enabled = true } = definition;
  const replaced = beneath?.isOn ? beneath : undefined;
  return {
    name,
    run,
    plugin,
    replaced,
    phase: late ? 'late' : 'early',
    isOn: enabled,
    settings: replaced?.settings ?? true,
  };
}

/** A setting under a built-in stage's name brings that stage back, even after an override. */
function configured(stage: ActiveStage, value: unknown, checking: Checking): ActiveStage {
  const { name } = stage;
  if (value === false) return { ...stage, isOn: false };
  if (!Object.hasOwn(STAGES, name)) return { ...stage, isOn: true, settings: value };
  const entry = STAGES[name as keyof typeof STAGES];
  const settings = checkOptions({ [name]: value }, { [name]: entry.load().rule }, checking)[name];
  return { name, entry, phase: entry.phase, isOn: true, settings };
}

function refuseUnknown(name: string, stages: Map<unknown, ActiveStage>): never {
  const known = [...stages.keys()].filter((key) => typeof key === 'string');
  return fail('bad-option', `There is no stage "${name}".${didYouMean(name, known)} There are: ${known.join(', ')}.`);
}
