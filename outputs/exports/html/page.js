// What the reader sees. The address holds the state: #q=WORD is a search, #lexeme=NAME a paradigm.
// All text enters the page as text nodes, so markup in a gloss or a question stays text.

const RESULTS = 100;

// Children may be nested in lists, and those that are false or empty are left out.
function element(name, properties = {}, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  for (const child of children.flat(Infinity)) if (child) made.append(child);
  return made;
}

const quiet = (text) => element("span", { className: "quiet" }, text);
const glossed = (text) => text && element("span", { className: "gloss" }, ` ‘${text}’`);

class Page {
  constructor(dictionary, address) {
    this.dictionary = dictionary;
    this.about = dictionary.about;
    this.spelling = dictionary.spelling;
    this.state = new URLSearchParams(address.slice(1).replaceAll("+", "%2B")); // A plus is a letter in Wylie.
    this.question = (this.state.get("q") ?? "").trim().slice(0, this.spelling.longest);
    const { scripts } = this.spelling;
    this.chosen = scripts.includes(this.state.get("script")) ? this.state.get("script") : this.about.script;
    this.script = this.chosen ?? (this.question ? this.spelling.detect(this.question) : scripts[0]);
  }

  written(text) {
    return this.spelling.write(text, this.script);
  }

  shown(text) {
    return this.spelling.shown(this.written(text));
  }

  word(text) {
    return element("span", { className: "form", lang: this.about.language }, this.shown(text));
  }

  morpheme(name) {
    return this.dictionary.morphemes.get(name) ?? {};
  }

  // The tradition's own names of some morphemes, such as laṭ for the present.
  names(morphemes) {
    return morphemes.map((name) => this.shown(this.morpheme(name).name ?? "")).filter(Boolean).join(", ");
  }

  link(state) {
    const whole = this.spelling.scripts.length > 1 ? { script: this.script, ...state } : state;
    return `#${new URLSearchParams(whole).toString().replaceAll("+", "%20")}`;
  }

  switcher(label, choices) {
    const links = choices.map(([text, change, current]) => {
      const href = this.link({ ...Object.fromEntries(this.state), ...change });
      return element("a", { href, ariaCurrent: current ? "true" : null }, text);
    });
    return element("span", { className: "switch", role: "group", ariaLabel: label }, links);
  }

  scriptSwitch() {
    const scripts = this.spelling.scripts.map((script) => {
      const name = script.length < 5 || script === "itrans" ? script.toUpperCase() : script[0].toUpperCase() + script.slice(1);
      // The question is kept in the new script, where the same letters might be another word.
      const change = this.found?.length ? { script, q: this.spelling.write(this.found[0].form, script) } : { script };
      return [name, change, script === this.script];
    });
    return element("nav", { className: "context" }, element("span"), scripts.length > 1 && this.switcher("Script", scripts));
  }

  async body() {
    const view = this.state.has("lexeme") ? this.paradigm : this.question ? this.search : this.home;
    const parts = await view.call(this);
    return element("div", {}, this.scriptSwitch(), parts);
  }

  async home() {
    const examples = this.about.examples.map(([lexeme, lemma]) => element("a", { href: this.link({ lexeme }) }, this.word(lemma)));
    return [
      element("h1", {}, this.about.title),
      element("p", { className: "lead" }, "Type a word to see what it is, or an English word to find meanings."),
      element("p", { className: "chips" }, examples),
      element("p", { className: "quiet" }, this.about.size),
    ];
  }

  async search() {
    const { dictionary, question } = this;
    const script = await dictionary.scriptFor(question, this.chosen);
    const meanings = (await dictionary.meaning(question)).slice(0, RESULTS);
    const readings = await dictionary.readings(question, script);
    // A mere syllable is shown only for want of anything else: "king" can be read as one in Wylie.
    const words = readings.filter((analysis) => !this.about.notes[analysis.upos]);
    const found = (this.found = words.length || meanings.length ? words : readings);
    if (!this.chosen && !found.length && meanings.length) this.script = this.spelling.scripts[0];
    const roots = found.length ? [] : await dictionary.roots(question, script);
    const nothing = !found.length && !roots.length && !meanings.length;
    return [
      element("h1", { className: "form" }, question),
      found.length > 0 && [element("p", { className: "quiet" }, this.about.notes[found[0].upos]), await this.analyses(found)],
      this.list("As a root or stem", roots),
      this.list("Words with this meaning", meanings),
      nothing && element("p", { className: "lead" }, "Nothing was found. This page knows single words, as they stand alone."),
      nothing && (await this.nearby(script)),
    ];
  }

