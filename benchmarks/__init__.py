"""Speed, size and memory beside a peer. `python -m benchmarks [NAME]...` prints one table."""
