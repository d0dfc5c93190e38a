// Dotted paths into a scenario.
import { InputError } from '../input-error';
import type { SettingValue } from './sweep';

type Node = Record<string, unknown>;

const isNode = (value: unknown): value is Node => typeof value === 'object' && value !== null;

/** `layers.1.top` and `layers[1].top` give the same steps. */
export function stepsOf(key: string): string[] {
  const steps = key.replace(/\[(\d+)\]/g, '.$1').split('.');
  if (steps.every((step) => /^[\p{L}\d][\p{L}\d_-]*$/u.test(step) && !(step in Object.prototype)))
    return steps.map((step) => (/^\d+$/.test(step) ? String(Number(step)) : step));
  throw new InputError(
    `"${key}" is not the path of a setting. Write it like source.fluxWm2Hz or layers.1.top.elevationM.`,
  );
}

export const dottedKey = (key: string): string => stepsOf(key).join('.');

export function settingAt(root: unknown, steps: readonly string[]): unknown {
  return steps.reduce((node, step) => (isNode(node) ? node[step] : undefined), root);
}

/** A copy with one setting changed. Whatever else the path names is left for the schema to judge. */
export function withSetting(root: unknown, key: string, value: SettingValue | undefined): unknown {
  const steps = stepsOf(key);
  const changed = (node: unknown, depth: number): unknown => {
    if (depth === steps.length) return value;
    const step = steps[depth];
    if (!Array.isArray(node)) {
      const { [step]: old, ...others } = isNode(node) ? node : ({} as Node);
      const inner = changed(old, depth + 1);
      return inner === undefined ? others : { ...others, [step]: inner };
    }
    if (!/^\d+$/.test(step) || Number(step) >= node.length) {
      throw new InputError(
        `${key} does not exist: ${steps.slice(0, depth).join('.')} is a list of ${node.length}. In place of "${step}", give a number from 0 to ${node.length - 1}.`,
      );
    }
    return node.map((entry, index) => (index === Number(step) ? changed(entry, depth + 1) : entry));
  };
  return changed(root, 0);
}
