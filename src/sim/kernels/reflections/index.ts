export { multiplyRows, updateAndMultiply } from './matrices';
export { overlapsOnPair, reflect, reflectBack, turnWire } from './states';
