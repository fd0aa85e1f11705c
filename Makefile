PYTHON ?= python3
VENV ?= .venv
MORPHDEX_SHARED ?= ../shared
BIN := $(VENV)/bin
SOURCES := lexicon generator indexer outputs app
LANGUAGES := xto san xct bo dz

.PHONY: install demo test test-all lint bench model model-xct check-declension check-wheel clean

# A strict editable install links file by file, so it is repeated when the list of files changes,
# or the source of a compiled module. setup.py then compiles only that module.
define install
	@test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	@{ cat pyproject.toml setup.py; find $(SOURCES) -type f -not -path '*/__pycache__/*' | sort; \
		find $(SOURCES) -name '*.pxd' -o -name '*.pyx' | sort | sed 'p; s/pxd$$/py/' | xargs cksum 2>&1; true; } > $(VENV)/files
	@cmp -s $(VENV)/files $(VENV)/installed-$(1) || { \
		echo "Installing Morphdex into $(VENV)"; \
		$(BIN)/python -m pip install --quiet --disable-pip-version-check -e '.[$(1)]' \
			--config-settings editable_mode=strict && cp $(VENV)/files $(VENV)/installed-$(1); }
endef

install:
	$(call install,web)

# The status 1 of `check` says only that it flagged a word.
demo: install
	for code in $(LANGUAGES); do $(BIN)/morphdex build $$code -o build/$$code || exit; done
	$(BIN)/morphdex lookup build/xto lkeñc käṣṣi
	$(BIN)/morphdex paradigm build/xto wäl --standard
	$(BIN)/morphdex derive build/xto lkeñc
	$(BIN)/morphdex lookup build/san phalāni रामः
	$(BIN)/morphdex explain build/san "rāmo gacchatīti"
	$(BIN)/morphdex lookup build/xct བསྒྲུབས "sangs rgyas"
	@for code in $(LANGUAGES); do \
		echo; cat docs/passages/$$code.txt; \
		$(BIN)/morphdex tag build/$$code docs/passages/$$code.txt -o build/$$code/tagged.html || exit; \
		echo "Its gloss and parse, word by word: build/$$code/tagged.html"; \
		$(BIN)/morphdex check build/$$code docs/passages/$$code.txt && echo "check flags no word" \
			|| test $$? = 1 || exit; \
	done
	@echo; echo "To explore all of this: $(BIN)/morphdex serve build/xto build/san build/xct"
	@echo "Or open the Sanskrit dictionary in a browser:"
	@$(BIN)/morphdex export build/san --to html -o build/pages

test:
	$(call install,test)
	$(BIN)/pytest -n 2 --dist loadfile

test-all:
	$(call install,test)
	$(BIN)/pytest -n 2 --dist loadfile --thorough

lint:
	$(call install,lint)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict -p morphdex

bench:
	$(call install,bench)
	$(BIN)/python -m benchmarks $(ONLY)

# The Sanskrit model, from the Digital Corpus of Sanskrit (Oliver Hellwig, CC BY 4.0).
model: install
	$(BIN)/morphdex build san --lexicon full --data $(MORPHDEX_SHARED)/sources -o build/bench/san-full
	$(BIN)/morphdex learn build/bench/san-full/san.mdex $(MORPHDEX_SHARED)/reference/san/dcs-train.conllu.xz \
		-o lexicon/languages/san/model.mdm

# The Tibetan model, from the corpus of Garrett, Hill, Rode, Solmsdorf and Wangyal (CC BY 4.0).
model-xct: install
	$(BIN)/morphdex build xct --lexicon full --data $(MORPHDEX_SHARED)/sources -o build/bench/xct-full
	$(BIN)/morphdex learn build/bench/xct-full/xct.mdex \
		$(foreach text,marpa bu_ston mdzangs_blun,$(MORPHDEX_SHARED)/reference/bo/soas-$(text).conllu.xz) \
		-o lexicon/languages/xct/model.mdm

check-wheel:
	PYTHON=$(PYTHON) bash .ci/wheel

check-declension:
	$(call install,test)
	$(BIN)/python -m benchmarks.every_stem

clean:
	rm -rf $(VENV) build *.egg-info
