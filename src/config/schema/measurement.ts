import { Type } from '@sinclair/typebox';

export function measurementKeys() {
  return { shots: Type.Integer({ minimum: 1, description: 'Shots for each measured circuit. Absent means exact.' }) };
}