  async nearby(script) {
    const longer = await this.dictionary.completions(this.question, script);
    return longer.length > 0 && [element("h3", {}, "Words that begin so"), await this.analyses(longer)];
  }

  async analyses(found) {
    const rows = (await this.dictionary.placed(found)).map(({ form, lexeme, lemma, gloss, path, upos, variant, place, inflectsAs }) =>
      element(
        "tr",
        {},
        element("td", {}, this.word(form)),
        element("td", {}, element("a", { href: this.link({ lexeme: inflectsAs ?? lexeme }) }, this.word(lemma)), glossed(gloss)),
        element("td", {}, quiet(this.about.parts[upos]), " ", place.words, variant !== "standard" && ` (${variant})`),
        element("td", { className: "path" }, path),
      ),
    );
    const heads = ["Form", "Lemma", "Analysis", "Path"].map((x) => element("th", { className: x === "Path" ? "path" : "" }, x));
    const table = element("table", { className: "analyses" }, element("thead", {}, element("tr", {}, heads)), element("tbody", {}, rows));
    return element("div", { className: "scroll" }, table);
  }

  list(title, headwords) {
    const items = headwords.map(({ name, lemma, gloss, upos }) =>
      element("li", {}, element("a", { href: this.link({ lexeme: name }) }, this.word(lemma)), " ", quiet(this.about.parts[upos]), glossed(gloss)),
    );
    return items.length > 0 && [element("h3", {}, title), element("ul", { className: "list" }, items)];
  }

  async paradigm() {
    const name = this.state.get("lexeme");
    const lexeme = await this.dictionary.lexeme(name);
    if (!lexeme) return [element("h1", {}, "Not found"), element("p", { className: "lead" }, `There is no lexeme “${name}”.`)];
    const all = await this.dictionary.placed(await this.dictionary.analysesOf(lexeme));
    const standard = all.filter((x) => x.variant === "standard");
    const everything = this.state.get("variants") === "all";
    const classes = (await this.dictionary.headwords()).find((x) => x.name === name)?.classes;
    const choices = [
      ["standard forms", { variants: "" }, !everything],
      ["with verse ᵛ and marginal ᵐ", { variants: "all" }, everything],
    ];
    return [
      element("h1", {}, this.word(lexeme.lemma)),
      element("p", { className: "lead" }, this.about.parts[lexeme.upos], glossed(lexeme.gloss), classes && ` · ${classes}`),
      element("p", { className: "quiet" }, this.about.notes[lexeme.upos]),
      standard.length < all.length && element("p", {}, this.switcher("Forms shown", choices)),
      paradigmOf(this, lexeme, everything || !standard.length ? all : standard),
    ];
  }
}

const opened = Dictionary.open();
const [main, box] = ["main", "q"].map((id) => document.getElementById(id));

// For programs: await morphdex.lookup("…") gives what `morphdex lookup --json` does.
window.morphdex = { lookup: async (word, script) => (await opened).lookup(word, script) };

async function show() {
  const address = location.hash;
  main.ariaBusy = "true";
  try {
    const page = new Page(await opened, address);
    const body = await page.body();
    if (address !== location.hash) return;
    main.replaceChildren(body);
    if (page.question) box.value = page.question;
    document.title = [main.querySelector("h1").textContent, page.about.title].filter((x, at, both) => both.indexOf(x) === at).join(" · ");
    scrollTo(0, 0);
  } catch (error) {
    const cause = "This page cannot be read. It needs a browser from 2023 or later, and must have been copied whole.";
    main.replaceChildren(element("p", { className: "lead" }, cause), element("p", { className: "quiet" }, String(error)));
  }
  main.ariaBusy = "false";
}

async function completions() {
  const page = new Page(await opened, location.hash);
  const script = (page.script = await page.dictionary.scriptFor(box.value.trim(), page.chosen));
  const found = await page.dictionary.completions(box.value.trim(), script);
  return found.map(({ form, lemma, gloss }) => ({ shown: page.shown(form), shown_lemma: page.shown(lemma), gloss }));
}

box.form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const q = box.value;
  box.blur();
  const { chosen } = new Page(await opened, location.hash);
  location.hash = `q=${encodeURIComponent(q.toWellFormed?.() ?? q)}${chosen ? `&script=${chosen}` : ""}`;
});
addEventListener("hashchange", show);
setUpControls(completions);
show();
