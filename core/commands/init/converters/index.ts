/** The tools that write between markers, and what each of them claims in a file. */
import { remembered } from '../../../base/values.ts';
import type { Project } from '../../../config/project.ts';
import { findBlocks } from '../../../markdown/markers.ts';
import { automd } from './automd.ts';
import type { Converter, Found, Page, Range } from './contract.ts';
import { doctoc } from './doctoc.ts';
import { embedme } from './embedme.ts';
import { markdownMagic } from './markdown-magic.ts';
import { markdownToc } from './markdown-toc.ts';
import { oclif } from './oclif.ts';
import { pageOf } from './page.ts';
import { type ToolUse, useOf } from './tool-use.ts';

const CONVERTERS: Converter[] = [doctoc, markdownToc, markdownMagic, automd, embedme, oclif];

export type Claim = Found & { tool: Converter };

export interface MarkedPage extends Page {
  /** In the file's order. */
  claims: Claim[];
}

const createUses = (): Map<Converter, ToolUse> => new Map();

/** Undefined for a file without markers. A block within another, or within one of ours, is only that block's text. */
export function findMarkers(project: Project, file: string, text = project.files.read(file)): MarkedPage | undefined {
  const converters = CONVERTERS.filter(({ sign }) => sign.test(text));
  if (converters.length === 0) return undefined;
  const page = pageOf(project, file, text);
  const found = converters.flatMap((tool) => {
    const use = remembered(project.store(createUses), tool, () => useOf(project, tool));
    return tool.find(page, use).map((each) => ({ ...each, tool }));
  });
  if (found.length === 0) return undefined;
  const taken: Range[] = findBlocks(page.markdown, project.files.name(file));
  const claims = found
    .toSorted((a, b) => a.start - b.start)
    .filter((claim) => !taken.some(({ start, end }) => start < claim.end && claim.start < end) && taken.push(claim));
  return claims.length > 0 ? { ...page, claims } : undefined;
}
