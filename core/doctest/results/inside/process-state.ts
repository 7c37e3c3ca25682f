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

/** Gives a function that tells whether the process is as it is now. It runs after every example, so it has to be quick. */
export function watchProcess(): () => boolean {
  const prototypes = SHARED.map(({ prototype }) => prototype as object);
  const watchers = [globalThis, Math, JSON, console, ...SHARED, ...prototypes].map(watchObject);
  const before = surroundings();
  return () => watchers.every((isSame) => isSame()) && surroundings() === before;
}

function watchObject(holder: object): () => boolean {
  const keys = Reflect.ownKeys(holder);
  // Node defines many globals by a getter that puts the value in its place. Those are only counted.
  const fields = keys.filter((key) => 'value' in (Object.getOwnPropertyDescriptor(holder, key) ?? {}));
  const values = fields.map((key): unknown => Reflect.get(holder, key));
  // Node's own `fetch` adds a symbol to the globals.
  const count = (): number => (holder === globalThis ? Object.getOwnPropertyNames : Reflect.ownKeys)(holder).length;
  const size = count();
  return () => count() === size && fields.every((key, index) => Object.is(Reflect.get(holder, key), values[index]));
}

function surroundings(): string {
  const resources = process.getActiveResourcesInfo().filter((kind) => !/^(?:Pipe|TTY)Wrap$|Req/.test(kind));
  return JSON.stringify([process.cwd(), process.env, process.argv, Object.keys(globalThis).length, resources.length]);
}
