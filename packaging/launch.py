"""The bundle's entry point."""

import multiprocessing
import sys

from treeditor.cli import main

if __name__ == "__main__":
    multiprocessing.freeze_support()  # worker processes start as this same program
    sys.exit(main())
