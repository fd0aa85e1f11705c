"""The words of all chosen lexicons, gathered under their names."""

from collections import defaultdict
from dataclasses import dataclass, field

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.languages.san import roots
from morphdex.lexicon.languages.san.entries import Irregular, LexiconEntry, Nominal, Root, Verb, verb_name
from morphdex.lexicon.languages.san.frequencies import Frequencies
from morphdex.lexicon.languages.san.grammar import Grammar
from morphdex.lexicon.languages.san.prefixes import UPASARGAS, prefixed

_SLIPS = {prefix.lower() for prefix in UPASARGAS}
"""In SLP1, case is what tells a long vowel or an aspirate."""


@dataclass
class Lexicon:
    """`notes` are what a user should know, each with the rows that it concerns."""

    grammar: Grammar
    frequencies: Frequencies
    entries: dict[str, LexiconEntry] = field(default_factory=dict)
    roots: dict[tuple[str, int], list[Root]] = field(default_factory=dict)
    sutras: dict[str, str] = field(default_factory=dict)
    notes: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    places: dict[str, Place] = field(default_factory=dict)
    unseen_rank: int = 0
    """For a word of the lexicon that is being read, if the corpus lacks it."""

    def rank(self, name: str, given: int | None = None) -> int:
        """The rank that a table gives a lexeme, or else the corpus."""
        return self.frequencies.lexeme_rank(name, self.unseen_rank) if given is None else given

    def add(self, entry: LexiconEntry, place: Place) -> None:
        """A word of a table. One of an earlier file gives way to it; twice in one file is a mistake."""
        if (earlier := self.places.get(entry.name)) and earlier.file == place.file:
            cause = f"the lexeme '{entry.name}' already stands at {earlier}"
            raise MorphdexError(f"{cause}; give a homonym a name of its own in a 'lexeme' column", place)
        if isinstance(entry, Nominal):
            for gender in self.undeclinable(entry.lemma, entry.genders, entry.declension):
                named = f"the class '{entry.declension}'" if entry.declension else "no class"
                verb = "does not fit" if entry.declension else "fits"
                cause = (
                    f"{named} {verb} the stem '{entry.lemma}' ({gender.lower()}); "
                    "give the bare stem, such as rāma"
                )
                raise MorphdexError(cause, place)
        # A user's word must not take the place of a homonym with other genders.
        old = self.entries.get(entry.name)
        if isinstance(old, Nominal) and isinstance(entry, Nominal) and set(old.genders) - set(entry.genders):
            self.add(entry._replace(name=f"{entry.name}_{entry.genders.lower()}"), place)
            return
        self.entries[entry.name], self.places[entry.name] = entry, place

    def add_verb(
        self,
        root: Root,
        prefixes: tuple[str, ...],
        gloss: str,
        rank: int | None,
        place: Place,
        unpaninian: bool = False,
        name: str = "",
        irregular: Irregular = (),
    ) -> None:
        self.add_root(root)
        for prefix in prefixes:
            if prefix not in UPASARGAS and prefix.lower() in _SLIPS:
                note = "prefixes differ from a usual one in length or aspiration, and are taken as written"
                self.notes[note].append(f"{prefix} at {place}")
        name = name or verb_name(root, prefixes)
        lemma, rank = prefixed(prefixes, root.text), self.rank(name, rank)
        self.add(Verb(name, lemma, gloss, rank, root, prefixes, unpaninian, irregular), place)

    def add_root(self, root: Root) -> None:
        if root not in (known := self.roots.setdefault((root.text, root.gana), [])):
            known.append(root)

    def root(self, text: str, gana: int, voice: str, place: Place) -> Root:
        """The root that an everyday spelling means: the listed one of that voice, or of another, or a
        new one.
        """
        known = self.roots.get((text, gana)) or self.roots.get((roots.everyday(text + "a~"), gana), [])
        for root in known:
            if not voice or roots.voice_of(root) == voice:
                return root
        if known:
            covering = [root for root in known if roots.voice_of(root) == "U"]
            return covering[0] if covering else roots.in_voice(known[0], voice)
        self.notes["roots are in no list, and are taken to be regular; a 'dhatu' column can say more"].append(
            f"{text} at {place}"
        )
        return roots.assumed(text, gana, voice or "P")

    def undeclinable(self, stem: str, genders: str, declension: str = "") -> list[str]:
        """The genders in which no class fits. The feminine of an adjective comes from its masculine."""
        genders = genders.replace("F", "") if "M" in genders else genders
        return [x for x in genders if not self.grammar.declines(stem, x, declension)]
