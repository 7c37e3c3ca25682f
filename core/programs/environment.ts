/** Environment variables, whose names ignore letter case on Windows. A copy of `process.env` no longer does. */

/** The name under which `env` holds a variable, or else `name` itself. */
export function keyOfVariable(env: object, name: string, platform = process.platform): string {
  if (platform !== 'win32') return name;
  return Object.keys(env).find((key) => key.toUpperCase() === name.toUpperCase()) ?? name;
}

export function variableIn(env: NodeJS.ProcessEnv, name: string): string | undefined {
  return env[keyOfVariable(env, name)];
}

/** `env` with `more` merged over it. An undefined value removes the variable. */
export function withVariables(
  env: NodeJS.ProcessEnv,
  more: NodeJS.ProcessEnv,
  platform = process.platform,
): NodeJS.ProcessEnv {
  const merged = { ...env };
  for (const [name, value] of Object.entries(more)) {
    const key = keyOfVariable(merged, name, platform);
    if (value === undefined) delete merged[key];
    else merged[key] = value;
  }
  return merged;
}
