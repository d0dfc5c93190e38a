import { copyFileSync, mkdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { flybys } from '../../../../src-main/library/flybys';
import { echolith } from '../../../support/cli';
import { lacksData } from '../../../support/data';
import { CLOSEST_UTC, JUICE, KERNELS, LSK, PCK, straightFlybys } from '../../../support/kernels';
import { scratchFolder } from '../../../support/scratch';

const secondsBetween = (from, to) => (Date.parse(to) - Date.parse(from)) / 1000;
function saved(name, content) {
  const file = join(scratchFolder(), name);
  writeFileSync(file, content);
  return file;
}

describe('straight lines past a moon', () => {
  it('are found where they were put, and cut at the usable altitudes', async () => {
    const list = await flybys(await straightFlybys([400, 5, 3000], 60), { spacecraft: -999, body: 'europa' });
    expect(list.flybys.map(({ altitudeM }) => Math.round(altitudeM))).toEqual([400e3, 5e3, 3000e3]);
    const [first, low, high] = list.flybys;
    expect(first.utc).toBe(CLOSEST_UTC);
    expect(first.speedMps).toBeCloseTo(4000, 6);
    const fromCraft = Math.atan2(671_100 * Math.sin(Math.PI / 3), 671_100 / 2 - 1960.8);
    expect(first.jupiterZenithDeg).toBeCloseTo((fromCraft * 180) / Math.PI, 4);
    const reachS = (closestKm, limitKm) => Math.sqrt((1560.8 + limitKm) ** 2 - (1560.8 + closestKm) ** 2) / 4;
    const ends = ({ utc, usable }) =>
      usable.flatMap(({ start, stop }) => [start, stop].map((end) => secondsBetween(utc, end)));
    const near = (values) => values.map((value) => expect.closeTo(value, 2));
    expect(ends(first)).toEqual(near([-reachS(400, 1000), reachS(400, 1000)]));
    // RIME's pulse of 100 µs is 14.99 km long, there and back.
    expect(ends(low)).toEqual(near([-reachS(5, 1000), -reachS(5, 14.99), reachS(5, 14.99), reachS(5, 1000)]));
    expect([high.usable, list.orbits, list.warnings]).toEqual([[], [], []]);
  });

  it('are listed with Jupiter where the kernels put it', async () => {
    const { stdout } = await echolith(['flybys', ...(await straightFlybys([400], 120)), '--body', 'europa']);
    // atan2(671,100 sin 120°, 671,100 cos 120° − 1,960.8). The ephemeris would put it overhead.
    expect(stdout).toMatch(/Jupiter's zenith[^]*400 km +4\.00 km\/s .* 120\.1°, down/);
  });
});

describe.skipIf(lacksData)("JUICE's kernels", () => {
  it.each([
    ['EUROPA', 'juice', '2030-09-17T10:19:15.86Z', 1_964_130 - 1_560_800, 4121, -46.558, 185.901, 133.0],
    ['ganymede', '-28', '2030-08-13T03:32:48.87Z', 3_422_782 - 2_631_200, 6913, -3.64, 279.171, 78.7],
  ])(
    'give the known flyby of %s',
    async (body, craft, utc, altitudeM, speedMps, lat, lon, zenith) => {
      const { stdout } = await echolith([
        'flybys',
        ...KERNELS,
        '--spacecraft',
        craft,
        '--body',
        body,
        '--json',
      ]);
      const list = JSON.parse(stdout);
      const flyby = list.flybys.find((one) => Math.abs(secondsBetween(one.utc, utc)) < 0.01);
      expect(Math.abs(flyby.altitudeM - altitudeM)).toBeLessThan(1);
      expect(flyby.speedMps).toBeCloseTo(speedMps, 0);
      expect([flyby.latitudeDeg, flyby.longitudeDeg]).toEqual([
        expect.closeTo(lat, 3),
        expect.closeTo(lon, 3),
      ]);
      expect(flyby.jupiterZenithDeg).toBeCloseTo(zenith, 1);
      expect(list.warnings).toEqual([expect.stringMatching(/add an ephemeris/)]);
      // The mission ends in orbit round Ganymede, at about 500 km.
      expect(list.orbits).toHaveLength(body === 'ganymede' ? 1 : 0);
      for (const orbit of list.orbits) {
        expect(orbit.revolutions).toBeGreaterThan(500);
        expect(list.flybys.filter((one) => one.utc >= orbit.start)).toEqual([]);
      }
    },
    60_000,
  );

  it('load from a meta-kernel, with Windows line ends and no last one', async () => {
    const folder = scratchFolder();
    const windows = (text) => text.trimEnd().replaceAll('\n', '\r\n');
    for (const name of ['mk', 'data']) mkdirSync(join(folder, name));
    for (const file of [LSK, PCK])
      writeFileSync(join(folder, 'data', basename(file)), windows(readFileSync(file, 'latin1')));
    copyFileSync(JUICE, join(folder, 'data', "JUICE's (plan).bsp"));
    writeFileSync(join(folder, 'data', 'pointing.bc'), 'DAF/CK  ');
    const meta = `KPL/MK\nKERNELS_TO_LOAD = 'a comment'\n\\begindata\nPATH_VALUES = ( '../da+' 'ta' )\nPATH_SYMBOLS = ( 'K' )
      KERNELS_TO_LOAD = ( '$K/naif0012.tls',\n '$K\\pck00011.tpc' '$K/pointing.bc' )\nKERNELS_TO_LOAD += '$K/JUICE''s (plan).bsp'
      NAIF_BODY_NAME += 'OURS'\nNAIF_BODY_CODE += -28`;
    writeFileSync(join(folder, 'mk', 'plan.tm'), windows(meta));
    const list = await flybys(join(folder, 'mk', 'plan.tm'), { spacecraft: 'ours', body: 'europa' });
    expect(list.flybys.map(({ utc }) => utc.slice(0, 10))).toEqual(['2030-09-17', '2030-10-01']);
  });

  const spk = () => readFileSync(JUICE);
  const asText = (from, to) => Buffer.from(spk().toString('latin1').replaceAll(from, to), 'latin1');
  const cutPck = (at) => saved('cut.tpc', readFileSync(PCK, 'latin1').split(at)[0]);
  function huge() {
    const file = saved('huge.bsp', spk());
    truncateSync(file, 3e9);
    return file;
  }

  it.each([
    ['a missing file', () => [LSK, PCK, 'lost.bsp'], /lost\.bsp.*no such file/],
    [
      'a missing listed file',
      () => [saved('a.tm', "\\begindata\nKERNELS_TO_LOAD='b.bsp'")],
      /a\.tm lists is "b\.bsp"/,
    ],
    ['no leap seconds', () => [PCK, JUICE], /leapseconds kernel/],
    ['no rotation', () => [LSK, JUICE], /rotation and shape of Europa.*PCK/],
    ['no trajectory', () => [LSK, PCK], /trajectory\. Add the mission's SPK/],
    [
      'a cut-off SPK',
      () => [LSK, PCK, saved('cut.bsp', spk().subarray(0, 2_900_000))],
      /cut\.bsp is cut off/,
    ],
    [
      'an SPK whose end was never filled',
      () => [LSK, PCK, saved('zeros.bsp', spk().fill(0, 2_000_000))],
      /zeros\.bsp is cut off.*ends in zeros/,
    ],
    ['a PCK cut in a value', () => [LSK, JUICE, cutPck('101.3747235')], /cut\.tpc is cut off/],
    [
      'a PCK cut between values',
      () => [LSK, JUICE, cutPck('BODY502_NUT_PREC_RA')],
      /cut\.tpc.*rotation and shape/,
    ],
    ['added returns', () => [saved('dos.bsp', asText('\n', '\r\n'))], /dos\.bsp.*transferred as text/],
    ['lost returns', () => [saved('unix.bsp', asText('\r\n', '\n'))], /unix\.bsp.*transferred as text/],
    ['a web page', () => [saved('page.bsp', '<html>Not found</html>')], /page\.bsp is not a SPICE kernel/],
    ['too large a file', () => [huge()], /huge\.bsp is 3 GB.*past the 2 GB/],
  ])('are refused with %s', async (_, kernels, message) => {
    await expect(flybys(kernels(), { body: 'europa' })).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });

  it('say which spacecraft and bodies they lack', async () => {
    await expect(flybys(KERNELS, { spacecraft: 'Cassini', body: 'europa' })).rejects.toThrow(
      /"Cassini", only of JUICE \(-28\)/,
    );
    await expect(flybys(KERNELS, { body: 'enceladus' })).rejects.toThrow(
      /never place JUICE relative to Enceladus/,
    );
  });
});
