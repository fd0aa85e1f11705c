// The automaton from forms to their values, read as indexer/format/automaton.py reads it.

// A node with one transition names these bytes by their place here.
const COMMON_INPUTS = " te/oasripcnw.hlm-du012g=:bf3y5&_4v9678k%?xCDASFIBEjPTzRNM+LOqHG";
const FOOTER = 20;
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

class Automaton {
  constructor(bytes) {
    this.bytes = bytes;
    this.root = numberAt(bytes, bytes.length - FOOTER + 8, 8);
  }

  // What a form that ends here adds to its value, or -1; and the transitions, each [byte, node, output].
  // A node is named by the offset of its highest byte, and its fields lie below that byte.
  node(at) {
    if (at === 0) return { final: 0, transitions: [] };
    const { bytes } = this;
    const state = bytes[at];
    const below = (width) => numberAt(bytes, (at -= width), width);
    const target = (distance) => distance && at - distance;
    if (state >= 0x80) {
      const byte = state & 63 ? COMMON_INPUTS.charCodeAt(state & 63) : below(1);
      if (state >= 0xc0) return { final: -1, transitions: [[byte, at - 1, 0]] };
      const widths = below(1);
      const [distance, output] = [below(widths >> 4), below(widths & 15)];
      return { final: -1, transitions: [[byte, target(distance), output]] };
    }
    let count = state & 63;
    if (!count && (count = below(1)) === 1) count = 256;
    const widths = below(1);
    if (count > 32) at -= 256; // A table from byte to transition, which is not needed here.
    const transitions = [];
    for (let number = 0; number < count; number++) transitions.push([below(1), 0, 0]);
    for (const transition of transitions) transition[1] = below(widths >> 4);
    for (const transition of transitions) transition[2] = below(widths & 15);
    const final = state & 64 ? below(widths & 15) : -1;
    for (const transition of transitions) transition[1] = target(transition[1]);
    return { final, transitions };
  }

  // The node to which a text leads and the outputs on the way, or null if no form begins with it.
  walk(text) {
    let [at, value] = [this.root, 0];
    for (const byte of encoder.encode(text)) {
      const transition = this.node(at).transitions.find(([input]) => input === byte);
      if (!transition) return null;
      at = transition[1];
      value += transition[2];
    }
    return [at, value];
  }

  // The value of a form, or -1.
  get(form) {
    const reached = this.walk(form);
    const final = reached ? this.node(reached[0]).final : -1;
    return final < 0 ? -1 : reached[1] + final;
  }

  // Each [form, value] from `first` on, in order.
  *entries(first) {
    const bound = encoder.encode(first);
    const key = new Uint8Array(1 << 14);
    // `tight` says that the way here spells the beginning of `first`, so that lower bytes are left out.
    const pending = [{ at: this.root, value: 0, length: 0, byte: 0, tight: true }];
    while (pending.length) {
      const { at, value, length, byte, tight } = pending.pop();
      const { final, transitions } = this.node(at);
      const lowest = tight && length < bound.length ? bound[length] : -1;
      key[length - 1] = byte;
      if (final >= 0 && lowest < 0) yield [decoder.decode(key.subarray(0, length)), value + final];
      for (const [byte, at, output] of transitions.reverse()) {
        if (byte >= lowest) pending.push({ at, value: value + output, length: length + 1, byte, tight: byte === lowest });
      }
    }
  }

  // The shortest forms that begin with a text.
  shortest(start, most) {
    const reached = this.walk(start);
    const queue = reached ? [[reached[0], [...encoder.encode(start)]]] : [];
    const forms = [];
    for (const [at, key] of queue) {
      const { final, transitions } = this.node(at);
      if (final >= 0 && forms.push(decoder.decode(Uint8Array.from(key))) === most) break;
      for (const [byte, next] of transitions) queue.push([next, [...key, byte]]);
    }
    return forms;
  }
}
