// Questions to the index. As in Python, forms and lemmas are in the inner spelling until they are shown.

const VARIANTS = ["standard", "verse", "marginal"];
const LIST_RANGE = 2 ** 24; // A form's value is its list of heads times this, plus its list of analyses.
const COMPLETIONS = 10;

const distinct = (items, key) => [...grouped(items, key).values()].map(([first]) => first);
const fields = ({ form, lexeme, lemma, gloss, path, upos, feats, variant }) => ({ form, lexeme, lemma, gloss, path, upos, feats, variant });

// The characters from `start` on, without the last `end` ones. A character may be two units of a string.
function trimmed(text, start, end) {
  const characters = [...text];
  return characters.slice(start, characters.length - end).join("");
}

class Dictionary {
  static async open() {
    const [forms, about, spelling] = await Promise.all(["forms", "about", "spelling"].map((name) => new Section(name).inflated()));
    return new Dictionary(new Automaton(forms), parsed(about), new Spelling(parsed(spelling)));
  }

  constructor(automaton, about, spelling) {
    Object.assign(this, { automaton, about, spelling });
    this.begins = (text) => automaton.walk(text) !== null;
    this.morphemes = new Map(about.morphemes.map(([key, gloss, name, derives]) => [key, { gloss, name, derives }]));
    this.analysisLists = new NumberTable("recipes");
    this.tagSets = new NumberTable("bundles");
    this.headLists = new RecordTable("groups");
    for (const name of ["edits", "tags", "places", "lexemes", "zones"]) this[name] = new RecordTable(name);
  }

  // What `morphdex lookup` gives.
  async lookup(word, script) {
    script ??= this.about.script ?? this.spelling.detect(word);
    const write = (text) => this.spelling.write(text, script);
    const form = (analysis) => (this.spelling.ruledOut.has(word) ? word : write(analysis.form));
    return (await this.readings(word, script)).map((x) => ({ ...fields(x), form: form(x), lemma: write(x.lemma) }));
  }

  // The analyses of a word in any of its spellings, best first, in the steps of indexer/query/finding.py.
  async readings(text, script) {
    const word = this.spelling.read(text, script);
    if ([...word].length > this.spelling.longest) return [];
    let found = await this.listed(word);
    if (!found.length) found = await compoundAnalyses(word, this.about.compounds, (member) => this.listed(member));
    if (!found.length) {
      const slips = await this.merged(word, this.spelling.slips(word, this.begins));
      found = distinct(slips.map((x) => ({ ...x, variant: "marginal" })), sameAnalysis);
    }
    return found.filter((x) => x.lexeme !== this.spelling.ruledOut.get(text));
  }

  async listed(word) {
    const { spelling, begins } = this;
    const found = await this.merged(word, spelling.spellings(word, begins));
    if (found.length || !spelling.everyday.rules.length) return found;
    return this.merged(word, spelling.spellings(word, begins, spelling.everyday));
  }

  // Among equally likely readings, those of the word as it was typed come first.
  async merged(word, spellings) {
    const forms = [...new Set(spellings)].filter((form) => this.automaton.get(form) >= 0);
    forms.sort((one, other) => (one !== word) - (other !== word) || compared(one, other));
    const found = (await Promise.all(forms.map((form) => this.exactly(form)))).flat();
    return forms.length > 1 ? this.ranked(found) : found;
  }

  async exactly(form) {
    const value = this.automaton.get(form);
    return value < 0 ? [] : this.decoded(form, value);
  }

  // From the value of a form to its analyses, or to those of one lexeme.
  async decoded(form, value, only) {
    const { variant: variants, upos: parts } = this.about.filters;
    const found = [];
    for (const number of await this.analysisLists.at(value % LIST_RANGE)) {
      const [edit, place, ...tags] = await this.tagSets.at(number);
      let lexeme, lemma, gloss;
      if (edit < 0) {
        [lexeme, lemma, gloss] = (await this.headLists.at(Math.floor(value / LIST_RANGE)))[0][place];
      } else {
        const [ending, before, after, meaning] = await this.edits.at(edit);
        const stem = trimmed(form, 0, place);
        [lexeme, lemma, gloss] = [before + stem + after, stem + ending, meaning];
      }
      for (const tag of only === undefined || only === lexeme ? tags : []) {
        const [path, upos, feats, variant, rank] = await this.tags.at(tag);
        const kept = (!variants.length || variants.includes(variant)) && (!parts.length || parts.includes(upos));
        if (kept) found.push({ form, lexeme, lemma, gloss, path, upos, feats, variant, rank, tag });
      }
    }
    return found;
  }

