"""What LaTeX's macros mean for the text. One that is not listed prints nothing, but for its arguments."""

from functools import cache

from morphdex.outputs.documents.drafts import names_in

ACCENTS = {
    **{
        "=": "\u0304",
        ".": "\u0307",
        "~": "\u0303",
        "'": "\u0301",
        "`": "\u0300",
        '"': "\u0308",
        "^": "\u0302",
    },
    **{
        "d": "\u0323",
        "b": "\u0331",
        "c": "\u0327",
        "u": "\u0306",
        "v": "\u030c",
        "H": "\u030b",
        "r": "\u030a",
    },
    **{"k": "\u0328", "t": "\u0361", "textsubring": "\u0325", "textsubdot": "\u0323", "textsubbar": "\u0331"},
    **{"textsubarch": "\u032f", "textdotbreve": "\u0310", "textcommabelow": "\u0326"},
}

SIGNS = {
    **dict.fromkeys(
        [" ", "\n", ",", ";", ":", ">", "quad", "qquad", "enspace", "hfill", "space", "hspace"], " "
    ),
    **dict.fromkeys(["-", "/", "!", "@", "relax", "noindent", "maketitle", "today", "LaTeX", "TeX"], ""),
    **{sign: sign for sign in "%&#$_{}"},
    **{"i": "ı", "j": "ȷ", "textbar": "|", "textbackslash": "\\", "dots": "…", "ldots": "…", "|": "||"},
    **{"textquotesingle": "'", "textless": "<", "textgreater": ">", "textunderscore": "_"},
}

LINE_ENDS = frozenset(["\\", "newline", "linebreak", "tabularnewline", "cr"])
PARAGRAPH_ENDS = frozenset(["par", "item", "pstart", "pend", "stanza"])
HEADINGS = names_in("part chapter section subsection subsubsection paragraph subparagraph caption")
NOTES = frozenset(["footnote", "footnotetext", "endnote", "marginpar"])
DEFINITIONS = frozenset(["newcommand", "renewcommand", "providecommand", "DeclareRobustCommand", "def"])
INCLUDES = frozenset(["input", "include", "subfile"])

UNREAD_ARGUMENTS = {
    **dict.fromkeys(
        names_in(
            """documentclass usepackage label ref pageref eqref autoref cref cite citep citet parencite
            textcite autocite footcite nocite index url href includegraphics hspace vspace color textcolor
            colorbox foreignlanguage selectlanguage hypertarget hyperlink bibliography bibliographystyle
            pagestyle thispagestyle fontspec setmainfont edlabel Afootnote Bfootnote Cfootnote Dfootnote
            lemma bibitem cline raisebox parbox phantom ensuremath"""
        ),
        1,
    ),
    **dict.fromkeys(
        names_in("setlength addtolength setcounter addtocounter fontsize rule multicolumn markboth"),
        2,
    ),
    **dict.fromkeys(["addcontentsline", "newenvironment", "renewenvironment", "definecolor"], 3),
}
"""How many of a macro's first arguments are no text."""

FIRST_ARGUMENT_ONLY = frozenset(["edtext", "texorpdfstring"])
"""The second argument is the apparatus, or the same text again."""

WITH_TEXT = HEADINGS | NOTES | INCLUDES | FIRST_ARGUMENT_ONLY
"""The macros whose argument is not simply read where it stands."""

UNREAD_ENVIRONMENTS = names_in(
    """comment verbatim lstlisting minted equation align gather multline eqnarray displaymath math
    tikzpicture picture thebibliography filecontents"""
)
ENVIRONMENT_ARGUMENTS = {
    **dict.fromkeys(names_in("tabular longtable minipage multicols otherlanguage array spacing"), 1),
    "tabularx": 2,
}


@cache
def sign(macro: str) -> str:
    """The letter or sign that a macro without arguments prints, such as `ß` for `\\ss`."""
    if macro in SIGNS:
        return SIGNS[macro]
    from pylatexenc.latex2text import get_default_latex_context_db

    printed = getattr(get_default_latex_context_db().get_macro_spec(macro), "simplify_repl", None)
    return printed if isinstance(printed, str) and len(printed) <= 2 and "%" not in printed else ""
