// The `noise` section, read into a noise model.
import { readCalibration } from '../../circuits/noise/calibration.js';
import { layoutModel, medianModel } from '../../circuits/noise/device.js';
import { type NoiseModel, uniformModel } from '../../circuits/noise/model.js';
import type { Located, Warn } from '../../errors.js';
import { displayName } from '../../text/read.js';
import type { ConfigNode } from '../node.js';
import type { CheckedConfig, ConfigData } from '../schema/index.js';

type NoiseNode = ConfigNode<NonNullable<ConfigData['noise']>>;

export function readNoise(config: CheckedConfig, warn: Warn): Located<NoiseModel> {
  const node: NoiseNode = config.get('noise').as();
  const { device, qubits, readout } = node.value;
  if (readout && device === undefined && config.value.shots === undefined && config.value.precision === undefined)
    warn(node.get('readout').warning('readout errors play no part without shots; set shots or precision'));
  if (qubits && device === undefined)
    node.get('qubits').fail('qubits picks the qubits of a device; name its calibration file in noise.device');
  return node.holding(device === undefined ? typedModel(node, warn) : deviceModel(node, warn));
}

function deviceModel(node: NoiseNode, warn: Warn): NoiseModel {
  const [key, typed] = node.entries().find(([name]) => name !== 'device' && name !== 'qubits') ?? [];
  typed?.fail(`the calibration file gives all the noise, so ${key} cannot be given too; remove it, or remove device`);
  const [device, qubits] = [node.get('device'), node.get('qubits')];
  const calibration = readCalibration(device.readFile(), displayName(device.path));
  const chosen = qubits.value;
  return chosen
    ? qubits.locate(() => layoutModel(calibration, chosen, warn))
    : device.locate(() => medianModel(calibration, warn));
}

function typedModel(node: NoiseNode, warn: Warn): NoiseModel {
  const { one_qubit = 0, two_qubit = 0, one_qubit_time = 0, two_qubit_time = 0, readout = 0 } = node.value;
  const { t1 = Number.POSITIVE_INFINITY, t2 = 2 * t1 } = node.value;
  if (t2 > 2 * t1) node.get('t2').fail(`t2 cannot be above twice t1, which is ${2 * t1}; lower t2, or raise t1`);
  checkTimes(node, Math.min(t1, t2), warn);
  const given = node.entries().map(([key, { value }]) => `${key} ${[value].flat().join(' and ')}`);
  return uniformModel(
    {
      t1,
      t2,
      oneQubit: { depolarizing: one_qubit, time: one_qubit_time },
      twoQubit: { depolarizing: two_qubit, time: two_qubit_time },
      readout: typeof readout === 'number' ? [readout, readout] : [readout[0], readout[1]],
    },
    given.join(', ') || 'none',
  );
}

/** Relaxation needs both a lifetime and the times of gates. */
function checkTimes(node: NoiseNode, lifetime: number, warn: Warn): void {
  const keys = ['one_qubit_time', 'two_qubit_time'] as const;
  const given = keys.filter((key) => node.value[key] !== undefined);
  if (!Number.isFinite(lifetime)) {
    for (const key of given) node.get(key).fail(`${key} is how long qubits relax, so it needs t1 or t2 as well`);
    return;
  }
  if (given.length === 0)
    node.fail('qubits relax while a gate lasts, so t1 and t2 need one_qubit_time and two_qubit_time, in seconds');
  for (const key of keys) {
    const time = node.value[key];
    if (time === undefined) warn(node.warning(`noise has no ${key}, so qubits do not relax during those gates`));
    else if (time > lifetime)
      warn(node.get(key).warning(`${key} is longer than the qubits live; all times are in seconds, so 50 ns is 50e-9`));
  }
}
