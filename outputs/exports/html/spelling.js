// Runs a language's scripts and spellings, which come as data. lexicon/orthography explains each part.

const EDGE = "\n"; // What a context sees beyond either end of a text.
const MOST_SPELLINGS = 256;

// Texts are lists of characters here, since JavaScript would count some characters as two.
class RuleSet {
  constructor(rules, contexts) {
    const tests = (numbers) => numbers.map((number) => contexts[number]);
    this.rules = rules.map(([old, made, before, after]) => ({ old: [...old], made, before: tests(before), after: tests(after) }));
    this.byFirst = grouped(this.rules, (rule) => rule.old[0]);
    this.insertions = this.byFirst.get(undefined) ?? [];
  }

  fits({ old, before, after }, text, place) {
    const holds = (tests, start) => tests.every((test, at) => test(text[start + at] ?? EDGE));
    return old.every((x, at) => x === text[place + at]) && holds(before, place - before.length) && holds(after, place + old.length);
  }

  // Apply the first rule that fits at each place, from left to right.
  convert(given) {
    const text = [...given];
    let made = "";
    for (let place = 0; place < text.length; ) {
      const rule = this.byFirst.get(text[place])?.find((rule) => this.fits(rule, text, place));
      made += rule ? rule.made : text[place];
      place += rule ? rule.old.length : 1;
    }
    return made;
  }

  // The start, end and new text of every replacement that fits.
  matches(text) {
    return [...text, ""].flatMap((character, place) =>
      [...this.insertions, ...(this.byFirst.get(character) ?? [])]
        .filter((rule) => this.fits(rule, text, place))
        .map(({ old, made }) => [place, place + old.length, made]),
    );
  }

  // The word, and what any replacements that do not overlap make of it; or, with `once`, exactly one.
  // `begins` tells which beginnings are worth going on with.
  *variants(word, { once = false, begins, longest } = {}) {
    const text = [...word];
    const matches = this.matches(text).filter(([start, end]) => begins || once || start < end);
    const pending = [["", 0]];
    const seen = new Set();
    if (!once) yield word;
    while (pending.length) {
      const [made, place] = pending.pop();
      for (const [start, end, replacement] of matches) {
        if (start < place) continue;
        const head = made + text.slice(place, start).join("");
        if (begins && !begins(head)) break;
        if (seen.size === seen.add(`${end} ${head}${replacement}`).size) continue;
        yield head + replacement + text.slice(end).join("");
        if (!once && head.length < longest) pending.push([head + replacement, end]);
      }
    }
  }
}

function firstOf(items, most) {
  const some = [];
  for (const item of items) if (some.push(item) === most) break;
  return some;
}

class Spelling {
  constructor(data) {
    const contexts = data.contexts.map(([characters, negated]) => (x) => characters.includes(x) !== negated);
    const rules = (list) => new RuleSet(list, contexts);
    Object.assign(this, data);
    this.scripts = Object.keys(data.conversions);
    this.capitals = data.hunspell ? new HunspellCapitals(data.capitals, data.hunspell) : new Capitals(data.capitals);
    this.ruledOut = new Map(data.ruledOut);
    for (const name of ["exact", "everyday", "scribal", "showing", "citing"]) this[name] = rules(data[name]);
    for (const conversion of Object.values(this.conversions)) {
      Object.assign(conversion, { reading: rules(conversion.reading), writing: rules(conversion.writing) });
    }
  }

  detect(text) {
    const codes = Array.from(text, (character) => character.codePointAt(0));
    return this.signs.find(([, first, last]) => codes.some((code) => first <= code && code <= last))?.[0] ?? this.usual;
  }

  read(text, script) {
    const { ignored, caseless, reading } = this.conversions[script];
    const kept = [...text].filter((character) => !ignored.includes(character)).join("");
    return reading.convert((caseless ? kept.toLowerCase() : kept).normalize("NFC"));
  }

  write(text, script) {
    return this.conversions[script].writing.convert(text);
  }

  shown(text) {
    return this.showing.convert(text);
  }

  // The words to which a lookup applies its rules: this one, and what it may be with other capitals.
  bases(word) {
    return this.hasCapitals && this.capitals.lowered(word) !== word ? [...new Set(this.capitals.cases(word))] : [word];
  }

  // A word, and the other forms of which it is a spelling. Without `begins` there are at most 256.
  spellings(word, begins, rules = this.exact) {
    const all = (base) => rules.variants(base, { begins, longest: this.longest });
    if (begins) return this.bases(word).flatMap((base) => [...all(base)]);
    return this.bases(word).flatMap((base) => firstOf(all(base), MOST_SPELLINGS)).slice(0, MOST_SPELLINGS);
  }

  // The forms that are one slip of a scribe away.
  slips(word, begins) {
    if (!this.scribal.rules.length) return [];
    return this.spellings(word).flatMap((spelling) => [...this.scribal.variants(spelling, { once: true, begins })]);
  }

  // What a root may be called in the lexicon, if dictionaries cite it so.
  citations(word) {
    return this.spellings(word, undefined, this.citing);
  }
}
