/** Splits a shell line far enough to see which files it names. It is never used to run one. */

const TOKEN = /(?:"(?:[^"\\]|\\.)*"|'[^']*'|\\.|[^\s;&|()<>`])+|[;&|()`\n]|[<>]/gs;
const QUOTING = /"((?:[^"\\]|\\.)*)"|'([^']*)'|\\(.)/gs;

/** The simple commands of a line, each as its words without quotes. What a redirection writes to is left out. */
export function simpleCommandsOf(line: string, platform = process.platform): string[][] {
  const commands: string[][] = [[]];
  let previous = '';
  // For cmd.exe a backslash separates folders, and escapes nothing.
  for (const [token] of (platform === 'win32' ? line.replaceAll('\\', '/') : line).matchAll(TOKEN)) {
    if (/^[;&|()`\n]$/.test(token)) commands.push([]);
    else if (!/^[<>]$/.test(token) && previous !== '>') commands.at(-1)?.push(unquoted(token));
    previous = token;
  }
  return commands.filter((words) => words.length > 0);
}

function unquoted(token: string): string {
  return token.replace(QUOTING, (_all, double?: string, single?: string, escaped?: string) => {
    return double?.replace(/\\(["\\$`])/g, '$1') ?? single ?? escaped ?? '';
  });
}
