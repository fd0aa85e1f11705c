PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
SOURCES := lexicon generator indexer outputs app

.PHONY: install demo test lint bench check-declension check-wheel clean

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

demo: install
	$(BIN)/morphdex build xto -o build/xto
	$(BIN)/morphdex lookup build/xto/xto.mdex lkeñc käṣṣi
	$(BIN)/morphdex paradigm build/xto/xto.mdex wäl --standard
	$(BIN)/morphdex derive build/xto/xto.mdex lkeñc
	$(BIN)/morphdex build san -o build/san
	$(BIN)/morphdex lookup build/san/san.mdex phalāni रामः
	$(BIN)/morphdex explain build/san/san.mdex "rāmo gacchatīti"
	$(BIN)/morphdex build bo -o build/bo
	$(BIN)/morphdex lookup build/bo/bo.mdex བསྒྲུབས "dpa'i"
	@echo; echo "To explore these in a browser: $(BIN)/morphdex serve build/xto build/san build/bo"

test:
	$(call install,test)
	$(BIN)/pytest -n 2 --dist loadfile

lint:
	$(call install,lint)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict -p morphdex

bench:
	$(call install,test)
	$(BIN)/python -m benchmarks $(ONLY)

check-wheel:
	PYTHON=$(PYTHON) bash .ci/wheel

check-declension:
	$(call install,test)
	$(BIN)/python -m benchmarks.every_stem

clean:
	rm -rf $(VENV) build *.egg-info
