import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';

export const RITZ = resolve('bin/ritz.js');

/** An empty folder, removed after the test, in which to run the built command. */
export function scratch() {
  const dir = mkdtempSync(join(tmpdir(), 'ritz-test-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  const path = (name) => join(dir, name);

  function write(name, content) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(
      path(name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 1),
    );
    return name;
  }

  /** An argument that is an object is written to config.yaml, and stands for that file. */
  const words = (args) => [RITZ, ...args.map((arg) => (typeof arg === 'string' ? arg : write('config.yaml', arg)))];
  const attempt = (...args) =>
    spawnSync(process.execPath, words(args), { cwd: dir, encoding: 'utf8', maxBuffer: 2 ** 28 });

  function text(...args) {
    const { status, stdout, stderr } = attempt(...args);
    expect(status, stderr).toBe(0);
    return stdout;
  }

  /** The message of a command that must end with status 2. */
  function refusal(...args) {
    const { status, stderr } = attempt(...args);
    expect(status, stderr).toBe(2);
    return stderr;
  }

  return {
    dir,
    path,
    write,
    read: (name) => readFileSync(path(name), 'utf8'),
    attempt,
    text,
    refusal,
    json: (...args) => JSON.parse(text(...args, '--json')),
    start: (...args) => spawn(process.execPath, words(args), { cwd: dir, stdio: ['ignore', 'ignore', 'pipe'] }),
  };
}
