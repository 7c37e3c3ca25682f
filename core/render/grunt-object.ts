import { fail } from '../base/diagnostics.ts';
import type { DocumentState } from './state.ts';

/** A template's `grunt`: the date functions on our clock, over the real Grunt if that is the way in. */
export function createGruntObject(state: DocumentState): object {
  const host = state.project.host.grunt;
  const template = {
    ...host?.template,
    date: (date?: unknown, mask?: string, utc?: boolean, gmt?: boolean): string =>
      state.clock.format(date, mask, utc, gmt),
    today: (mask?: string): string => state.clock.format(undefined, mask ?? 'default'),
  };
  return Object.create((host && state.passes.journal.objects.standInFor(host)) ?? withoutGrunt(), {
    template: { value: template, enumerable: true },
  }) as object;
}

function withoutGrunt(): object {
  const parts = ['config', 'file', 'log', 'option', 'util'].map((name) => [
    name,
    { get: (): never => fail('template', `grunt.${name} is there only when Grunt runs the build.`) },
  ]);
  return Object.defineProperties({}, Object.fromEntries(parts) as PropertyDescriptorMap);
}
