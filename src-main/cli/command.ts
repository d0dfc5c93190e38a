import { parseArgs, type ParseArgsConfig } from 'node:util';
import { InputError, messageOf } from '../../src-shared/input-error';

export interface Command {
  /** The synopsis, then a few lines on what it does and its flags. */
  help: string;
  run(words: string[]): Promise<void>;
}

type Flags = NonNullable<ParseArgsConfig['options']>;
type Parsed<F extends Flags> = ReturnType<typeof parseArgs<{ options: F; allowPositionals: true }>>;

export function usageError(help: string, cause: string): InputError {
  return new InputError(`${cause}\nUsage: ${help.split('\n')[0]}`);
}

/** In `--power -150:-90`, what follows the flag is its value and not another flag. */
function joinNegatives(words: readonly string[], flags: Flags): string[] {
  const isValue = (at: number): boolean =>
    /^-[\d.]/.test(words[at] ?? '') && flags[words[at - 1]?.slice(2)]?.type === 'string';
  return words.flatMap((word, at) =>
    isValue(at) ? [] : isValue(at + 1) ? [`${word}=${words[at + 1]}`] : [word],
  );
}

/** Splits a command's words into its flags and exactly `operands` operands, or one or more. */
export function parseWords<F extends Flags>(
  help: string,
  words: string[],
  operands: number | 'some',
  flags: F,
): Parsed<F> {
  let parsed: Parsed<F>;
  try {
    parsed = parseArgs({ args: joinNegatives(words, flags), options: flags, allowPositionals: true });
  } catch (error) {
    throw usageError(help, `${messageOf(error).split('. ')[0]}.`);
  }
  const given = parsed.positionals.length;
  const wanted = operands === 'some' ? Math.max(1, given) : operands;
  if (given === wanted) return parsed;
  throw usageError(
    help,
    given < wanted ? 'A file or folder must be named.' : `"${parsed.positionals[wanted]}" was not expected.`,
  );
}

export function required(help: string, flag: string, value: string | undefined): string {
  if (!value) throw usageError(help, `--${flag} is missing.`);
  return value;
}

export function wholeNumber(
  flag: string,
  text: string | undefined,
  least: number,
  most: number,
): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InputError(`--${flag} is "${text}". Give a whole number from ${least} to ${most}.`);
}

export function anyNumber(flag: string, text: string | undefined, wanted = 'a number'): number | undefined {
  if (text === undefined) return undefined;
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InputError(`--${flag} is "${text}". Give ${wanted}.`);
}

export const metres = (flag: string, text: string | undefined): number | undefined =>
  anyNumber(flag, text, 'metres as a plain number, such as 3396000');

export function choice<T extends string>(
  flag: string,
  text: string | undefined,
  choices: readonly T[],
): T | undefined {
  if (text === undefined || choices.includes(text as T)) return text as T | undefined;
  throw new InputError(`--${flag} is "${text}". Use one of ${choices.join(', ')}.`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) process.stderr.write(`Warning: ${warning}\n`);
}
