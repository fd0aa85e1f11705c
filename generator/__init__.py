"""From a language to Parquet shards. Start at `backend.py`, which says what a back end must do."""
