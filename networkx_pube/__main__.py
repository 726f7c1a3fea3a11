"""Runs the command for ``python -m networkx_pube``."""

import os
import sys

if __name__ == "__main__":
    # "python -m" puts the current folder first, where a file beside the data would be imported.
    _home = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    if not sys.flags.safe_path and sys.path[0] == os.getcwd() != _home:
        del sys.path[0]

    from ._cli.main import main

    sys.exit(main())
