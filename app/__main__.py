"""`python -m morphdex`."""

from morphdex.cli import main

if __name__ == "__main__":
    main()
