/** Renders a hand-kept file, in which only the bodies of blocks change. */
import { fail, placeAt, warning } from '../base/diagnostics.ts';
import type { Edit, Traced } from '../base/traced.ts';
import { once } from '../base/values.ts';
import { type InPlaceBlock, markerOffsets } from '../markdown/markers.ts';
import { Markdown } from '../markdown/parse.ts';
import { usesPrettier } from '../package/prettier.ts';
import { compile } from '../template/compile.ts';
import { inPlaceSyntax } from '../template/in-place.ts';
import type { InPlaceFile, InPlacePlan } from './document-plan.ts';
import { joinedInPlace } from './join-partials.ts';
import { renderInRounds } from './rounds.ts';
import type { DocumentState } from './state.ts';
import { documentVariables } from './variables.ts';

/** What could open a heading, or give one's links a meaning. */
const HEADING_SIGN = /(?:^|[\s>])#{1,6}(?:\s|$)|[=-][ \t]*$|<h[1-6]|data-toc|\]:/im;
/** What could hide a marker, or be one. */
const MARKER_HAZARD = /[`\\<]|~~~|\{\/\*/;

/** A fence, a link or a table. */
const MARKDOWN_SIGN = /```|\]\(|\| :?--/;

export interface RenderedInPlace {
  traced: Traced;
  /** Each block's range in the source, with its new body. */
  edits: Edit[];
}

export async function renderInPlace(state: DocumentState, plan: InPlacePlan): Promise<RenderedInPlace> {
  const { files, project, renderer } = state;
  const {
    file: source,
    sources: [path],
  } = plan;
  const { markdown, blocks } = source;
  const file = files.name(path);
  files.use(path);
  const syntax = inPlaceSyntax(
    markdown,
    blocks,
    once(() => usesPrettier(files)),
  );
  const template = compile({ file, text: markdown.text, firstLine: 1 }, syntax, false);
  const render = (): Traced =>
    renderer.render({ template, variables: documentVariables(state, state.frontMatter), path });

  const oldBody = ({ start, end }: InPlaceBlock): string => markdown.text.slice(start, end);
  const changed = (): [InPlaceBlock, string][] => [...syntax.bodies].filter(([block, body]) => body !== oldBody(block));
  const keepsHeadings = (): boolean =>
    changed().every(([block, body]) => block.layout === 'lines' && !HEADING_SIGN.test(`${oldBody(block)}\n${body}`));
  // The file has been parsed already, and is its own draft unless a block changes its headings.
  state.draft = markdown;
  const traced = await renderInRounds(state, render, {
    draftHolds: () => state.draft === markdown && keepsHeadings(),
  });

  const edits = blocks.map((block) => ({ start: block.start, end: block.end, text: syntax.bodies.get(block) ?? '' }));
  for (const [{ layout, at }, body] of syntax.bodies) {
    if (layout !== 'html' || body.trimStart().startsWith('<') || !MARKDOWN_SIGN.test(body)) continue;
    const message = 'This block is indented within HTML, where Markdown shows as text. Unindent it, or use _.html().';
    project.warnings.add(warning('marker', message, placeAt(file, markdown.text, at)));
  }
  if (!changed().every(([block, body]) => cannotHideMarker(block, body)))
    verifyMarkers(source, edits, traced.text, file);
  return joinedInPlace(state, traced, file, edits);
}

/** Spares the commonest bodies a second parse: plain lines, and one closed fence. */
function cannotHideMarker({ layout, isTopLevel }: InPlaceBlock, body: string): boolean {
  if (layout === 'lines' && !MARKER_HAZARD.test(body)) return true;
  const fence = /^\n\n(`{3,})[^`\n]*\n/.exec(body)?.[1];
  return isTopLevel && fence !== undefined && body.split(fence).length === 3 && body.endsWith(`\n${fence}\n\n`);
}

/** The next build must find the same blocks, or it would take the user's words for part of one. */
function verifyMarkers({ markdown, blocks }: InPlaceFile, edits: Edit[], text: string, file: string): void {
  const found = markerOffsets(new Markdown(text, { mdx: markdown.mdx }));
  let growth = 0;
  for (const [index, { at, start, end }] of blocks.entries()) {
    growth += (edits[index]?.text.length ?? 0) - (end - start);
    if (found[index * 2 + 1] === end + growth) continue;
    const message =
      "This block's value would hide its end marker: it holds a marker, or leaves a fence or comment open.";
    fail('marker', message, placeAt(file, markdown.text, at));
  }
}
