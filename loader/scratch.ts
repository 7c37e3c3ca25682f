import fs from 'node:fs';

/** Reads files into one buffer, in turn. Fresh memory for each would cost a page fault for every 4 KB. */
export class Scratch {
  #buffer = Buffer.allocUnsafeSlow(2 ** 20);

  /** The file's bytes between two others. They last until the next read. */
  read(file: string, before = '', after = ''): Buffer {
    const descriptor = fs.openSync(file, 'r');
    try {
      let end = this.#buffer.write(before);
      for (let count = 1; count > 0; end += count) {
        if (end + after.length >= this.#buffer.length) this.#buffer = Buffer.concat([this.#buffer], end * 2);
        count = fs.readSync(descriptor, this.#buffer, end, this.#buffer.length - end - after.length, null);
      }
      return this.#buffer.subarray(0, end + this.#buffer.write(after, end));
    } finally {
      fs.closeSync(descriptor);
    }
  }
}
