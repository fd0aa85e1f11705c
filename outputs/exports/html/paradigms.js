// The paradigm of a lexeme. Where each form stands was worked out at export; here the tables are only filled.

const OPEN_TABLES = 4; // More tables than this are folded, morpheme by morpheme.
const MARKS = { standard: "", verse: "ᵛ", marginal: "ᵐ" };

function grouped(items, key) {
  const groups = new Map();
  for (const item of items) groups.get(key(item))?.push(item) ?? groups.set(key(item), [item]);
  return groups;
}

// Each form of a cell once, the most standard first.
function cellOf(page, analyses = []) {
  const sorted = analyses.toSorted((one, other) => VARIANTS.indexOf(one.variant) - VARIANTS.indexOf(other.variant));
  const links = [...grouped(sorted, (x) => x.form).values()].map(([{ form, variant }]) =>
    element("a", { className: variant, href: page.link({ q: page.written(form) }) }, page.shown(form), MARKS[variant]),
  );
  return links.length ? links : quiet("—");
}

function tableOf(page, analyses, depth, alone) {
  const { title, shared } = analyses[0].place;
  const columns = [...grouped(analyses, (x) => x.place.column).keys()];
  const rank = (column) => [...page.about.columns, column].indexOf(column);
  columns.sort((one, other) => rank(one) - rank(other));
  const heading = title ?? (alone ? "" : "other forms");
  const rows = [...grouped(analyses, (x) => x.place.row)].map(([name, row]) => {
    const cells = grouped(row, (x) => x.place.column);
    const filled = columns.map((column) => element("td", { className: "form" }, cellOf(page, cells.get(column))));
    return element("tr", {}, element("th", { scope: "row" }, name), filled);
  });
  const heads = columns.map((column) => element("th", { scope: "col" }, column));
  const table = element(
    "table",
    {},
    heading && element("caption", {}, heading, " ", quiet(page.names(shared.slice(depth)))),
    columns.some(Boolean) && element("thead", {}, element("tr", {}, element("td"), heads)),
    element("tbody", {}, rows),
  );
  return element("div", { className: columns.length > 3 ? "scroll wide" : "scroll" }, table);
}

// A fold whose content is made when it is first opened: a verb can have hundreds of tables.
function fold(title, sample, content) {
  const summary = element("summary", {}, element("span", { className: "title" }, title), element("span", { className: "form" }, sample));
  const details = element("details", { className: "group" }, summary);
  details.addEventListener("toggle", () => details.append(...content()), { once: true });
  return details;
}

// `analyses` share their first `depth` morphemes.
function tablesOf(page, analyses, depth = 0) {
  const tables = (some) => [...grouped(some, (x) => `${x.place.title}\n${x.place.shared}`).values()];
  const derived = ({ place }) => place.shared.slice(depth).some((name) => page.morpheme(name).derives);
  // The word's own tables stand open if they are few. Those of words that are made from it never do.
  const few = tables(analyses.filter((x) => !derived(x))).length <= OPEN_TABLES;
  const branches = grouped(analyses, (x) => (few && !derived(x) ? undefined : x.place.shared[depth]));
  const here = tables(branches.get(undefined) ?? []);
  here.sort(([one], [other]) => (one.place.title === null) - (other.place.title === null));
  branches.delete(undefined);
  const folds = [...branches].map(([name, some]) => {
    const first = tables(some)[0];
    const { path } = first.find((x) => x.feats.includes("Person=3")) ?? first[0];
    const [sample] = first.filter((x) => x.path === path).sort((one, other) => one.form.length - other.form.length);
    const title = [page.morpheme(name).gloss || name, " ", element("span", { className: "form quiet" }, page.names([name]))];
    return fold(title, page.shown(sample.form), () => tablesOf(page, some, depth + 1));
  });
  const alone = here.length === 1 && !folds.length;
  const open = element("div", { className: "tables" }, here.map((some) => tableOf(page, some, depth, alone)));
  if (few || !folds.length) return [open, ...folds];
  if (!depth) folds[0].open = true;
  return here.length ? [...folds, fold("other forms", "", () => [open])] : folds;
}

function principalParts(page, analyses) {
  const byPath = grouped(analyses.filter((x) => x.variant === "standard"), (x) => x.path);
  const parts = page.about.principal.map(([name, paths]) => {
    const cell = paths.map((path) => byPath.get(path)).find(Boolean);
    return cell && element("div", {}, element("dt", {}, name), element("dd", { className: "form" }, cellOf(page, cell)));
  });
  return element("dl", { className: "principal", ariaLabel: "Principal parts" }, parts);
}

function paradigmOf(page, lexeme, analyses) {
  const byPostfix = grouped(analyses.toSorted((one, other) => one.place.order - other.place.order), (x) => x.place.postfix);
  const plain = tablesOf(page, byPostfix.get("") ?? []);
  byPostfix.delete("");
  const postfixes = () =>
    [...byPostfix].map(([name, some]) => fold(page.morpheme(name).gloss || name, "", () => tablesOf(page, some)));
  return element(
    "div",
    { className: "paradigms" },
    lexeme.upos === "VERB" && principalParts(page, analyses),
    plain,
    byPostfix.size > 0 && fold("with a postfix", "", postfixes),
  );
}
