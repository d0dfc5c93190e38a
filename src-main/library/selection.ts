import { DELAY_FRAMES } from '../../src-shared/runs/radargram-view';
import { LEVELS, MODES } from '../../src-shared/scenario/names';
import { LINES, oneOf, type Rules } from './arguments';
import type { SelectionOptions } from './types/options';

export const SELECTION_RULES: Rules<SelectionOptions> = {
  mode: oneOf(MODES),
  level: oneOf(LEVELS),
  lines: LINES,
  frame: oneOf(DELAY_FRAMES),
};
