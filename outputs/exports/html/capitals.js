// The forms that a word with capitals may stand for: `Writing.cases`, and that of an imported Hunspell dictionary.

const MOST_SHARPS = 32;

const isUpper = (text) => /\p{Uppercase}/u.test(text) && !/[\p{Lowercase}\p{Lt}]/u.test(text);
const firstAndRest = ([first = "", ...rest]) => [first, rest.join("")];

class Capitals {
  constructor(pairs) {
    this.small = new Map(pairs);
  }

  lowered(text) {
    return Array.from(text, (x) => this.small.get(x) ?? x).join("").toLowerCase();
  }

  cases(word) {
    const [first, rest] = firstAndRest(word);
    return [word, this.lowered(word), ...(isUpper(word) ? [first + this.lowered(rest)] : [])];
  }
}

// London is a way to write london, and LONDON to write either; lOndon is only itself.
class HunspellCapitals extends Capitals {
  constructor(pairs, { kept_case, forbidden_case, mixed_case, sharp_s, converted }) {
    super(pairs);
    [this.kept, this.forbidden] = [kept_case, forbidden_case].map((lines) => new Set(lines.split("\n")));
    this.mixed = grouped(mixed_case.split("\n"), (start) => this.lowered(start));
    this.hasSharpS = sharp_s;
    // Dutch counts IJ as one capital.
    this.digraphs = converted.filter(([old, made]) => old.length === 1 && made.length > 1 && isUpper(made)).map(([, made]) => made);
  }

  cases(word) {
    const rest = word.slice(this.first(word).length);
    const broken = this.digraphs.some((letters) => word.startsWith(letters[0] + letters.slice(1).toLowerCase()));
    let others = [];
    if (this.forbidden.has(word) || broken) return [word];
    if (rest === this.lowered(rest)) others = [this.lowered(word)];
    else if (isUpper(word.replaceAll("ß", ""))) others = [...this.underCapitals(word)];
    return [word, ...others.filter((other) => !this.kept.has(other))];
  }

  first(word) {
    return this.digraphs.find((letters) => word.startsWith(letters)) ?? firstAndRest(word)[0];
  }

  *underCapitals(word) {
    const [first] = word;
    let spellings = [""];
    for (const piece of this.lowered(word).split(/(ss)/)) {
      const choices = piece === "ss" && this.hasSharpS ? ["ss", "ß"] : [piece];
      spellings = spellings.flatMap((start) => choices.map((choice) => start + choice)).slice(0, MOST_SHARPS);
    }
    for (const spelling of spellings) {
      const found = [...this.withCapitals(this.first(word), spelling)];
      if (!this.forbidden.has(found[0])) yield* [spelling, ...found];
    }
    const cut = word.indexOf("'") + 1; // L'AFRIQUE is l'Afrique, and SANT'ELIA Sant'Elia.
    for (const rest of cut && cut < word.length ? this.withCapitals(word[cut], this.lowered(word.slice(cut))) : []) {
      yield* [this.lowered(word.slice(0, cut)) + rest, first + this.lowered(word.slice(first.length, cut)) + rest];
    }
  }

  // Mcdonald, and McDonald if some stem begins with McD.
  *withCapitals(first, small) {
    yield first + small.slice(first.length);
    for (let end = 2; end <= small.length; end++) {
      for (const start of this.mixed.get(small.slice(0, end)) ?? []) yield start + small.slice(end);
    }
  }
}
