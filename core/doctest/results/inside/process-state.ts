/** Notices whether an example has changed what the next one would see, other than modules. */
const SHARED = [
  Object,
  Array,
  String,
  Number,
  Boolean,
  Function,
  Promise,
  RegExp,
  Date,
  Error,
  Map,
  Set,
  Symbol,
  BigInt,
];

/** Gives a function that tells whether the process is as it is now. */
export function watchProcess(): () => boolean {
  const holders: object[] = [Math, JSON, console, ...SHARED, ...SHARED.map(({ prototype }) => prototype as object)];
  // Node defines many globals by a getter that puts the value in its place. Those are followed by name only.
  const globals = Object.entries(Object.getOwnPropertyDescriptors(globalThis)).filter(([, field]) => 'value' in field);
  const stateOf = (): unknown[] => {
    const state: unknown[] = [
      process.cwd(),
      JSON.stringify(process.env),
      Object.getOwnPropertyNames(globalThis).length,
    ];
    state.push(
      Object.keys(globalThis).length,
      process.argv.join(),
      process.getActiveResourcesInfo().filter((kind) => !/^(?:Pipe|TTY)Wrap$|Req/.test(kind)).length,
    );
    for (const [name] of globals) state.push(Reflect.get(globalThis, name));
    for (const holder of holders) {
      for (const key of Reflect.ownKeys(holder)) state.push(Object.getOwnPropertyDescriptor(holder, key)?.value);
    }
    return state;
  };
  const before = stateOf();
  return () => {
    const now = stateOf();
    return now.length === before.length && now.every((value, index) => Object.is(value, before[index]));
  };
}
