import { difference, phasor, quotient, scaled, type Complex } from '../../geometry/complex';

/** The mean of e^(iφ) along an edge. */
function alongEdge(a: number, b: number): Complex {
  const half = (b - a) / 2;
  return scaled(phasor(a + half), half === 0 ? 1 : Math.sin(half) / half);
}

/**
 * Φ = ∫ e^(iφ) dA over a triangle on which φ is linear: −2A Σⱼ e^(iφⱼ) / Π(φⱼ − φₘ).
 * Written as a difference of two edges, it keeps its limit where two phases are equal.
 */
export function phaseIntegral(areaM2: number, cornerPhases: readonly number[]): Complex {
  const [a, b, c] = [...cornerPhases].sort((x, y) => x - y);
  if (c - a < 1e-5) return scaled(phasor((a + b + c) / 3), areaM2);
  return scaled(quotient(difference(alongEdge(b, c), alongEdge(a, b)), [0, c - a]), 2 * areaM2);
}
