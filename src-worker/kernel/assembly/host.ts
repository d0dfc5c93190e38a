// What the kernel asks of its host: `Host` in kernel.ts.

/** The address of a table of lobes, which the host makes when it is first wanted. */
export declare function lobeTable(octave: i32, cosineStep: i32): usize;

/** The field that a view's antenna hears along a unit vector, over the usual dipole's. */
export declare function patternGain(view: i32, x: f32, y: f32, z: f32): f32;
