import { createRequire } from 'node:module';
import { Files, isRecord, readManifest } from '../../core/for-test-kit.ts';
import { isSet } from '../environment.ts';
import type { SnapshotOptions } from '../types.ts';

export interface Settings extends SnapshotOptions {
  preCompare?: (value: unknown) => unknown;
}

/** Those under `config["snap-shot-it"]` in package.json, and over them the environment's. */
export function storedSettings(root: string): Settings {
  const files = new Files(root);
  const { config } = readManifest(files);
  const own = isRecord(config) && isRecord(config['snap-shot-it']) ? config['snap-shot-it'] : {};
  const load = <Loaded>(key: string): Loaded | undefined => {
    const name = own[key];
    if (typeof name !== 'string') return undefined;
    const isFile = [name, `${name}.js`].some((file) => files.kind(file) === 'file');
    const loaded = createRequire(files.resolve('package.json'))(isFile ? files.resolve(name) : name) as {
      default?: Loaded;
    };
    return (loaded.default ?? loaded) as Loaded;
  };
  const { SNAPSHOT_SORT: sort } = process.env;
  return {
    useRelativePath: Boolean(own.useRelativePath),
    sortSnapshots: sort ? sort !== '0' : Boolean(own.sortSnapshots) && !isSet('SNAPSHOT_SKIP_SORTING'),
    scrub: own.scrub as Settings['scrub'],
    preCompare: load('pre-compare'),
    compare: load('compare'),
    store: load('store'),
  };
}
