"""Sanskrit in Tibetan letters, and misspelt Tibetan that must not pass for it."""

import pytest

from morphdex.lexicon.languages.xct.loans import is_sanskrit


@pytest.mark.parametrize("syllable", ["ཨོཾ", "ཎི", "པདྨེ", "ཧཱུྃ", "ཤཱཀྱ", "ཤཱཀྱའི", "བཛྲ", "དྷརྨ", "སྭཱ", "སརྦ", "ཀིརྟི", "པཎྜི", "ཨཱཿ", "ཕཊ", "བུདྡྷ", "སིདྡྷི", "མཉྫུ", "ཤྲཱི", "ཀྵ"])
def test_sanskrit_passes(syllable):
    assert is_sanskrit(syllable)


@pytest.mark.parametrize("syllable", ["ཀདས", "བསྒཱུབས", "གསྐྱུདས", "ཀིཀ", "ཡིནནོ", "ལྐྱ", "ཀིི", "ཞྐ", "དསྐུ", "ཀུནས", "ཤིསབདེ"])
def test_misspelt_tibetan_does_not(syllable):
    assert not is_sanskrit(syllable)
