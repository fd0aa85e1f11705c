# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cpow=True
"""Choose the words of a sentence and their tags from its lattice; and learn to.

The model is a conditional random field in two passes. The first weighs each edge by itself, and leaves the
few that have any chance. The second makes a node of each candidate of those, and weighs neighbours in pairs,
which would be too slow for the whole lattice. It may overturn the first, so splitting and tagging are one
decision.

To learn, each feature is moved by the difference between how often the right path has it and how often the
model expects it. The right path is the edges that have a `gold` candidate.
"""

from morphdex.outputs.reading.search.boundary_features import BoundaryFeatures
from morphdex.outputs.reading.search.forms import Candidate, Form
from morphdex.outputs.reading.search.graph import Graph, exponential
from morphdex.outputs.reading.search.lattice import Edge, Lattice
from morphdex.outputs.reading.search.tag_features import Choice, TagFeatures
from morphdex.outputs.reading.search.weights import Weights
from morphdex.outputs.reading.search.word_features import WordFeatures

NARROW, WIDE = -5.5, -1e20
"""The logarithm of the least chance with which an edge gets to the second pass."""
_NARROW_IN_SYLLABLES = -0.7
"""Between syllables the first pass is the better judge."""
_MOST_CHOICES, _MARGIN, _NEGLIGIBLE, _LEARNING_LEAST = 8, 6.0, 0.01, -5.5
# Without a model, in the units of `ranking.py`.
_RARE_OPTION, _UNKNOWN_WORD, _UNKNOWN_LETTER = 4.0, 28.0, 3.2


