import { toArray } from '../../core/for-test-kit.ts';

interface Context {
  _init?(): unknown;
  _destroy?(): unknown;
}

export class Contexts {
  readonly all: Context[] = [];

  async open(given: object | object[] | undefined): Promise<void> {
    for (const each of toArray(given)) {
      const context = (typeof each === 'function' ? Reflect.construct(each, []) : Object.create(each)) as Context;
      this.all.push(context);
      await context._init?.();
    }
  }

  /** All of them, even if one fails. */
  async close(): Promise<void> {
    const context = this.all.pop();
    try {
      await context?._destroy?.();
    } finally {
      if (this.all.length > 0) await this.close();
    }
  }
}
