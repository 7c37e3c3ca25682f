/** What a project's configuration says about following links. */
import type { BuiltInStages } from '../../base/contract.ts';
import { toArray } from '../../base/values.ts';
import type { Project } from '../../config/project.ts';
import { stagesInForce } from '../../stages/in-force.ts';

export interface LinkSettings {
  /** Globs of addresses that are not followed. */
  ignored?: string[];
  /** The `repository` field, if metadata gives one. */
  repository?: unknown;
  /** The addresses that the stage `absoluteLinks` puts in the place of the project's root. */
  bases?: string[];
  /** The branch or tag that the same stage links to. */
  ref?: string;
}

export function linkSettingsOf(project: Project): LinkSettings {
  const stage = project.store(stagesInForce).find(({ name }) => name === 'absoluteLinks');
  const given = (stage?.settings ?? true) as BuiltInStages['absoluteLinks'];
  const { base, images, ref } = typeof given === 'object' ? given : { base: given === true ? undefined : given };
  return {
    ignored: toArray(project.options.ignoreLinks),
    repository: project.metadata.repository,
    bases: [base, images].flatMap((address) => (address ? `${address.replace(/\/$/, '')}/` : [])),
    ref: stage && (ref ?? 'HEAD'),
  };
}
