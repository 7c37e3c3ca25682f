import { fail, messageOf, placeAt } from '../base/diagnostics.ts';

export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = messageOf(error).replace(/ in JSON at position[^]*| at position[^]*|, (?:\.\.\.)?"[^]*/, '');
    return fail('bad-json', `This is not valid JSON: ${reason}.`, placeAt(file, text, faultOffset(text)), error);
  }
}

/** Node gives no position for an unexpected token, so search for the shortest beginning that is already wrong. */
function faultOffset(text: string): number {
  let [low, high] = [0, text.trimEnd().length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (couldContinue(text.slice(0, middle + 1))) low = middle + 1;
    else high = middle;
  }
  return low;
}

function couldContinue(beginning: string): boolean {
  try {
    JSON.parse(beginning);
    return true;
  } catch (error) {
    const message = messageOf(error);
    const position = Number(/ at position (\d+)(?: \(|$)/.exec(message)?.[1]);
    return message.startsWith('Unexpected end') || position >= beginning.length;
  }
}
