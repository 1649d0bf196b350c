import { unknownName } from '../catalog.js';
import { formatCount } from '../text/format.js';
import { transform, withValue } from './edit.js';
import { BIT_STRING, DECIMAL } from './flow.js';
import { ConfigNode } from './node.js';
import { MAX_REPEATED_VALUES } from './yaml.js';

const REFERENCE = /\$\{([^{}]*)\}/g;
const MAX_SUBSTITUTED = 16 * MAX_REPEATED_VALUES;

/** Replaces each reference by its variable, and drops `variables`. A variable may use those above it. */
export function substituteVariables(config: ConfigNode): ConfigNode {
  const section = config.child('variables');
  if (!section.isMap && (section.value ?? null) !== null) section.fail('variables must be a map, such as {r: 1.5}');
  const variables = new Map<string, ConfigNode>();
  let substituted = 0;

  function undefinedVariable(name: string): string {
    return config.child('sweep').child(name).value === undefined
      ? `${unknownName('variable', name, [...variables.keys()])} (define it under "variables")`
      : `only the sweep gives ${name} a value; run it all with \`ritz batch\`, or one point with --set ${name}=VALUE`;
  }

  function lookUp(name: string, user: ConfigNode): ConfigNode {
    const variable = variables.get(name.trim()) ?? user.fail(undefinedVariable(name));
    substituted += JSON.stringify(variable.value).length;
    if (substituted > MAX_SUBSTITUTED)
      user.fail(`variables expand to more than the limit of ${formatCount(MAX_SUBSTITUTED)} characters`);
    return variable;
  }

  function fillIn(text: string, user: ConfigNode): string {
    return text.replace(REFERENCE, (_, name: string) => {
      const { value, children } = lookUp(name, user);
      return children
        ? user.fail(`the variable ${name} is a list or a map, and cannot stand inside text`)
        : String(value);
    });
  }

  function substitute(node: ConfigNode): ConfigNode {
    if (node.entries().some(([key]) => key.includes('${'))) {
      const filled = ConfigNode.map(
        node.entries().map(([key, child]) => [fillIn(key, child), child]),
        node.place,
      );
      return filled.entries().length === node.entries().length
        ? filled
        : node.fail('two keys of this map are equal once their variables are filled in');
    }
    if (typeof node.value !== 'string' || !node.value.includes('${')) return node;
    const whole = node.value.match(/^\$\{([^{}]*)\}$/);
    if (whole) return lookUp(whole[1], node).placed(node.place);
    const text = fillIn(node.value, node);
    return ConfigNode.scalar(DECIMAL.test(text) && !BIT_STRING.test(text) ? Number(text) : text, node.place);
  }

  for (const [name, value] of section.entries()) variables.set(name, transform(value, substitute));
  return transform(withValue(config, ['variables'], ConfigNode.scalar(null, config.place)), substitute);
}
