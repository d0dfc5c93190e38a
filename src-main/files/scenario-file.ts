import { basename, dirname, resolve } from 'node:path';
import { InputError, messageOf } from '../../src-shared/input-error';
import { parseScenario } from '../../src-shared/scenario/check';
import { LIMITS } from '../../src-shared/scenario/limits';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { encodingWarnings, readText } from './text';

export interface TrackPart {
  /** Along the track; both ends are included. */
  fromM: number;
  toM: number;
  /** One line in so many is flown. */
  every: number;
}

/** A scenario, with the folder that its paths start from and the name that messages call it by. */
export interface LocatedScenario {
  scenario: Scenario;
  folder: string;
  fileName: string;
  /** About the file itself. */
  warnings?: string[];
  /** Of a run made by the first release, which took a sphere for the datum of every radius. */
  firstRelease?: boolean;
  /** The revision that a stored run was made with, where that is not to be the latest. */
  physics?: number;
  /** Set to fly only this part of the track, over the same ground. */
  part?: TrackPart;
}

/** People type Windows paths into JSON with single backslashes; `dems\north.tif` holds no newline. */
function mendWindowsPaths(text: string): string {
  return text.replace(/"path"\s*:\s*"[^"\r\n]*"|"kernels"\s*:\s*\[(?:\s*"[^"\r\n]*"\s*,?)*/g, (paths) =>
    paths.replace(/\\(\\|\/|u[0-9a-fA-F]{4})?/g, (whole, escaped) => (escaped ? whole : '\\\\')),
  );
}

const lineAt = (text: string, position: number): number => text.slice(0, position).split(/\r\n|\r|\n/).length;

const SLIPS: [RegExp, string][] = [
  [/```/, 'it has the backticks of a code block. Remove them.'],
  [/\/\/|\/\*|#/, 'JSON has no comments. Remove it, or move it to "description".'],
  [/\b(NaN|Infinity)\b/, 'JSON has no NaN or Infinity. Give a number, or leave the setting out.'],
  [/,\s*[}\]]/, 'a comma follows the last entry. Remove it.'],
];

/** What people and their scripts usually get wrong, which the parser's own message does not name. */
function slipIn(text: string): string | undefined {
  if (text.trim() === '') return ': it is empty. Restore it from a copy.';
  const bare = text.replace(/"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"?/g, (quoted) => '"'.repeat(quoted.length));
  const [pattern, cause] = SLIPS.find(([slip]) => slip.test(bare)) ?? [];
  return pattern && ` at line ${lineAt(bare, bare.search(pattern))}: ${cause}`;
}

/** JSON keeps the last of a key's values, so an edit of the first is lost without a word. `text` is valid JSON. */
function repeatWarnings(text: string, fileName: string): string[] {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: key, 2: colon, index } of text.matchAll(
    /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g,
  )) {
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    else if (colon && open.at(-1)?.has(key))
      return [
        `${fileName} gives ${key} again at line ${lineAt(text, index)}, and only the last counts. Remove the other.`,
      ];
    else if (colon) open.at(-1)?.add(key);
  }
  return [];
}

/** The JSON of a scenario file, unchecked. */
export function parseScenarioText(text: string, fileName: string): unknown {
  if (/\0|\p{Cc}{4}/u.test(text.slice(0, 4096).replace(/\s/g, ''))) {
    throw new InputError(
      `${fileName} is not text, so it is not a scenario. A DEM, track or recording is named inside a scenario; "echolith inspect" reads one by itself.`,
    );
  }
  const mended = mendWindowsPaths(text);
  try {
    return JSON.parse(mended);
  } catch (error) {
    const slip = slipIn(mended);
    if (slip) throw new InputError(`${fileName} is not valid JSON${slip}`);
    const position = /position (\d+)/.exec(messageOf(error));
    const line = position ? ` at line ${lineAt(mended, Number(position[1]))}` : '';
    const cause = messageOf(error)
      .replace(/ in JSON at position.*/s, '')
      .replace(/\p{C}/gu, ' ');
    throw new InputError(
      `${fileName} is not valid JSON${line} (${cause}). Check its commas, quotes and brackets.`,
    );
  }
}

export function readScenarioJson(file: string): unknown {
  return parseScenarioText(readText(file, LIMITS.scenarioBytes), basename(file));
}

export function loadScenario(file: string): LocatedScenario {
  const fileName = basename(file);
  const text = readText(file, LIMITS.scenarioBytes);
  const scenario = parseScenario(parseScenarioText(text, fileName), fileName);
  const warnings = [...encodingWarnings(file), ...repeatWarnings(mendWindowsPaths(text), fileName)];
  return { scenario, folder: dirname(resolve(file)), fileName, warnings };
}
