import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { InputError, RunError } from '../../errors.js';
import { packageFile } from '../../runtime.js';

/** `missing` marks what the user has to install or to name differently. */
type Reply = { readonly result: unknown } | { readonly error: string; readonly missing: boolean };

const KEPT_ERROR_CHARACTERS = 2000;

/** The process that runs bridge.py. It takes a line of JSON and answers with one, in order. */
export class Python {
  private static running?: Python;

  private readonly child: ChildProcessWithoutNullStreams;
  private readonly waiting: { resolve(result: unknown): void; reject(error: Error): void }[] = [];
  private lastWords = '';
  private end?: Error;

  /** Importing PennyLane takes seconds, so one process serves every engine until it dies. */
  static shared(): Python {
    if (!Python.running || Python.running.end) Python.running = new Python(process.env.RITZ_PYTHON || 'python3');
    return Python.running;
  }

  private constructor(program: string) {
    this.child = spawn(program, [packageFile('src/sim/pennylane/bridge.py')]);
    createInterface({ input: this.child.stdout }).on('line', (line) => this.receive(line));
    this.child.stderr.on('data', (chunk) => {
      this.lastWords = (this.lastWords + chunk).slice(-KEPT_ERROR_CHARACTERS);
    });
    // Writing to a dead process fails, and its closing says why.
    this.child.stdin.on('error', () => {});
    this.child.on('error', ({ message }) => {
      this.fail(new InputError(`cannot start Python (${message}); set RITZ_PYTHON to a Python that has PennyLane`));
    });
    this.child.on('close', (status, signal) => {
      const words = this.lastWords.trim();
      this.fail(
        new RunError(
          `the PennyLane process ended with ${signal ?? `status ${status}`}${words && `; it last said:\n${words}`}`,
        ),
      );
    });
    process.once('exit', () => this.child.kill('SIGKILL'));
  }

  call<Result>(method: string, params: object): Promise<Result> {
    if (this.end) return Promise.reject(this.end);
    return new Promise((resolve, reject) => {
      this.waiting.push({ resolve, reject });
      this.holdOpen();
      this.child.stdin.write(`${JSON.stringify({ method, params })}\n`);
    });
  }

  /** Anything printed before the bridge has claimed standard output is no reply. */
  private receive(line: string): void {
    if (!/^\{"(result|error)":/.test(line)) return;
    const reply: Reply = JSON.parse(line);
    const caller = this.waiting.shift();
    this.holdOpen();
    if ('result' in reply) caller?.resolve(reply.result);
    else caller?.reject(reply.missing ? new InputError(reply.error) : new RunError(`PennyLane failed: ${reply.error}`));
  }

  private fail(error: Error): void {
    this.end ??= error;
    for (const { reject } of this.waiting.splice(0)) reject(this.end);
  }

  /** An idle Python does not keep Node from ending. */
  private holdOpen(): void {
    const { child } = this;
    for (const handle of [child, ...([child.stdin, child.stdout, child.stderr] as Socket[])]) {
      if (this.waiting.length > 0) handle.ref();
      else handle.unref();
    }
  }
}

/** Numbers cross in bulk as the bytes of their doubles, which is exact and quick. */
export function packed(numbers: ArrayLike<number>): string {
  return Buffer.from(Float64Array.from(numbers).buffer).toString('base64');
}

export function unpacked(text: string): Float64Array {
  return new Float64Array(new Uint8Array(Buffer.from(text, 'base64')).buffer);
}
