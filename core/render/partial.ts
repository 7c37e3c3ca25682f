import path from 'node:path';
import { copyInOrder } from '../base/containers.ts';
import type { Traced } from '../base/traced.ts';
import { constants } from '../config/variables.ts';
import type { Site } from './frame.ts';
import { markOwnAnchors } from './own-anchors.ts';
import { rebaseLinks } from './rebase.ts';
import type { DocumentState } from './state.ts';
import { isLiteralName, loadTemplate } from './template-files.ts';

/** Renders a file for the helper call at `site`. In a code block, and in data files, front matter is text. */
export function renderPartial(state: DocumentState, site: Site, file: string, shift: boolean): Traced {
  const keepFrontMatter = site.tag?.inCode === true || /^\.(?:ya?ml|hbs|handlebars)$/i.test(path.extname(file));
  const dialect = isLiteralName(file) ? state.literalDialect() : undefined;
  const { template, data } = loadTemplate(state, file, { shift, keepFrontMatter, syntax: dialect?.syntax });
  const variables = { ...dialect?.variables(state, file), ...constants(copyInOrder(data)) };
  const rendered = state.renderer.render({ template, variables, site, path: file, shifted: shift });
  return keepFrontMatter ? rendered : markOwnAnchors(state, rebaseLinks(state, rendered, file), file);
}
