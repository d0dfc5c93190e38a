// A run as steps that each write whole files: responses → lines → SAR, and the measurement of the echoes.
import { productName } from '../../../src-shared/runs/manifest';
import type { Illumination, Mode } from '../../../src-shared/scenario/scenario';
import { clutterGroundOf } from '../../../src-worker/clutter/ground';
import { stationsOf } from '../../../src-worker/detection/readings';
import { linesStacked } from '../../../src-worker/detection/profiles';
import { anchorLines, speckleSetOf } from '../../../src-worker/planning/anchors';
import { slotRange } from '../../../src-worker/planning/knots';
import {
  lightingOf,
  paddedSamples,
  receptionOf,
  setupAt,
  type Plan,
  type ResponseSet,
} from '../../../src-worker/planning/plan';
import { countGroups, countKept } from '../../../src-worker/processing/kept-lines';
import { POWERS_PER_LINE } from '../../../src-worker/processing/lines';
import { linesInApertures } from '../../../src-worker/processing/sar';
import { isUnlit, type Setup } from '../../../src-worker/scattering/setup';
import {
  chunkLines,
  chunkSlots,
  EXTERNAL_POWER,
  floatsPerAnchor,
  floatsPerSlot,
  floatsPerSpeckleSlot,
  meanClutterArray,
  speckleArray,
  productOf,
  responsesArray,
  sarInputArray,
  WORK_FOLDER,
} from './arrays';
import { focusSteps } from './focus-steps';
import { cellWork, lineSeconds } from './line-seconds';
import { outputOf, range, type Output, type Step } from './steps';

const SECONDS = {
  perScatterer: 3e-9,
  perCell: 2e-7,
  perResponseSample: 2e-7,
  perPulsedSample: 1.5e-8,
  perNoiseSample: 4e-8,
  perSarSample: 3e-8,
  perStation: 1e-3,
};

const STATIONS_PER_STEP = 10;

class Scheduler {
  private readonly sets: { set: ResponseSet; steps: Step[] }[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly folder: string,
    private readonly radargrams: boolean,
  ) {
    for (const illumination of ['active', 'external'] as const) {
      const lighting = plan.lightings[illumination];
      if (lighting) this.addSet(lighting, (chunk, slots) => this.responses(illumination, chunk, slots));
      if (lighting?.speckle)
        this.addSet(lighting.speckle, (chunk, slots) => this.speckle(illumination, chunk, slots));
    }
  }

  private addSet(set: ResponseSet, stepOf: (chunk: number, slots: number) => Step): void {
    const chunks = range(0, Math.floor((set.knots.lines.length - 1) / set.slotsPerChunk));
    this.sets.push({ set, steps: chunks.map((chunk) => stepOf(chunk, chunkSlots(set, chunk).length)) });
  }

  private setupOf(set: ResponseSet, chunk: number): Setup {
    return setupAt(this.plan, this.plan.flight.timeS[chunkSlots(set, chunk)[0]]);
  }

  private responses(illumination: Illumination, chunk: number, slots: number): Step {
    const setup = this.setupOf(lightingOf(this.plan, illumination), chunk);
    const floats = floatsPerSlot(this.plan, illumination);
    return {
      job: { kind: 'responses', illumination, chunk },
      needs: [],
      outputs: [this.output(responsesArray(illumination), chunk, slots * floats)],
      seconds: slots * (lineSeconds(setup, illumination) + (floats / 4) * SECONDS.perResponseSample),
    };
  }

  private speckle(illumination: Illumination, chunk: number, slots: number): Step {
    const { plan } = this;
    const setup = this.setupOf(speckleSetOf(plan, illumination), chunk);
    const { scatters, reach, cellM } = clutterGroundOf(setup, illumination);
    const cells =
      scatters && !isUnlit(setup, illumination)
        ? plan.setup.permittivities.length * Math.PI * (reach.footprintRadiusM / cellM) ** 2
        : 0;
    const [anchors, floats] = [
      anchorLines(speckleSetOf(plan, illumination), chunk).length,
      floatsPerSpeckleSlot(plan, illumination),
    ];
    return {
      job: { kind: 'speckle', illumination, chunk },
      needs: [],
      outputs: [
        this.output(speckleArray(illumination), chunk, slots * floats),
        this.output(meanClutterArray(illumination), chunk, anchors * floatsPerAnchor(plan, illumination)),
      ],
      seconds:
        cells * (slots * SECONDS.perScatterer + anchors * SECONDS.perCell * cellWork(setup)) +
        slots * floats * SECONDS.perSarSample,
    };
  }