class Decoder:
    """Without `weights` there is only the first pass, with the scores that ranks give to forms."""

    def __init__(self, lattice: Lattice, weights: Weights | None) -> None:
        self.lattice, self._graph, self._weights = lattice, Graph(), weights
        self._learning = False
        self.boundaries: BoundaryFeatures | None = None
        self.total = 0.0
        """After `read` with weights, the logarithm of the sum of all paths."""
        vocabulary = lattice.forms.vocabulary
        if weights is not None and vocabulary is not None:
            self.words = WordFeatures(lattice, vocabulary, weights)
            self.boundaries = lattice.gate = BoundaryFeatures(lattice, weights, lattice.merges)
            self._tags = TagFeatures(lattice, vocabulary, weights)
        self.edges: list[Edge] = []
        """After `read`, the edges that were kept to the end. Each `score` is the log of its chance of being
        taken from its source."""
        self._choices: list[Choice] = []
        self._arcs: list[Choice] = []

    def read(self, least: float) -> list[Edge]:
        """The best path through the present lattice. Each edge gets a `choice` and a `confidence`."""
        self._learning = False
        self._first_pass(least if self.lattice.spaced or least == WIDE else _NARROW_IN_SYLLABLES)
        if self._weights is not None:
            self._second_pass()
            self._sum_choices()
        return self._best_path()

    def learn(self) -> None:
        assert self._weights is not None
        self._learning = True
        self._first_pass(_LEARNING_LEAST)
        self._second_pass()
        self._learn_tags()
        self._learn_words()
        self._weights.gradient = 0

    def _first_pass(self, least: float) -> None:
        edges, graph = self.lattice.edges, self._graph
        graph.clear()
        if self._weights is not None:
            self.words.sentence()
        for edge in edges:
            edge.score = self._by_rank(edge) if self._weights is None else self._by_model(edge)
            edge.liking = edge.score
            graph.add(edge.source, edge.target, edge.score)
        if self._weights is None:
            self.edges = edges
            return
        graph.solve(self.lattice.nodes)
        for arc in range(len(edges)):
            edge = edges[arc]
            edge.chance = graph.arc_chance(arc)
        draft = []
        for arc in graph.best_path(self.lattice.nodes):
            edge = edges[arc]
            edge.choice = self.words.likeliest(edge.form)
            edge.confidence = 1
            draft.append(edge)
        self._tags.sentence(draft)
        self.edges = []
        for edge in edges:
            if edge.chance > least or edge.confidence > 0 or edge.gold is not None:
                self.edges.append(edge)

    def _by_model(self, edge: Edge) -> float:
        assert self.boundaries is not None
        return self.boundaries.score(edge.boundary) + self.words.word(edge)

    def _by_rank(self, edge: Edge) -> float:
        boundary = edge.boundary
        score = -_RARE_OPTION * boundary.joint.rarity
        if edge.form.unknown:
            return (
                score - _UNKNOWN_WORD - _UNKNOWN_LETTER * (boundary.at - edge.place + len(boundary.joint.end))
            )
        return score + (edge.form.last if boundary.gap else edge.form.inside)

    def _second_pass(self) -> None:
        # `arriving[n]` has the choices whose words end at node n of the lattice. Each gets an arc to each
        # choice of a word that starts there. `_arcs` has the two ends of every arc in turn.
        arriving: list[list[Choice] | None] = [None] * self.lattice.nodes
        self._choices, self._arcs = [self._tags.choice(None, None, 0)], []
        arriving[0] = self._choices[:1]
        self._graph.clear()
        for edge in self.edges:
            earlier = arriving[edge.source]
            if earlier is not None:
                choices = self._choices_of(edge)
                for choice in choices:
                    self._link(earlier, choice)
                known = arriving[edge.target]
                arriving[edge.target] = choices if known is None else known + choices
        self._link(arriving[self.lattice.nodes - 1] or [], self._tags.choice(None, None, 0))
        self._graph.solve(len(self._choices))
        self.total = self._graph.total

    def _link(self, earlier: list[Choice], choice: Choice) -> None:
        choice.node = len(self._choices)
        self._choices.append(choice)
        for left in earlier:
            self._graph.add(left.node, choice.node, choice.score + self._tags.pair(left, choice))
            if self._learning:
                self._arcs.append(left)
                self._arcs.append(choice)

    def _choices_of(self, edge: Edge) -> list[Choice]:
        """The few candidates that are best without their neighbours, best first."""
        form = edge.form
        if form.is_partial:
            self.lattice.forms.complete(form)
        if not self._learning and not form.sorted:
            self._prune(form)
        self._tags.focus(edge)
        choices: list[Choice] = []
        for candidate in form.candidates:
            if self._learning:
                if self.words.expected(candidate) < 0:
                    continue
                candidate.score = self._tags.alone(form, candidate)
            score = edge.score + candidate.score + self._tags.in_context(candidate)
            place = len(choices)
            while place > 0:
                choice = choices[place - 1]
                if choice.score >= score:
                    break
                place -= 1
            choices.insert(place, self._tags.choice(edge, candidate, score))
        if not choices:
            return [self._tags.choice(edge, None, edge.score)]
        best = choices[0]
        kept: list[Choice] = []
        for choice in choices:
            if (
                len(kept) < _MOST_CHOICES and choice.score > best.score - _MARGIN
            ) or choice.candidate is edge.gold:
                kept.append(choice)
        return kept

    def _prune(self, form: Form) -> None:
        """Score the candidates of a form once, and forget those that no context would save."""
        highest, kept = -1e20, []
        for candidate in form.candidates:
            candidate.score = self._tags.alone(form, candidate)
            highest = max(highest, candidate.score)
        for candidate in form.candidates:
            if candidate.score > highest - 1.5 * _MARGIN:
                kept.append(candidate)
        form.candidates, form.sorted = kept, True

    def _sum_choices(self) -> None:
        """An edge's chance is that of all its choices, and its confidence that of the best."""
        edge: Edge | None
        for edge in self.edges:
            edge.score, edge.chance, edge.confidence, edge.choice = -1e6, 0, -1, None
        for choice in self._choices:
            edge = choice.edge
            if edge is not None:
                chance = self._graph.node_chance(choice.node)
                edge.score = self._graph.log_sum(edge.score, chance)
                chance = exponential(chance)
                edge.chance += chance
                if chance > edge.confidence:
                    edge.confidence, edge.choice = chance, choice.candidate
        for choice in self._choices:
            # To be torn between NOUN and ADJ is no doubt about the lemma or the features.
            edge = choice.edge
            if (
                edge is not None
                and choice.candidate is not edge.choice
                and _same(choice.candidate, edge.choice)
            ):
                edge.confidence += exponential(self._graph.node_chance(choice.node))
        # Edges are in the order of their sources. Those from `first` to `last` share one, and divide its
        # chance.
        first, chance = 0, -1e6
        for last in range(len(self.edges)):
            edge = self.edges[last]
            chance = self._graph.log_sum(chance, edge.score)
            following = self.edges[last + 1] if last + 1 < len(self.edges) else None
            if following is None or following.source != edge.source:
                for number in range(first, last + 1):
                    edge = self.edges[number]
                    edge.score -= max(chance, -1e3)
                first, chance = last + 1, -1e6

    def _best_path(self) -> list[Edge]:
        self._graph.clear()
        for edge in self.edges:
            self._graph.add(edge.source, edge.target, edge.score)
        return [self.edges[arc] for arc in self._graph.best_path(self.lattice.nodes)]

    def _learn_tags(self) -> None:
        weights, focused = self._weights, None
        assert weights is not None
        for choice in self._choices:
            if choice.edge is not None and choice.candidate is not None:
                weights.gradient = _is_gold(choice) - exponential(self._graph.node_chance(choice.node))
                if abs(weights.gradient) > _NEGLIGIBLE:
                    if choice.edge is not focused:
                        focused = choice.edge
                        self._tags.focus(focused)
                    self._tags.alone(choice.edge.form, choice.candidate)
                    self._tags.in_context(choice.candidate)
        for arc in range(self._graph.size):
            left, choice = self._arcs[2 * arc], self._arcs[2 * arc + 1]
            weights.gradient = (_is_gold(left) and _is_gold(choice)) - exponential(
                self._graph.arc_chance(arc)
            )
            if abs(weights.gradient) > _NEGLIGIBLE:
                self._tags.pair(left, choice)

    def _learn_words(self) -> None:
        weights = self._weights
        assert weights is not None and self.boundaries is not None
        for edge in self.edges:
            weights.gradient = (edge.gold is not None) - exponential(edge.chance)
            edge.boundary.gradient += weights.gradient
            if abs(weights.gradient) > _NEGLIGIBLE:
                self.words.word(edge)
        for edge in self.edges:
            weights.gradient, edge.boundary.gradient = edge.boundary.gradient, 0
            if abs(weights.gradient) > _NEGLIGIBLE:
                self.boundaries.weigh(edge.boundary, 0)


def _is_gold(choice: Choice) -> bool:
    return choice.edge is None or (choice.edge.gold is not None and choice.candidate is choice.edge.gold)


def _same(one: Candidate | None, other: Candidate | None) -> bool:
    return one is not None and other is not None and one.lemma == other.lemma and one.tag.key == other.tag.key
