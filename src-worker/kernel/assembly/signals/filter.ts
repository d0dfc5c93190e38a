// The filter along the track: a look's spectrum from those of some rows.
import { mulIm, mulRe } from '../simd/complex';
import { add, all } from '../simd/lanes';

/** One row, and the taps that weigh it: the addresses of their parts. */
@unmanaged
class Term {
  re: usize;
  im: usize;
  tapsRe: usize;
  tapsIm: usize;


  @inline
  productRe(at: usize): v128 {
    return mulRe(
      v128.load(this.re + at),
      v128.load(this.im + at),
      v128.load(this.tapsRe + at),
      v128.load(this.tapsIm + at),
    );
  }


  @inline
  productIm(at: usize): v128 {
    return mulIm(
      v128.load(this.re + at),
      v128.load(this.im + at),
      v128.load(this.tapsRe + at),
      v128.load(this.tapsIm + at),
    );
  }
}

/** to = Σ row·taps. The sums stay in registers, so it runs on to a multiple of eight points. */
export function sumProducts(toRe: usize, toIm: usize, points: i32, terms: usize, count: i32): void {
  const end = terms + <usize>count * offsetof<Term>();
  for (let at: usize = 0; at < <usize>points * 4; at += 32) {
    let re = all(0);
    let im = all(0);
    let nextRe = all(0);
    let nextIm = all(0);
    for (let own = terms; own < end; own += offsetof<Term>()) {
      const term = changetype<Term>(own);
      re = add(term.productRe(at), re);
      im = add(term.productIm(at), im);
      nextRe = add(term.productRe(at + 16), nextRe);
      nextIm = add(term.productIm(at + 16), nextIm);
    }
    v128.store(toRe + at, re);
    v128.store(toIm + at, im);
    v128.store(toRe + at, nextRe, 16);
    v128.store(toIm + at, nextIm, 16);
  }
}
