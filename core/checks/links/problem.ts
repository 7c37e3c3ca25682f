/** Why a link is dead. */
export interface Problem {
  /** A sentence. */
  reason: string;
  /** Offers the nearest valid target, with a leading space. It is slow, so it is worked out only if it is shown. */
  advice?: () => string;
}

/** What an emoji leaves behind in an anchor. */
const INVISIBLE = /\u200d|\ufe0f/g;

export function offer(target: string | undefined): string {
  return target === undefined ? '' : ` Did you mean "${target.replace(INVISIBLE, encodeURIComponent)}"?`;
}