  lines(chunk: number): Step {
    const { plan, radargrams } = this;
    const lines = chunkLines(plan, chunk);
    const [count, kept] = [lines[1] - lines[0] + 1, countKept(plan, lines)];
    const summed = plan.modes.every((mode) => mode === 'active') && !plan.background.inSamples;
    const made = !plan.levels.includes('sar') ? kept : summed ? Math.min(count, 4 * kept) : count;
    const needs = this.sets.flatMap(({ set: { knots, slotsPerChunk }, steps }) => {
      const [first, last] = slotRange(knots, lines).map((slot) => Math.floor(slot / slotsPerChunk));
      return steps.slice(first, last + 1);
    });
    const outputs =
      plan.lightings.external && plan.onlyInterface === undefined
        ? [this.output(EXTERNAL_POWER, chunk, count * POWERS_PER_LINE)]
        : [];
    let seconds = 0;
    for (const mode of plan.modes) {
      const reception = receptionOf(plan, mode);
      const samples = Math.max(
        plan.levels.includes('raw') ? reception.windowSamples : 0,
        paddedSamples(reception) + reception.filterSamples,
      );
      seconds += made * samples * (mode === 'active' ? SECONDS.perPulsedSample : SECONDS.perNoiseSample);
      for (const level of radargrams ? plan.levels : []) {
        const product = productOf(plan, mode, level);
        if (level !== 'sar')
          outputs.push(this.output(productName(product), chunk, 2 * kept * product.samples));
        else if (sarInputArray(plan, mode).startsWith(WORK_FOLDER))
          outputs.push(
            this.output(
              sarInputArray(plan, mode),
              chunk,
              2 * countGroups(reception, lines) * paddedSamples(reception),
            ),
          );
      }
    }
    return { job: { kind: 'lines', chunk, radargrams }, needs, outputs, seconds };
  }

  /** Steps at least an aperture long, so that starting each running sum is a small part of its work. */
  sar(mode: Mode, lineSteps: readonly Step[]): Step[] {
    const { plan } = this;
    const reception = receptionOf(plan, mode);
    const product = productOf(plan, mode, 'sar');
    const chunksPerStep = Math.ceil(
      (2 * reception.halfAperture.reduce((a, b) => Math.max(a, b)) + 1) / plan.linesPerChunk,
    );
    return range(0, Math.floor((lineSteps.length - 1) / chunksPerStep)).map((n) => {
      const [firstChunk, lastChunk] = [
        n * chunksPerStep,
        Math.min(lineSteps.length, (n + 1) * chunksPerStep) - 1,
      ];
      const lines = chunkLines(plan, firstChunk, lastChunk);
      const [first, last] = linesInApertures(reception, lines, plan.keptEvery).map((line) =>
        Math.floor(line / plan.linesPerChunk),
      );
      const outputs = range(firstChunk, lastChunk).map((chunk) =>
        this.output(
          productName(product),
          chunk,
          2 * countKept(plan, chunkLines(plan, chunk)) * product.samples,
        ),
      );
      const seconds = countKept(plan, lines) * paddedSamples(reception) * SECONDS.perSarSample;
      return {
        job: { kind: 'sar', mode, firstChunk, lastChunk },
        needs: lineSteps.slice(first, last + 1),
        outputs,
        seconds,
      };
    });
  }

  /** A few stations a step, so that the measuring is shared out along the run and does not hold up its end. */
  detection(lineSteps: readonly Step[]): Step[] {
    const { plan } = this;
    const stations = plan.onlyInterface === undefined && !plan.focus ? stationsOf(plan) : [];
    return range(0, Math.ceil(stations.length / STATIONS_PER_STEP) - 1).map((n) => {
      const lines = stations.slice(n * STATIONS_PER_STEP, (n + 1) * STATIONS_PER_STEP);
      const chunks = plan.modes
        .flatMap((mode) => lines.flatMap((line) => linesStacked(plan, mode, line)))
        .map((line) => Math.floor(line / plan.linesPerChunk));
      const [firstChunk, lastChunk] = [Math.min(...chunks), Math.max(...chunks)];
      const steps = lineSteps.slice(firstChunk, lastChunk + 1);
      const needs = [
        ...new Set(steps.flatMap((step) => step.needs)),
        ...(plan.lightings.external ? steps : []),
      ];
      return {
        job: { kind: 'detection', lines, firstChunk, lastChunk },
        needs,
        outputs: [],
        seconds: SECONDS.perStation * lines.length,
      };
    });
  }

  private output(array: string, chunk: number, floats: number): Output {
    return outputOf(this.folder, array, chunk, floats);
  }
}

/** The steps in an order that finishes the track from its start, so that a radargram can be watched as it fills. */
function pulseSteps(plan: Plan, folder: string, radargrams: boolean): Step[] {
  const scheduler = new Scheduler(plan, folder, radargrams);
  const lines = range(0, Math.floor((plan.flight.lines - 1) / plan.linesPerChunk)).map((chunk) =>
    scheduler.lines(chunk),
  );
  const sarByMode =
    radargrams && plan.levels.includes('sar') ? plan.modes.map((mode) => scheduler.sar(mode, lines)) : [];
  const ordered = new Set<Step>();
  const add = (step: Step): void => {
    if (ordered.has(step)) return;
    step.needs.forEach(add);
    ordered.add(step);
  };
  const finishing = [...sarByMode.flat(), ...scheduler.detection(lines)];
  const lastChunkOf = ({ job }: Step): number => ('lastChunk' in job ? job.lastChunk : 0);
  [...finishing.sort((a, b) => lastChunkOf(a) - lastChunkOf(b)), ...lines].forEach(add);
  return [...ordered];
}

/** The echoes are measured at the most processed level, so without radargrams a focused run needs no pulses. */
export function schedule(plan: Plan, folder: string, { radargrams = true } = {}): Step[] {
  const pulsed = plan.levels.length > 0 && (radargrams || !plan.focus);
  return [
    ...(plan.focus ? focusSteps(plan, folder, radargrams) : []),
    ...(pulsed ? pulseSteps(plan, folder, radargrams) : []),
  ];
}
