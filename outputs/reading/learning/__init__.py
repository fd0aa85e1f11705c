"""Learn a model from an annotated corpus, and measure against one. Start at `learner.py`.

annotated    CoNLL-U as it is published, into sentences whose words are placed in their text
counting     the words of those sentences, into the tables of a model
learner      the weights of the scorer
calibration  what its confidence is worth, and when a token is suspect
evaluation   the scores of `evaluate`
"""
