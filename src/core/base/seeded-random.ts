/** A fixed stream of pseudo-random numbers (xorshift), so that every run is the same. */
export class SeededRandom {
  private state = 0x2f6e2b1;

  /** A whole number from 0 up to `limit`. */
  below(limit: number): number {
    let state = this.state;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    this.state = state;
    return (state >>> 2) % limit;
  }
}
