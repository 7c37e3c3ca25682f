/** Built into a file of its own, which Node always loads itself: `import()` fails in code that the loader compiled. */
export function nativeImport(url: string): Promise<unknown> {
  return import(url);
}
