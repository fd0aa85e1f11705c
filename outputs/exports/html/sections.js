// The sections of the index, which the page carries in base 64. docs/formats.md has their layout.

function fromBase64(text) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

// Undo zlib. `size` is that of the result, where it is known: a large one is then copied only once.
async function inflated(bytes, size) {
  const stream = new DecompressionStream("deflate");
  const writer = stream.writable.getWriter();
  writer.write(bytes).then(() => writer.close()).catch(() => {}); // The reader is told of the same error.
  let result = new Uint8Array(size ?? 4 * bytes.length);
  let filled = 0;
  for (const reader = stream.readable.getReader(); ; ) {
    const { value, done } = await reader.read();
    if (done) return result.subarray(0, filled);
    if (filled + value.length > result.length) {
      const larger = new Uint8Array(2 * (filled + value.length));
      larger.set(result);
      result = larger;
    }
    result.set(value, filled);
    filled += value.length;
  }
}

const parsed = (bytes) => JSON.parse(new TextDecoder().decode(bytes));

// A little-endian number. It multiplies, because a shift in JavaScript keeps only 32 bits.
function numberAt(bytes, at, width) {
  let number = 0;
  while (width--) number = number * 256 + bytes[at + width];
  return number;
}

// The order of code points, in which the index sorts. `<` alone puts U+10000 before U+FFFF.
function compared(one, other) {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  return (one.codePointAt(at) ?? -1) - (other.codePointAt(at) ?? -1);
}

class Section {
  constructor(name) {
    const element = document.getElementById(`section-${name}`);
    this.text = element.textContent;
    this.size = Number(element.dataset.size);
  }

  // Four characters hold three bytes, so any stretch can be decoded without the rest.
  bytes(start, end) {
    const first = Math.floor(start / 3);
    const some = fromBase64(this.text.slice(4 * first, 4 * Math.ceil(end / 3)));
    return some.subarray(start - 3 * first, end - 3 * first);
  }

  inflated() {
    return inflated(fromBase64(this.text), this.size);
  }
}

// A long list in compressed blocks, each of which is unpacked when it is first needed.
class Table {
  constructor(name) {
    this.section = new Section(name);
    const head = this.section.bytes(0, 8);
    this.length = numberAt(head, 0, 4);
    this.perBlock = numberAt(head, 4, 4);
    this.blocks = Array(Math.ceil(this.length / this.perBlock)).fill(null);
    this.ends = this.section.bytes(8, 8 + 8 * this.blocks.length);
  }

  async at(number) {
    return (await this.block(Math.floor(number / this.perBlock)))[number % this.perBlock];
  }

  async all() {
    return (await Promise.all(this.blocks.map((_, number) => this.block(number)))).flat();
  }

  block(number) {
    if (!this.blocks[number]) {
      const end = (block) => 8 + this.ends.length + (block < 0 ? 0 : numberAt(this.ends, 8 * block, 8));
      const count = Math.min(this.perBlock, this.length - number * this.perBlock);
      const packed = this.section.bytes(end(number - 1), end(number));
      this.blocks[number] = inflated(packed).then((bytes) => this.decoded(bytes, count));
    }
    return this.blocks[number];
  }
}

// A block is a JSON list of columns.
class RecordTable extends Table {
  decoded(bytes) {
    const columns = parsed(bytes);
    return columns[0].map((_, row) => columns.map((column) => column[row]));
  }
}

// A block is the lengths of its lists and then their items, with all the lowest bytes first.
class NumberTable extends Table {
  decoded(bytes, count) {
    const plane = bytes.length / 4;
    const numbers = new Int32Array(plane);
    for (let at = 0; at < plane; at++) {
      numbers[at] = bytes[at] | (bytes[plane + at] << 8) | (bytes[2 * plane + at] << 16) | (bytes[3 * plane + at] << 24);
    }
    let end = count;
    return Array.from(numbers.subarray(0, count), (length) => numbers.subarray(end, (end += length)));
  }
}
