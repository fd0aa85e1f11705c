// The compounds that a grammar declares, found as lexicon/compounds.py finds them. `listed` looks up a member.

const sameAnalysis = (analysis) => JSON.stringify(fields(analysis));

// A compound inflects as its last member. Only the ways with the fewest members count.
async function compoundAnalyses(word, patterns, listed) {
  const letters = [...word];
  const found = (await Promise.all(patterns.map((pattern) => compoundMembers(letters, pattern, listed)))).flat();
  const fewest = Math.min(...found.map(([members]) => members.length));
  const analyses = found.filter(([members]) => members.length === fewest).map(([members, start]) => {
    const last = members.at(-1);
    const [first, rest] = firstAndRest(last.lemma);
    return {
      ...last,
      form: word,
      lexeme: members.map((x) => x.lexeme).join("+"),
      lemma: letters.slice(0, start).join("") + (/\p{Lowercase}/u.test(letters[start]) ? first.toLowerCase() : first) + rest,
      gloss: members.map((x) => x.gloss || x.lemma).join(" + "),
      variant: VARIANTS[Math.max(...members.map((x) => VARIANTS.indexOf(x.variant)))],
      inflectsAs: last.lexeme,
    };
  });
  return distinct(analyses, sameAnalysis);
}

// Each way to cut a word, as its members and the place where the last one starts.
async function compoundMembers(letters, { first = "", last = "", links = [""], shortest = 3, most = 4 }, listed) {
  async function fitting(start, end, conditions) {
    const [initial, rest] = firstAndRest(letters.slice(start, end));
    const all = [...(await listed(initial + rest)), ...(await listed(initial.toUpperCase() + rest))];
    const wanted = conditions.split(/[|\s]+/).filter(Boolean);
    const fits = (x) => wanted.every((name) => [x.upos, ...x.feats.split("|"), ...x.path.split("+")].includes(name));
    return distinct(all, sameAnalysis).filter(fits);
  }

  const before = new Map([[0, []]]); // The fewest members that, with their links, make up so many letters.
  const found = [];
  for (let start = 0; start <= letters.length - shortest; start++) {
    const earlier = before.get(start);
    if (!earlier) continue;
    if (earlier.length) for (const x of await fitting(start, letters.length, last)) found.push([[...earlier, x], start]);
    for (let end = start + shortest; earlier.length + 2 <= most && end <= letters.length - shortest; end++) {
      const [member] = await fitting(start, end, first);
      for (const link of member ? links.filter((link) => letters.slice(end).join("").startsWith(link)) : []) {
        const place = end + [...link].length;
        if (earlier.length + 1 < (before.get(place)?.length ?? Infinity)) before.set(place, [...earlier, member]);
      }
    }
  }
  return found;
}
