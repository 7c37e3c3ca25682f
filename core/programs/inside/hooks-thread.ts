/** Before Node 22.15, hooks run in a thread of their own, which loads this file. */
import { createHooks } from './hooks.ts';
import { Loading } from './loading.ts';
import { Reporter } from './reporter.ts';
import type { ProgramSettings } from './settings.ts';

const settings = JSON.parse(new URL(import.meta.url).searchParams.get('settings') ?? '') as ProgramSettings;

export const { resolve, load } = createHooks(new Loading(settings, new Reporter(settings.traces)), true);
