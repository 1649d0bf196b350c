// `hamiltonian.frame`: one geometry of an XYZ file that holds several.
import type { Warn } from '../errors.js';
import type { ChargeAndSpin } from '../hamiltonians/formats/xyz/comment.js';
import {
  type Geometry,
  isXyz,
  readXyz,
  readXyzFrame,
  type XyzFrame,
  xyzFrames,
} from '../hamiltonians/formats/xyz/xyz.js';
import { counted } from '../text/format.js';
import { decode } from '../text/read.js';
import { type Source, sourceOf } from '../text/source.js';
import type { ConfigNode } from './node.js';

export const NO_XYZ_FILE = 'frames are those of an XYZ file, in hamiltonian.file or hamiltonian.molecule.xyz';

/** The key of a `hamiltonian` section that may name an XYZ file. */
export function xyzFileOf(section: ConfigNode): ConfigNode {
  const file = section.child('file');
  return file.value === undefined ? section.child('molecule').child('xyz') : file;
}

/** How many frames the file has; none if it is of another format. */
export function countFrames(file: ConfigNode): number {
  const source = file.readFile();
  return isXyz(source.text) ? xyzFrames(source).length : 0;
}

/** The geometry that the section's `frame` picks, or else the first. */
export function readFrame(source: Source, section: ConfigNode, warn: Warn, given: ChargeAndSpin): Geometry {
  const frame = section.child('frame').as<number | undefined>();
  if (frame.value === undefined) return readXyz(source, warn, given);
  const frames = xyzFrames(source);
  if (frame.value >= frames.length) {
    const holding = `${source.locate(0).file} has ${counted(frames.length, 'frame')}`;
    frame.fail(`there is no frame ${frame.value}: ${holding}, counted from 0`);
  }
  return readXyzFrame(frames[frame.value], warn, given);
}

/** The file last cut. A sweep asks for each of its frames in turn. */
let lastCut: { readonly bytes: Buffer; readonly lines: readonly string[]; readonly frames: readonly XyzFrame[] };

/** One frame as a file of its own. Undefined if the file is no XYZ file of several frames, or lacks that one. */
export function frameAlone(bytes: Buffer, frame: number): Buffer | undefined {
  if (!lastCut?.bytes.equals(bytes)) {
    const text = decode(bytes);
    lastCut = { bytes, lines: text.split('\n'), frames: isXyz(text) ? xyzFrames(sourceOf(text, 'frames')) : [] };
  }
  const { lines, frames } = lastCut;
  if (frames.length < 2 || frame >= frames.length) return undefined;
  const linesBefore = (index: number): number => (frames[index]?.head?.locate(0).line ?? lines.length + 1) - 1;
  const own = lines.slice(frame === 0 ? 0 : linesBefore(frame), linesBefore(frame + 1));
  return Buffer.from(`${own.join('\n').trimEnd()}\n`);
}
