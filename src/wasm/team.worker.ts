import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { messageOf } from '../errors.js';
import { Board, type Kernel, type Task } from './board.js';
import { exportsOf, type KernelOrigin } from './modules.js';
import type { WorkerSetup } from './team.js';

const { thread, threads, buffer, port }: WorkerSetup = workerData;
const board = new Board(threads, buffer);
const kernels: Kernel[] = [];

function perform(task: Task): void {
  while (kernels.length <= task.kernel) {
    const origin: KernelOrigin | undefined = receiveMessageOnPort(port)?.message;
    if (!origin) throw new Error('a task came before its kernel');
    kernels.push(exportsOf(origin.module, origin.memory)[origin.name] as Kernel);
  }
  board.work(kernels[task.kernel], task, thread);
}

parentPort?.postMessage('ready');
board.serve(perform, (error) => port.postMessage(messageOf(error)));
