// Lines from a terminal, with or without their echo.
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import type { Streams } from '../streams/streams.js';

export interface Terminal {
  show(text: string): void;
  /** The next line, or nothing after Ctrl-C or Ctrl-D. */
  ask(question: string, how?: { readonly echo: boolean }): Promise<string | undefined>;
  wasInterrupted(): boolean;
  close(): Promise<void>;
}

/** Takes the terminal over until `close`. Questions go to stderr, so that stdout can be piped. */
export function openTerminal({ stdin, stderr }: Streams): Terminal {
  // The terminal is in raw mode, so all echo is readline's, and goes through here.
  let echoes = false;
  const output = new Writable({
    decodeStrings: false,
    write(text: string, _encoding, done) {
      if (echoes) stderr.write(text);
      done();
    },
  });
  Object.defineProperty(output, 'columns', { get: () => stderr.columns || undefined });
  const input = stdin as NodeJS.ReadableStream;
  const reader = createInterface({ input, output, terminal: true, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();
  let [interrupted, closed, linesAhead] = [false, false, 0];
  reader.on('close', () => (closed = true));
  reader.on('SIGINT', () => ((interrupted = true), reader.close()));
  // What is typed or pasted ahead may be the answer to a secret question.
  reader.on('line', () => ((echoes = false), linesAhead++));
  // After Ctrl-Z, readline leaves its input paused.
  reader.on('SIGCONT', () => reader.resume());

  return {
    show: (text) => void stderr.write(`${text}\n`),
    async ask(question, { echo } = { echo: true }) {
      const isShown = echo && !closed && linesAhead === 0;
      echoes = isShown;
      reader.setPrompt(question);
      if (isShown) reader.prompt(true);
      else stderr.write(question);
      const { done, value } = await lines.next();
      linesAhead -= 1;
      if (done || !isShown) stderr.write('\n');
      return done || interrupted ? undefined : value;
    },
    wasInterrupted: () => interrupted,
    close() {
      reader.close();
      // Node stops reading a paused stdin a tick later, even if a handler has started to read by then.
      return new Promise((done) => setImmediate(done));
    },
  };
}
