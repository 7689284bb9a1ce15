#!/usr/bin/env python
"""The `shiftchoice` command, under the name that Django developers reach for."""

import sys

from shiftchoice_site.cli import main

if __name__ == "__main__":
    sys.exit(main())
