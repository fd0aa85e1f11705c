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
    if (!once) yield word;
    while (pending.length) {
      const [made, place] = pending.pop();
      for (const [start, end, replacement] of matches) {
        if (start < place) continue;
        const head = made + text.slice(place, start).join("");
        if (begins && !begins(head)) break;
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
    this.capitals = new Map(data.capitals);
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

  // A word, and the forms that it may be with other capitals.
  cases(word) {
    const lowered = (text) => Array.from(text, (x) => this.capitals.get(x) ?? x).join("").toLowerCase();
    if (!this.hasCapitals || lowered(word) === word) return [word];
    const [first, ...rest] = word;
    const allCapitals = !/[\p{Lowercase}\p{Lt}]/u.test(word);
    return [...new Set([word, lowered(word), ...(allCapitals ? [first + lowered(rest.join(""))] : [])])];
  }

  spellings(word, begins, rules = this.exact) {
    const all = (base) => rules.variants(base, { begins, longest: this.longest });
    return this.cases(word).flatMap((base) => (begins ? [...all(base)] : firstOf(all(base), MOST_SPELLINGS)));
  }

  // The sets of forms that a lookup tries in turn. `variant` is the label of what is found among a set.
  *attempts(word, begins) {
    if ([...word].length > this.longest) return;
    yield { forms: this.spellings(word, begins) };
    if (this.everyday.rules.length) yield { forms: this.spellings(word, begins, this.everyday) };
    if (!this.scribal.rules.length) return;
    const slips = this.spellings(word).flatMap((spelling) => [...this.scribal.variants(spelling, { once: true, begins })]);
    yield { forms: slips, variant: "marginal" };
  }

  // What a root may be called in the lexicon, if dictionaries cite it so.
  citations(word) {
    return this.spellings(word, undefined, this.citing);
  }
}
