// What the kernel asks of its host: `Host` in functions.ts.

/** The address of a table of lobes, which the host makes when it is first wanted. */
export declare function lobeTable(octave: i32, cosineStep: i32): usize;

/** The field that a view's antenna hears along a unit vector, over the usual dipole's. */
export declare function patternGain(view: i32, x: f32, y: f32, z: f32): f32;

/** The share of the power that the layers leave to the cell at a vertex, or −1 where it has no echo. It also sets the mirror's table. */
export declare function passedShare(vertex: i32): f64;

/** The share of the field that other ground lets pass between a view and a point. */
export declare function seenShare(view: i32, u: f64, v: f64): f64;

/** Writes the four float64 sums of a ray straight down through a graded layer of this thickness. */
export declare function gradedSums(layer: i32, thicknessM: f64, to: usize): void;
