import { closest, distance } from 'fastest-levenshtein';
import * as z from 'zod';
import { InputError } from '../input-error';
import { consistencyProblems, type Problem } from './consistency';
import type { Scenario } from './scenario';
import { SCENARIO_VERSION, scenarioSchema } from './schema';

type Issue = z.core.$ZodIssue;
type Path = readonly PropertyKey[];

function keyOf(path: Path): string {
  const key = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`)).join('');
  return key.replace(/^\./, '') || 'the scenario';
}

function valueAt(root: unknown, path: Path): unknown {
  return path.reduce<unknown>(
    (node, step) => (node as Record<PropertyKey, unknown> | undefined)?.[step],
    root,
  );
}

/** The object schemas that may stand at a path, narrowed by `kind` where the value gives one. */
function objectsAt(schema: z.core.$ZodType, value: unknown, path: Path): z.ZodObject[] {
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => objectsAt(option, value, path));
  if (schema instanceof z.ZodArray)
    return objectsAt(schema.element, valueAt(value, [path[0]]), path.slice(1));
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) {
    return objectsAt(schema.unwrap(), value, path);
  }
  if (!(schema instanceof z.ZodObject)) return [];
  if (schema.shape.kind && !schema.shape.kind.safeParse(valueAt(value, ['kind'])).success) return [];
  if (path.length === 0) return [schema];
  return objectsAt(schema.shape[String(path[0])], valueAt(value, [path[0]]), path.slice(1));
}

function unknownKeyText(name: string, known: string[]): string {
  const lower = name.slice(0, 100).toLowerCase();
  const nearest = known.find((key) => key.toLowerCase().startsWith(lower)) ?? closest(lower, known);
  const others =
    distance(lower, nearest.toLowerCase()) > 3 ? ` The settings here are ${known.join(', ')}.` : '';
  return `is not a setting. Did you mean "${nearest}"?${others}`;
}

function choicesOf(issue: Issue): readonly unknown[] {
  if (issue.code === 'invalid_value') return issue.values;
  if (issue.code !== 'invalid_union') return [];
  return 'options' in issue && Array.isArray(issue.options)
    ? issue.options
    : issue.errors.flat().flatMap(choicesOf);
}

/** Parses, taking a choice such as "Europa" or "RIME" for the one that it can only mean. */
function parseLeniently(input: unknown): z.ZodSafeParseResult<Scenario> {
  const result = scenarioSchema.safeParse(input);
  const folded = (value: unknown): unknown =>
    typeof value === 'string' ? value.normalize('NFKC').trim().toLowerCase() : NaN;
  const mends = (result.error?.issues ?? []).flatMap((issue) => {
    const meant = choicesOf(issue).find((choice) => folded(choice) === folded(valueAt(input, issue.path)));
    return meant === undefined ? [] : [{ path: issue.path, meant }];
  });
  if (mends.length === 0) return result;
  const mended: unknown = JSON.parse(JSON.stringify(input));
  for (const { path, meant } of mends)
    (valueAt(mended, path.slice(0, -1)) as Record<PropertyKey, unknown>)[path[path.length - 1]] = meant;
  return parseLeniently(mended);
}

function remedy(issue: Issue): string {
  const oneOf = (values: readonly unknown[]): string =>
    `Use one of ${values.map((v) => JSON.stringify(v)).join(', ')}.`;
  switch (issue.code) {
    case 'invalid_type': {
      const kinds: Record<string, string> = {
        int: 'a whole number',
        tuple: 'a list',
        array: 'a list',
        object: 'an object',
        string: 'text in quotes',
        boolean: 'true or false',
      };
      return `Give ${kinds[issue.expected] ?? `a ${issue.expected}`}.`;
    }
    case 'too_small':
    case 'too_big': {
      const unit = { array: ' entries', string: ' characters' }[issue.origin as string] ?? '';
      return issue.code === 'too_small'
        ? `Give ${issue.inclusive === false ? 'more than' : 'at least'} ${issue.minimum}${unit}.`
        : `Give ${issue.inclusive === false ? 'less than' : 'at most'} ${issue.maximum}${unit}.`;
    }
    case 'invalid_value':
    case 'invalid_union':
      return choicesOf(issue).length > 0 ? oneOf(choicesOf(issue)) : `${issue.message}.`;
    default:
      return `${issue.message}.`;
  }
}

function hintFor(key: string): string {
  if (key.endsWith('permittivity[1]')) return ' Loss is positive here.';
  return key.endsWith('Hz') && !key.endsWith('Wm2Hz') ? ' It is in Hz, not MHz.' : '';
}

function problemsOf(issue: Issue, root: unknown, base: Path = []): Problem[] {
  const path = [...base, ...issue.path];
  const value = valueAt(root, path);
  if (issue.code === 'unrecognized_keys') {
    const known = objectsAt(scenarioSchema, root, path).flatMap((object) => Object.keys(object.shape));
    return issue.keys
      .slice(0, 20)
      .map((name) => ({ key: keyOf([...path, name]), text: unknownKeyText(name, known) }));
  }
  if (
    issue.code === 'invalid_union' &&
    issue.errors.length > 0 &&
    typeof value === 'object' &&
    value !== null
  ) {
    return issue.errors[issue.errors.length - 1].flatMap((inner) => problemsOf(inner, root, path));
  }
  const shown = Array.isArray(value)
    ? `a list of ${value.length}`
    : typeof value === 'object' && value
      ? 'an object'
      : typeof value === 'string'
        ? JSON.stringify(value.slice(0, 60))
        : String(value);
  return [
    {
      key: keyOf(path),
      text: `is ${value === undefined ? 'missing' : shown}. ${remedy(issue)}${issue.code === 'too_small' ? hintFor(keyOf(path)) : ''}`,
    },
  ];
}

/** Checks a parsed scenario file. `scenario` is present whenever each setting is valid by itself. */
export function checkScenario(input: unknown): { scenario?: Scenario; problems: Problem[] } {
  const version = valueAt(input, ['version']);
  if (typeof version === 'number' && version > SCENARIO_VERSION) {
    const text = `is ${version}: a newer Echolith wrote this file, and this one reads version ${SCENARIO_VERSION}. Upgrade Echolith to open it.`;
    return { problems: [{ key: 'version', text }] };
  }
  const result = parseLeniently(input);
  if (result.success) return { scenario: result.data, problems: consistencyProblems(result.data) };
  return { problems: result.error.issues.slice(0, 20).flatMap((issue) => problemsOf(issue, input)) };
}

/** For the engine, so without `display`: no run, sweep or ranking may depend on it. */
export function parseScenario(input: unknown, fileName = 'scenario'): Scenario {
  const { scenario, problems } = checkScenario(input);
  delete scenario?.display;
  if (scenario && problems.length === 0) return scenario;
  throw new InputError(problems.map(({ key, text }) => `${fileName}: ${key} ${text}`).join('\n'));
}
