import { seededRandom } from '../../model/seeded-random';

const BLOCK = 512;

/** The ziggurat of Marsaglia and Tsang: 256 layers of equal area under exp(−x). Layer n is `EDGES[n]` wide. */
const LAYERS = 256;
const TAIL_START = 7.69711747013105;
const EDGES = new Float64Array(LAYERS + 1);
EDGES.set([TAIL_START + 1, TAIL_START]);
for (let layer = 2; layer < LAYERS; layer++)
  EDGES[layer] = -Math.log(Math.exp(-EDGES[layer - 1]) + (EDGES[0] * Math.exp(-TAIL_START)) / EDGES[layer - 1]);

/** A seeded stream of 53-bit random numbers (xoshiro128**), made a block at a time. */
export class Random {
  private readonly state = new Int32Array(4);
  private readonly uniforms = new Float64Array(BLOCK);
  private readonly exponentials = new Float64Array(BLOCK);
  private uniformsLeft = 0;
  private exponentialsLeft = 0;

  /** Streams of one seed are independent of each other. */
  constructor(seed: number, stream = 0) {
    const words = [seed, Math.floor(seed / 2 ** 32), stream];
    for (let at = 0; at < 4; at++)
      this.state[at] = words.reduce((hash, word) => seededRandom(hash ^ word)() * 2 ** 32, at + 1);
  }

  /** In [0, 1). */
  uniform(): number {
    if (this.uniformsLeft === 0) this.uniformsLeft = this.fill(this.uniforms);
    return this.uniforms[--this.uniformsLeft];
  }

  /** With mean 1. */
  exponential(): number {
    if (this.exponentialsLeft === 0) this.fillExponentials();
    return this.exponentials[--this.exponentialsLeft];
  }

  /** With mean 0 and deviation 1, by the method of Box and Muller. */
  normal(): number {
    return Math.sqrt(2 * this.exponential()) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** With scale 1 and a shape of 1 or more, by the method of Marsaglia and Tsang. */
  gamma(shape: number): number {
    const centre = shape - 1 / 3;
    for (;;) {
      const normal = this.normal();
      const cube = (1 + normal / Math.sqrt(9 * centre)) ** 3;
      if (cube > 0 && -this.exponential() < normal ** 2 / 2 + centre * (1 - cube + Math.log(cube)))
        return centre * cube;
    }
  }

  /** Counts the points of a Poisson process before `mean`, leaping while the end is far away. */
  poisson(mean: number): number {
    let count = 0;
    while (mean > 200) {
      const leap = Math.floor(mean / 4);
      count += leap;
      mean -= this.gamma(leap);
    }
    for (let left = mean - this.exponential(); left > 0; left -= this.exponential()) count++;
    return count;
  }

  /** Each uniform number picks a layer, and a point across it. The point stands if the layer above is wider. */
  private fillExponentials(): void {
    const { exponentials } = this;
    this.exponentialsLeft = this.fill(exponentials);
    for (let at = 0; at < BLOCK; at++) {
      const scaled = exponentials[at] * LAYERS;
      const layer = scaled | 0;
      const value = (scaled - layer) * EDGES[layer];
      exponentials[at] = value;
      if (value >= EDGES[layer + 1]) exponentials[at] = this.atEdge(layer, value);
    }
  }

  /** The one draw in fifty that falls where its layer sticks out past the curve, or in the tail. */
  private atEdge(layer: number, value: number): number {
    const fresh = -Math.log(1 - this.uniform());
    if (layer === 0) return TAIL_START + fresh;
    const bottom = Math.exp(-EDGES[layer]);
    return bottom + this.uniform() * (Math.exp(-EDGES[layer + 1]) - bottom) < Math.exp(-value) ? value : fresh;
  }

  /** Steps the generator's four words twice for each number, and joins 27 bits of one output to 26 of the next. */
  private fill(block: Float64Array): number {
    const { state } = this;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let d = state[3];
    let previous = 0;
    for (let half = 0; half < 2 * BLOCK; half++) {
      const product = Math.imul(b, 5);
      const bits = Math.imul((product << 7) | (product >>> 25), 9);
      const shifted = b << 9;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = (d << 11) | (d >>> 21);
      if (half & 1) block[half >> 1] = ((previous >>> 5) * 2 ** 26 + (bits >>> 6)) * 2 ** -53;
      previous = bits;
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
    return BLOCK;
  }
}
