export interface Material {
  name: string;
  /** Real part, and loss as a positive imaginary part. */
  permittivity: [number, number];
  ice?: { topK: number; bottomK: number; chlorideMicromolar: number };
}

/** Round starting values for about 10 MHz. Real ones vary widely with temperature, salt and porosity. */
export const MATERIALS: readonly Material[] = [
  { name: 'ice', permittivity: [3.15, 0.0006] },
  { name: 'salty ice', permittivity: [3.3, 0.01] },
  // Its loss is all the shell's own. docs/ice-plasma-antenna.md gives the sources.
  { name: 'Europa shell', permittivity: [3.15, 0], ice: { topK: 100, bottomK: 270, chlorideMicromolar: 10 } },
  { name: 'ocean', permittivity: [87, 2000] },
  { name: 'basalt', permittivity: [8, 0.12] },
  { name: 'regolith', permittivity: [2.7, 0.015] },
];

export const material = (name: string): Material =>
  MATERIALS.find((known) => known.name === name) as Material;