  // By variant, and then by the ranks of lexeme and path, to which `extra` may add.
  async ranked(analyses, extra = () => 0) {
    const lexemes = await Promise.all(analyses.map((x) => this.lexeme(x.lexeme)));
    const keyed = analyses.map((x, at) => [VARIANTS.indexOf(x.variant), (lexemes[at]?.rank ?? 0) + x.rank + extra(x), x]);
    return keyed.sort((one, other) => one[0] - other[0] || one[1] - other[1]).map(([, , x]) => x);
  }

  // Analyses with their features in words and their places in a paradigm.
  placed(analyses) {
    return Promise.all(
      analyses.map(async (analysis) => {
        const [words, title, shared, postfix, row, column, order] = await this.places.at(analysis.tag);
        return { ...analysis, place: { words, title, shared, postfix, row, column, order } };
      }),
    );
  }

  async lexeme(name) {
    const block = this.about.fences.findLastIndex((first) => compared(first, name) <= 0);
    const record = block < 0 ? null : (await this.lexemes.block(block)).find(([other]) => other === name);
    if (!record) return null;
    const [, lemma, gloss, upos, rank, , zones] = record;
    return { name, lemma: typeof lemma === "string" ? lemma : trimmed(name, ...lemma), gloss, upos, rank, zones };
  }

  // All rows of a lexeme. It lists the zones, stretches of the sorted forms, in which it has any.
  async analysesOf({ name, zones }) {
    const found = [];
    for (const zone of zones) {
      const [first] = await this.zones.at(zone);
      const [next] = zone + 1 < this.zones.length ? await this.zones.at(zone + 1) : [];
      for (const [form, value] of this.automaton.entries(first)) {
        if (form === next) break;
        found.push(...(await this.decoded(form, value, name)));
      }
    }
    return found;
  }

  // A question is read in the script that it shows, unless it is a word only in the chosen one.
  async scriptFor(text, chosen) {
    const ascii = (letters) => /^[\0-\x7f]*$/.test(letters);
    const scripts = [this.spelling.detect(text), chosen].filter(Boolean);
    if (chosen && ascii(text) && ascii(this.spelling.write(this.about.examples[0]?.[1] ?? "", chosen))) scripts.reverse();
    for (const script of scripts) if ((await this.readings(text, script)).length) return script;
    return scripts[0];
  }

  // The likeliest of the short forms that go on from a text.
  async completions(text, script) {
    const read = this.spelling.read(text, script);
    const starts = new Set(this.spelling.spellings(read, this.begins));
    // A script may imply a vowel after a consonant, as क does, though another vowel or none is to follow.
    if (this.spelling.write(read.slice(0, -1), script).length > text.length) starts.add(read.slice(0, -1));
    const forms = new Set([...starts].filter(Boolean).flatMap((start) => this.automaton.shortest(start, 100)));
    const best = (await Promise.all([...forms].map((form) => this.exactly(form)))).map(([first]) => first).filter(Boolean);
    return (await this.ranked(best, (x) => x.form.length)).slice(0, COMPLETIONS);
  }

  // The lexemes that have a meaning, or a lemma that is no form; the commonest first.
  headwords() {
    return (this.allHeadwords ??= new RecordTable("headwords")
      .all()
      .then((all) => all.map(([name, lemma, gloss, upos, classes]) => ({ name, lemma, gloss, upos, classes, folded: gloss.toLowerCase() }))));
  }

  // The lexemes whose gloss has these words: first those that mean just that.
  async meaning(words) {
    const asked = words.toLowerCase();
    const whole = new RegExp(`(?<![\\p{L}\\p{N}])${asked.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")}(?![\\p{L}\\p{N}])`, "u");
    const found = (await this.headwords()).filter(({ folded }) => folded.includes(asked) && whole.test(folded));
    const groups = grouped(found, ({ folded }) => folded.split(/[,;] /).includes(asked));
    return [...(groups.get(true) ?? []), ...(groups.get(false) ?? [])];
  }

  // The lexemes that dictionaries cite in this way. A name such as V_läg holds a root that is no lemma.
  async roots(text, script) {
    const cited = new Set(this.spelling.citations(this.spelling.read(text, script)));
    return (await this.headwords()).filter(({ name, lemma }) => cited.has(lemma) || cited.has(name.slice(name.indexOf("_") + 1)));
  }
}
