import path from 'node:path';

const BY_EXTENSION: Record<string, string> = {
  mjs: 'js',
  cjs: 'js',
  mts: 'ts',
  cts: 'ts',
  yml: 'yaml',
  txt: '',
  h: 'c',
};
const BY_NAME: Record<string, string> = {
  dockerfile: 'dockerfile',
  makefile: 'makefile',
  gemfile: 'ruby',
  '.env': 'sh',
};

/** The word for a fence. Highlighters know most languages by their extension. */
export function languageOf(file: string, text = ''): string {
  const name = path.basename(file).toLowerCase();
  const extension = path.extname(name).slice(1);
  if (Object.hasOwn(BY_NAME, name)) return BY_NAME[name] ?? '';
  if (Object.hasOwn(BY_EXTENSION, extension)) return BY_EXTENSION[extension] ?? '';
  const interpreter = /^#!.*\b(node|python|(?:ba|z)?sh)/.exec(text)?.[1] ?? '';
  return /^[\w+#-]+$/.test(extension) ? extension : interpreter.replace('node', 'js');
}
