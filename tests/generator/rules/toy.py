"""A small grammar for tests to add their own rules, paths and words to."""

from morphdex.generator.backend import load_backend
from morphdex.lexicon.folders import load_language

FILES = {
    "language.toml": 'name = "toy"\n[lexicons.core]\nfiles = ["lexemes.tsv"]\n',
    "definitions.txt": (
        "letters a e i u k g t d n s l r y ng\n"
        "class V = a e i u\n"
        "class C = k g t d n s l r y ng\n"
        "category noun = NOUN\n"
        "category number case\n"
        "groups Soft\n"
        "property color = red blue\n"
    ),
    "morphemes.tsv": (
        "morpheme\tshape\tcategory\tfeats\n"
        "SG\t\tnumber\tNumber=Sing\nPL\tlar\tnumber\tNumber=Plur\n"
        "NOM\t\tcase\tCase=Nom\nACC\ti\tcase\tCase=Acc\n"
    ),
    "paths.txt": "nouns: Number, then case.\n    after [noun] add number case\n    end after [case]\n",
    "rules.txt": "",
    "lexemes.tsv": "stem\tcategory\tgroups\tcolor\nkatak\tnoun\tSoft\tred\nasa\tnoun\n",
}


def write(folder, **files):
    """`rules="..."` is the content of rules.txt, and so on."""
    folder.mkdir(exist_ok=True)
    for name, text in FILES.items():
        (folder / name).write_text(files.get(name.split(".")[0], text), encoding="utf-8")
    return folder


def backend(folder, **files):
    return load_backend(load_language(write(folder, **files)))


def rows(backend):
    return [
        row for task in backend.tasks() for table in backend.generate(task.name) for row in table.to_pylist()
    ]


def forms(backend, lexeme, path):
    """The forms of a path, on which the fast and the plain engine must agree."""
    fast = {(x["form"], x["variant"]) for x in rows(backend) if (x["lexeme"], x["path"]) == (lexeme, path)}
    plain = {
        (x.analysis.form, x.analysis.variant) for x in backend.derivations(lexeme, path) if x.analysis.form
    }
    assert fast == plain
    return " ".join(sorted(form if variant == "standard" else f"{form}:{variant}" for form, variant in fast))
