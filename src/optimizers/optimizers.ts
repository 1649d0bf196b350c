import { Catalog } from '../catalog.js';
import { cobyla } from './cobyla.js';
import { adagrad, adam, gradientDescent, momentum, nesterov, rmsprop } from './first-order.js';
import { lbfgs } from './lbfgs.js';
import { nelderMead } from './nelder-mead.js';
import type { Optimizer } from './optimizer.js';
import { qng } from './qng.js';
import { rotosolve } from './rotosolve.js';
import { spsa } from './spsa.js';

export const optimizers = new Catalog<Optimizer>('optimizer', [
  lbfgs,
  adam,
  gradientDescent,
  momentum,
  nesterov,
  adagrad,
  rmsprop,
  qng,
  spsa,
  rotosolve,
  nelderMead,
  cobyla,
]);
