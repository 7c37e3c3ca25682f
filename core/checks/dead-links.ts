/** Links that lead to no file, anchor or line. Nothing uses the network. */
import type { Traced } from '../base/traced.ts';
import type { Files } from '../files/files.ts';
import { decoded } from '../markdown/links.ts';
import type { BuiltInCheck } from './contract.ts';
import { LinkFollower } from './links/follower.ts';
import { ParsedFiles } from './parsed-file.ts';

/** Each suggestion compares with every anchor or name, so they stop in a file that has very many dead links. */
const MOST_SUGGESTIONS = 50;

export const findDeadLinks: BuiltInCheck = (_text, { file, links }) =>
  links.deadIn(file).map(({ link, problem }, index) => {
    const advice = index < MOST_SUGGESTIONS ? (problem.advice?.() ?? '') : '';
    // Decoding must not let a document send the terminal commands.
    const message = `The link ${decoded(link.url)} is dead: ${problem.reason}${advice}`.replace(/\p{Cc}/gu, '\ufffd');
    return { ...file.at(link.start), message };
  });

/** The text with each dead link reduced to its label, and each dead image to its description. */
export function withoutDeadLinks(document: { files: Files; path: string; traced: Traced }): Traced {
  const { text } = document.traced;
  const files = document.files.fork(document.path);
  const parsed = new ParsedFiles(files, new Map([[document.path, document.traced]]));
  const dead = new LinkFollower(files, parsed).deadIn(parsed.get(document.path));
  const edits = dead.flatMap(({ link: { start, end } }) => {
    const opening = /!?\[([^[\]]*)\]\(<?$/.exec(text.slice(Math.max(0, start - 500), start));
    if (!opening) return [];
    return { start: start - opening[0].length, end: text.indexOf(')', end) + 1, text: opening[1] ?? '' };
  });
  return document.traced.edit(edits);
}
