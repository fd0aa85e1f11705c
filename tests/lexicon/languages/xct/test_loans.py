"""Sanskrit in Tibetan letters, and misspelt Tibetan that must not pass for it."""

import pytest

from morphdex.lexicon.languages.xct.loans import is_sanskrit

SANSKRIT = """
    ཨོཾ ཎི པདྨེ ཧཱུྃ ཤཱཀྱ ཤཱཀྱའི བཛྲ དྷརྨ སྭཱ སརྦ
    ཀིརྟི པཎྜི ཨཱཿ ཕཊ བུདྡྷ སིདྡྷི མཉྫུ ཤྲཱི ཀྵ སངྷ
"""
MISSPELT = "ཀདས བསྒཱུབས གསྐྱུདས ཀིཀ ཡིནནོ བདྒྲུབས ཀིི ཞྐ དསྐུ ཀུནས ཤིསབདེ"


@pytest.mark.parametrize("syllable", SANSKRIT.split())
def test_sanskrit_passes(syllable):
    assert is_sanskrit(syllable)


@pytest.mark.parametrize("syllable", MISSPELT.split())
def test_misspelt_tibetan_does_not(syllable):
    assert not is_sanskrit(syllable)
